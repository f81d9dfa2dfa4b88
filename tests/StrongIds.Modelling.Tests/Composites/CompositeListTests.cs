using System.Linq.Expressions;
using StrongIds.Modelling.Tests.Queries;

namespace StrongIds.Modelling.Tests.Composites;

public sealed partial class CompositeListTests(CompositeListTests.Rows stores) : IClassFixture<CompositeListTests.Rows>
{
    private const int RowCount = 2000;

    private static readonly CellId[] Fixed = [.. Enumerable.Range(1000, 20_000).Select(CellOf)];

    private enum Shade : byte
    {
        Dark,
        Light,
    }

    [SkippableTheory, MemberData(nameof(Engines.Main), MemberType = typeof(Engines))]
    public void A_hundred_thousand_ids_are_found_left_out_and_deleted(Engine engine)
    {
        using var db = stores.Open(engine);
        var ids = Enumerable.Range(500, 100_000).Select(CellOf).ToList();
        var cells = db.Set<Cell>();

        Assert.Equal(1500, cells.Count(cell => ids.Contains(cell.Id)));
        Assert.Equal(500, cells.Count(cell => !ids.Contains(cell.Id)));
        Assert.Equal(1000, cells.Count(cell => Fixed.Contains(cell.Id)));
        Assert.Equal(1500, cells.Where(cell => ids.Contains(cell.Id)).ExecuteDelete());
    }

    [SkippableTheory, MemberData(nameof(Engines.Main), MemberType = typeof(Engines))]
    public void The_sql_does_not_change_with_the_list_and_searches_the_keys_index(Engine engine)
    {
        using var db = stores.Open(engine);
        System.Data.Common.DbCommand Command(params CellId[] ids) => db.Set<Cell>().Where(cell => ids.Contains(cell.Id)).CreateDbCommand();
        using var none = Command();
        using var few = Command(CellOf(1), CellOf(20), CellOf(300));

        Assert.Equal(none.CommandText, few.CommandText);
        few.CommandText = engine switch
        {
            Engine.Sqlite => "EXPLAIN QUERY PLAN ",
            Engine.PostgreSql => "SET LOCAL enable_seqscan = off; EXPLAIN ", // The table is too small to be worth its index.
            _ => "EXPLAIN ",
        } + few.CommandText;
        using var reader = few.ExecuteReader();
        var steps = reader.Cast<System.Data.IDataRecord>()
            .Select(step => string.Join(' ', Enumerable.Range(0, step.FieldCount).Select(step.GetValue)));
        Assert.Matches(@"\(Sheet=\? AND Name=\?\)|Index Cond: .*Sheet.*Name|eq_ref PRIMARY PRIMARY", string.Join('\n', steps));
    }

    [SkippableTheory, MemberData(nameof(Engines.Main), MemberType = typeof(Engines))]
    public void Every_type_of_part_is_sent_as_its_column_holds_it(Engine engine)
    {
        using var db = stores.Open(engine);

        AssertFinds(db, row => new Times(row.Day, row.Time, row.Span, row.At, row.Offset));
        AssertFinds(db, row => new Numbers(row.Tiny, row.Huge, row.Shade, row.Named));
        AssertFinds(db, row => new Codes(row.Guid, row.Text, row.Binary, row.Words));
    }

    [SkippableTheory, MemberData(nameof(Engines.Main), MemberType = typeof(Engines))]
    public void A_part_that_its_column_cannot_hold_matches_no_row(Engine engine)
    {
        using var db = stores.Open(engine);
        CellId[] ids = [new(new(1), "c10     x"), new(new(1), "c10'\"\\"), new(new(1), "c11")];

        Assert.Equal(["c11"], db.Set<Cell>().Where(cell => ids.Contains(cell.Id)).Select(cell => cell.Name));
    }

    [SkippableTheory, InlineData(Engine.MariaDb), InlineData(Engine.MySql)]
    public async Task A_column_keeps_its_own_collation_and_character_set(Engine engine)
    {
        using var store = new Store(engine, model => model.Entity<Cell>().Property(cell => cell.Name).UseCollation("latin1_bin"));
        await store.SaveAsync(
            new Cell { Sheet = new(1), Name = "é" }, new Cell { Sheet = new(1), Name = "?" }, new Cell { Sheet = new(1), Name = "a" });
        using var db = store.Open();
        CellId[] ids = [new(new(1), "é"), new(new(1), "猫"), new(new(1), "A")];

        Assert.Equal(["é"], db.Set<Cell>().Where(cell => ids.Contains(cell.Id)).Select(cell => cell.Name));
    }

