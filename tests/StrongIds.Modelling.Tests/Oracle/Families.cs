using System.Reflection;
using Microsoft.EntityFrameworkCore.Storage.ValueConversion;

namespace StrongIds.Modelling.Tests.Oracle;

/// <summary>The IDs that the oracle queries. Their strings sort alike under every collation.</summary>
internal static partial class Families
{
    private const int RowCount = 12;

    // These sort alike in every order of bytes that a driver has.
    private static readonly Guid[] Guids =
    [
        Guid.Empty,
        .. new uint[] { 1, 9, 16, 100, 200 }.Select(
            number => new Guid(number * 0x01010101, 0x1abc, 0x2def, 1, 2, 3, 4, 5, 6, 7, 0xf8)),
    ];

    private static readonly string[] Words = ["", "a", "a1", "ab", "b10", "b9"];

    public static IReadOnlyList<Family> All { get; } =
    [
        Of<PlainId, long>(Storage.Native, -10, -2, 0, 9, 10, long.MaxValue),
        Of<TextId, long>(Storage.Text, 0, 2, 9, 10, 100, 12345678901),
        Of<DatedId, long>(Storage.Text, 25000002, 25000010, 26000001, 26000009, 26000010),
        Of<PaddedId, int>(Storage.Native, 0, 2, 9, 10, 9999, 10000),
        Of<CountId, int>(Storage.Text, int.MinValue, -9, 0, 9, 10, 100),
        Of<SignedId, short>(Storage.Native, -1000, -9, 0, 9, 10, 1000),
        Of<SmallId, short>(Storage.Text, 0, 2, 9, 10, 100, short.MaxValue),
        Of<ByteId, byte>(Storage.Native, 0, 2, 9, 10, 128, byte.MaxValue),
        Of<ByteText, byte>(Storage.Text, 0, 2, 9, 10, 128, byte.MaxValue),
        Of<UShortId, ushort>(Storage.Native, 0, 2, 9, 10, 32768, ushort.MaxValue),
        Of<UShortText, ushort>(Storage.Text, 0, 2, 9, 10, 32768, ushort.MaxValue),
        Of<UIntId, uint>(Storage.Native, 0, 2, 9, 10, 1U << 31, uint.MaxValue),
        Of<UIntText, uint>(Storage.Text, 0, 2, 9, 10, 1U << 31, uint.MaxValue),
        Of<ULongId, ulong>(Storage.Native, 0, 2, 9, 10, 1UL << 63, ulong.MaxValue - 1, ulong.MaxValue),
        Of<ULongText, ulong>(Storage.Text, 0, 2, 9, 10, 1UL << 63, ulong.MaxValue),
        Of<DecimalId, decimal>(Storage.Native, -10, 0, 9, 10, 99999999999999999998m, 99999999999999999999m),
        Of<DecimalText, decimal>(Storage.Text, -10, 0, 9, 10, 99999999999999999998m, 99999999999999999999m),
        Of<CheckedId, long>(Storage.Native, 0, 2, 9, 10, 100, long.MaxValue),
        Of<CheckedText, int>(Storage.Text, int.MinValue, -9, 0, 9, 10, 100),
        Of<TraceId, Guid>(Storage.Native, Guids),
        Of<TypeId, Guid>(Storage.Text, Guids),
        Of<BinaryId, Guid>(Storage.Binary, Guids),
        Of<Sku, string>(Storage.Native, Words),
        Of<Code, string>(Storage.Text, Words),
        Composite<PairRow, Pair>(
            [.. from order in new[] { 0, 9, 10 } from line in new[] { 0, -1, 2 } select new Pair(new(order), line)],
            (a, b) => new() { AOrder = a.Order, ALine = a.Line, BOrder = b.Order, BLine = b.Line }),
        Composite<TracedRow, Traced>(
            [.. from trace in Guids[..3] from guid in Guids[3..] select new Traced(new(trace), guid)],
            (a, b) => new() { ATrace = a.Trace, AGuid = a.Guid, BTrace = b.Trace, BGuid = b.Guid }),
        Composite<NestedRow, Nested>(
            [
                .. from text in new[] { 9, 10 } from word in Words[..2] from guid in Guids[..2]
                select new Nested(new(new(text), word), new(guid), (DayOfWeek)(text - 9)),
            ],
            (a, b) => new()
            {
                AInnerText = a.Inner.Text, AInnerWord = a.Inner.Word, ABinary = a.Binary, ADay = a.Day,
                BInnerText = b.Inner.Text, BInnerWord = b.Inner.Word, BBinary = b.Binary, BDay = b.Day,
            }),
    ];

    public static IEnumerable<Family> WithGuids =>
        All.Where(family => family.Value == typeof(Guid) || family.Id == typeof(Traced) || family.Id == typeof(Nested));