    [Theory, InlineData(Engine.SqlServer), InlineData(Engine.Oracle)]
    public void Other_databases_get_a_parameter_for_each_part(Engine engine)
    {
        using var db = new ModelContext(new DbContextOptionsBuilder().UseEngine(engine, "Data Source=unused")
            .UseStrongIds(), model => model.Entity<Cell>());
        CellId[] ids = [CellOf(10), CellOf(11), CellOf(20)];

        Assert.Matches(@"Sheet. = \S+ AND .*Name. IN \(\S+, \S+\)\)+ OR .*Sheet", db.Set<Cell>().Where(cell => ids.Contains(cell.Id))
            .ToQueryString());
    }

    private static CellId CellOf(int number) => new(new OrderId(number / 10), $"c{number}");

    private static void AssertFinds<TId>(DbContext db, Expression<Func<Parts, TId>> id)
    {
        var ids = db.Set<Parts>().Where(row => row.Id != 2).AsEnumerable().Select(id.Compile()).ToList();
        var found = db.Set<Parts>().Select(id).Where(one => ids.Contains(one));

        Assert.DoesNotContain(" OR ", found.ToQueryString());
        Assert.Equal(ids.Order(), found.AsEnumerable().Order());
    }

    [StrongId(Kind.Composite)]
    private readonly partial record struct CellId(OrderId Sheet, string Name);

    [StrongId(Kind.Composite)]
    private readonly partial record struct Times(DateOnly Day, TimeOnly Time, TimeSpan Span, DateTime At, DateTimeOffset Offset);

    [StrongId(Kind.Composite)]
    private readonly partial record struct Numbers(byte Tiny, ulong Huge, Shade Shade, Shade Named);

    [StrongId(Kind.Composite)]
    private readonly partial record struct Codes(Guid Guid, TextId Text, BinaryId Binary, string Words);

    [StrongId<Guid>(Kind.Assigned, Storage = Storage.Binary)]
    private readonly partial struct BinaryId;

    public sealed class Rows : EngineStores
    {
        protected override void Model(ModelBuilder model)
        {
            model.Entity<Cell>().Property(cell => cell.Name).HasMaxLength(8);
            model.Entity<Parts>().Property(row => row.Named).HasConversion<string>().HasMaxLength(10);
            model.Entity<Parts>().Property(row => row.Words).HasMaxLength(20);
        }

        protected override void Seed(DbContext db)
        {
            db.AddRange(Enumerable.Range(0, RowCount).Select(CellOf).Select(id => new Cell { Sheet = id.Sheet, Name = id.Name }).Skip(10));
            db.AddRange(Enumerable.Range(0, 10).Select(number => new Cell { Sheet = new(1), Name = $"d{number}" }));
            db.AddRange(Enumerable.Range(0, 4).Select(number =>
            {
                var at = new DateTime(2026, 3, 4 + number, 13, 0, 0, DateTimeKind.Utc).AddMilliseconds(250 * number);
                return new Parts
                {
                    Day = DateOnly.FromDateTime(at),
                    Time = TimeOnly.FromDateTime(at),
                    At = at,
                    Offset = at,
                    Span = TimeSpan.FromMilliseconds(45_000_250L * (number - 1) * number * (number == 2 ? -1 : 1)),
                    Tiny = (byte)(250 + number),
                    Huge = ulong.MaxValue - (ulong)number,
                    Shade = (Shade)(number % 2),
                    Named = Shade.Light,
                    Guid = Twins.TraceOf(number + 7),
                    Text = new(number),
                    Binary = new(Twins.TraceOf(number)),
                    Words = $"'\"\\é猫🐈$0\\1\\u00e9{number}",
                };
            }));
        }
    }

    private sealed class Cell
    {
        public OrderId Sheet { get; set; }

        public string Name { get; set; } = "";

        public CellId Id => new(Sheet, Name);

        public int Number { get; set; }
    }

    private sealed class Parts
    {
        public int Id { get; set; }

        public DateOnly Day { get; set; }

        public TimeOnly Time { get; set; }

        public TimeSpan Span { get; set; }

        public DateTime At { get; set; }

        public DateTimeOffset Offset { get; set; }

        public byte Tiny { get; set; }

        public ulong Huge { get; set; }

        public Shade Shade { get; set; }

        public Shade Named { get; set; }

        public Guid Guid { get; set; }

        public TextId Text { get; set; }

        public BinaryId Binary { get; set; }

        public string Words { get; set; } = "";
    }
}