    private static Family Of<TId, TValue>(Storage storage, params TValue[] values)
        where TId : struct, IStrongId<TId, TValue>
        where TValue : notnull
    {
        var ids = Array.ConvertAll(values, TId.From);
        Ranks<TId>.Sorted = [.. ids.Append(default).Distinct().Order()];
        var other = storage == Storage.Native ? typeof(string) : typeof(TValue);
        var optional = typeof(TValue).IsValueType ? typeof(Nullable<>).MakeGenericType(typeof(TValue)) : typeof(TValue);
        var twin = typeof(Families).GetMethod(nameof(Table), BindingFlags.NonPublic | BindingFlags.Static)!
            .MakeGenericMethod(typeof(TId), typeof(TValue), optional, typeof(TValue));
        var family = Table<TId, TId, TId?, TValue>(ids, values, storage);
        return family with
        {
            Twin = (Family)twin.Invoke(null, [values, values, storage])!,
            Map = family.Map + (model =>
            {
                var row = model.Entity<ValueRow<TId, TId, TId?, TValue>>();
                Array.ForEach(["OtherA", "OtherB", "OtherOptional"], name => row.Property(name).HasConversion(other));
                row.PrimitiveCollection(one => one.OtherList).ElementType().HasConversion(other);
                var ranks = new ValueConverter<TId, int>(id => Ranks<TId>.Of(id), rank => Ranks<TId>.Sorted[rank]);
                Array.ForEach(["OwnA", "OwnOptional"], name => row.Property(name).HasConversion(ranks));
            }),
        };
    }

    private static Family Table<TTable, TId, TOptional, TValue>(TId[] ids, TValue[] values, Storage storage)
    {
        var random = new Random(1);
        TId Any() => ids[random.Next(ids.Length)];
        TOptional Maybe() => random.Next(3) == 0 ? default! : (TOptional)(object)Any()!;
        List<TId> Some() => [.. Enumerable.Range(0, random.Next(1, 4)).Select(_ => Any())];
        var rows = Linked(Enumerable.Range(0, RowCount).Select(_ => new ValueRow<TTable, TId, TOptional, TValue>
        {
            A = Any(),
            B = Any(),
            Optional = Maybe(),
            List = Some(),
            Raw = values[random.Next(values.Length)],
            OtherA = Any(),
            OtherB = Any(),
            OtherOptional = Maybe(),
            OtherList = Some(),
            OwnA = Any(),
            OwnOptional = Maybe(),
        }));

        // For a string ID, HasConversion<string>() names the form that it is declared with.
        Form[] forms =
        [
            new(["A", "B"], "Optional", "List", storage == Storage.Native),
            new(["OtherA", "OtherB"], "OtherOptional", "OtherList", (storage == Storage.Native) == (typeof(TValue) == typeof(string))),
            new(["OwnA"], "OwnOptional", null, IsNative: false),
        ];
        var name = typeof(TTable).Name + (typeof(TTable) == typeof(TId) ? "" : "Twin");
        return new(typeof(TId), [.. ids.Cast<object>()], rows, forms, model => Map<ValueRow<TTable, TId, TOptional, TValue>>(model, name))
        {
            Storage = storage,
        };
    }

    private static Family Composite<TRow, TId>(TId[] ids, Func<TId, TId, TRow> create)
        where TRow : Row<TRow>
    {
        var random = new Random(1);
        var rows = Linked(Enumerable.Range(0, RowCount).Select(_ => create(ids[random.Next(ids.Length)], ids[random.Next(ids.Length)])));
        return new(
            typeof(TId), [.. ids.Cast<object>()], rows, [new(["A", "B"], null, null, false)], model => Map<TRow>(model, typeof(TId).Name));
    }

    private static List<TRow> Linked<TRow>(IEnumerable<TRow> made)
        where TRow : Row<TRow>
    {
        var rows = made.ToList();
        foreach (var (index, row) in rows.Index())
        {
            (row.Id, row.Parent) = (index + 1, index % 3 == 0 ? null : rows[index / 2]);
        }

        return rows;
    }

    private static void Map<TRow>(ModelBuilder model, string table)
        where TRow : Row<TRow>
    {
        var row = model.Entity<TRow>().ToTable(table);
        row.Property(one => one.Id).ValueGeneratedNever();
        row.HasOne(one => one.Parent).WithMany().OnDelete(DeleteBehavior.SetNull);
    }

    [StrongId<long>(Kind.Assigned)]
    private readonly partial struct PlainId;

    [StrongId(Kind.Table, Prefix = "D{yy}-", Digits = 6, Storage = Storage.Text)]
    private readonly partial struct DatedId;

    [StrongId<int>(Kind.Assigned, Prefix = "P'", Digits = 4)]
    private readonly partial struct PaddedId;

    [StrongId<int>(Kind.Assigned, Storage = Storage.Text)]
    private readonly partial record struct CountId;

    [StrongId<short>(Kind.Assigned, Digits = 3)]
    private readonly partial struct SignedId;

    [StrongId<short>(Kind.Assigned, Prefix = "s", Storage = Storage.Text)]
    private readonly partial struct SmallId;

    [StrongId<byte>(Kind.Assigned, Prefix = "by", Digits = 3)]
    private readonly partial struct ByteId;

    [StrongId<byte>(Kind.Assigned, Storage = Storage.Text)]
    private readonly partial struct ByteText;

    [StrongId<ushort>(Kind.Assigned)]
    private readonly partial struct UShortId;

    [StrongId<ushort>(Kind.Assigned, Prefix = "us", Storage = Storage.Text)]
    private readonly partial struct UShortText;

    [StrongId<uint>(Kind.Assigned, Prefix = "ui", Digits = 10)]
    private readonly partial struct UIntId;

    [StrongId<uint>(Kind.Assigned, Storage = Storage.Text)]
    private readonly partial struct UIntText;

    [StrongId<ulong>(Kind.Assigned)]
    private readonly partial struct ULongId;

    [StrongId<ulong>(Kind.Assigned, Storage = Storage.Text)]
    private readonly partial struct ULongText;

    [StrongId<decimal>(Kind.Assigned)]
    private readonly partial struct DecimalId;

    [StrongId<decimal>(Kind.Assigned, Storage = Storage.Text)]
    private readonly partial struct DecimalText;

    [StrongId<long>(Kind.Assigned, Prefix = "ch", CheckDigit = CheckDigit.Damm)]
    private readonly partial struct CheckedId;

    [StrongId<int>(Kind.Assigned, CheckDigit = CheckDigit.Mod97, Storage = Storage.Text)]
    private readonly partial struct CheckedText;

    [StrongId(Kind.UuidV7, Prefix = "user_", Storage = Storage.Text)]
    private readonly partial struct TypeId;

    [StrongId<Guid>(Kind.Assigned, Storage = Storage.Binary)]
    private readonly partial struct BinaryId;

    [StrongId<string>(Kind.Assigned, Prefix = "k", Length = 10, Storage = Storage.Text)]
    private readonly partial struct Code;

    [StrongId(Kind.Composite)]
    private readonly partial record struct Pair(OrderId Order, int Line);

    [StrongId(Kind.Composite)]
    private readonly partial record struct Inner(TextId Text, string Word);

    [StrongId(Kind.Composite)]
    private readonly partial record struct Nested(Inner Inner, BinaryId Binary, DayOfWeek Day);

    [StrongId(Kind.Composite)]
    private readonly partial record struct Traced(TraceId Trace, Guid Guid);

    /// <summary>A converter of the user's own, which keeps the order.</summary>
    private static class Ranks<TId>
    {
        public static TId[] Sorted { get; set; } = [];

        public static int Of(TId id) => Array.IndexOf(Sorted, id);
    }

    private abstract class Row<TSelf>
        where TSelf : Row<TSelf>
    {
        public int Id { get; set; }

        public TSelf? Parent { get; set; }
    }

    private sealed class ValueRow<TTable, TId, TOptional, TValue> : Row<ValueRow<TTable, TId, TOptional, TValue>>
    {
        public required TId A { get; set; }

        public required TId B { get; set; }

        public TOptional? Optional { get; set; }

        public required List<TId> List { get; set; }

        public required TId OtherA { get; set; }

        public required TId OtherB { get; set; }

        public TOptional? OtherOptional { get; set; }

        public required List<TId> OtherList { get; set; }

        public required TId OwnA { get; set; }

        public TOptional? OwnOptional { get; set; }

        public required TValue Raw { get; set; }
    }

    private sealed class PairRow : Row<PairRow>
    {
        public OrderId AOrder { get; set; }

        public int ALine { get; set; }

        public OrderId BOrder { get; set; }

        public int BLine { get; set; }

        public Pair A => new(AOrder, ALine);

        public Pair B => new(BOrder, BLine);
    }

    private sealed class TracedRow : Row<TracedRow>
    {
        public TraceId ATrace { get; set; }

        public Guid AGuid { get; set; }

        public TraceId BTrace { get; set; }

        public Guid BGuid { get; set; }

        public Traced A => new(ATrace, AGuid);

        public Traced B => new(BTrace, BGuid);
    }

    private sealed class NestedRow : Row<NestedRow>
    {
        public TextId AInnerText { get; set; }

        [System.ComponentModel.DataAnnotations.MaxLength(10)]
        public string AInnerWord { get; set; } = "";

        public BinaryId ABinary { get; set; }

        public DayOfWeek ADay { get; set; }

        public TextId BInnerText { get; set; }

        public string BInnerWord { get; set; } = "";

        public BinaryId BBinary { get; set; }

        public DayOfWeek BDay { get; set; }

        public Nested A => new(new(AInnerText, AInnerWord), ABinary, ADay);

        public Nested B => new(new(BInnerText, BInnerWord), BBinary, BDay);
    }
}
