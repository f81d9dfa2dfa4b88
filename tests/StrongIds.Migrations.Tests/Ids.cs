namespace StrongIds.Migrations.Tests;

/// <summary>Each kind, and beside it twins that differ in one option.</summary>
public static partial class Ids
{
    // Each of these has its default counter name, so a change between them also renames the counter.
    [StrongId<long>(Kind.Assigned)] public readonly partial struct Assigned;
    [StrongId(Kind.Identity)] public readonly partial struct Identity;
    [StrongId(Kind.Auto)] public readonly partial struct Auto;
    [StrongId(Kind.Sequence)] public readonly partial struct Sequence;
    [StrongId(Kind.Table)] public readonly partial struct Table;
    [StrongId(Kind.HiLo, BlockSize = 10)] public readonly partial struct HiLo;
    [StrongId(Kind.Gapless)] public readonly partial struct Gapless;
    [StrongId(Kind.Uuid)] public readonly partial struct Uuid;
    [StrongId(Kind.UuidV7)] public readonly partial struct UuidV7;
    [StrongId(Kind.UuidSqlServer)] public readonly partial struct UuidSqlServer;
    [StrongId(Kind.Ulid)] public readonly partial struct Ulid;
    [StrongId(Kind.TypeId)] public readonly partial struct TypeId;
    [StrongId(Kind.Snowflake)] public readonly partial struct Snowflake;
    [StrongId(Kind.Random)] public readonly partial struct Code;
    [StrongId<long>(Kind.Custom, Generator = typeof(Counting))] public readonly partial struct Custom;
    [StrongId(Kind.Composite)] public readonly partial record struct Pair(int Shop, long Number);
    [StrongId(Kind.UuidV5, Namespace = "6ba7b810-9dad-11d1-80b4-00c04fd430c8")] public readonly partial struct UuidV5;

    [StrongId(Kind.Auto, Name = "n")] public readonly partial struct AutoN;
    [StrongId(Kind.Sequence, Name = "n")] public readonly partial struct Seq;
    [StrongId(Kind.Sequence, Name = "m")] public readonly partial struct SeqRenamed;
    [StrongId<int>(Kind.Sequence, Name = "n")] public readonly partial struct SeqInt;
    [StrongId(Kind.Sequence, Name = "n", Start = 5)] public readonly partial struct SeqFrom5;
    [StrongId(Kind.Sequence, Name = "n", Start = 1000)] public readonly partial struct SeqFrom1000;
    [StrongId(Kind.Sequence, Name = "n", Prefix = "OD")] public readonly partial struct SeqPrefixed;
    [StrongId(Kind.Sequence, Name = "n", Prefix = "OD", Opaque = true)] public readonly partial struct SeqOpaque;
    [StrongId(Kind.Sequence, Name = "n", CheckDigit = CheckDigit.Luhn)] public readonly partial struct SeqChecked;
    [StrongId(Kind.Sequence, Name = "n", Digits = 6)] public readonly partial struct SeqPadded;
    [StrongId(Kind.Sequence, Name = "n", Schema = "ids")] public readonly partial struct SeqInSchema;
    [StrongId(Kind.Sequence, Name = "n", BlockSize = 7)] public readonly partial struct SeqBlocks;
    [StrongId(Kind.Sequence, Name = "n", Stripe = 10)] public readonly partial struct SeqStriped;
    [StrongId(Kind.Sequence, Name = "m", Stripe = 10)] public readonly partial struct SeqStripedRenamed;
    [StrongId(Kind.Sequence, Name = "n", Scope = "Shop")] public readonly partial struct ByShop;
    [StrongId(Kind.Sequence, Name = "m", Scope = "Shop")] public readonly partial struct ByShopRenamed;
    [StrongId(Kind.Sequence, Name = "n", Scope = "Shop", Start = 1000)] public readonly partial struct ByShopFrom1000;
    [StrongId(Kind.Sequence, Name = "n", Scope = "Region")] public readonly partial struct ByRegion;
    [StrongId(Kind.Sequence, Name = "m", Scope = "Region")] public readonly partial struct ByRegionRenamed;
    [StrongId(Kind.Sequence, Name = "n", Scope = "Town")] public readonly partial struct ByTown;
    [StrongId(Kind.Sequence, Name = "m", Scope = "Town")] public readonly partial struct ByTownRenamed;
    [StrongId(Kind.Sequence, Sql = Tickets.Next)] public readonly partial struct Queried;
    [StrongId(Kind.Sequence, Sql = Tickets.Next + " -- another")] public readonly partial struct QueriedOtherwise;
    [StrongId<long>(Kind.Custom, Generator = typeof(CountingOtherwise))] public readonly partial struct CustomOtherwise;

    [StrongId(Kind.Sequence, Name = "n", Prefix = "OD", Storage = Storage.Text)] public readonly partial struct OrderText;
    [StrongId(Kind.Sequence, Name = "m", Prefix = "OD", Storage = Storage.Text)] public readonly partial struct TextRenamed;
    [StrongId<int>(Kind.Sequence, Name = "n", Prefix = "OD", Storage = Storage.Text)] public readonly partial struct TextInt;
    [StrongId(Kind.Sequence, Name = "n", Prefix = "XY", Storage = Storage.Text)] public readonly partial struct TextReworded;
    [StrongId(Kind.Sequence, Name = "n", Prefix = "OD", Storage = Storage.Text, Digits = 3)] public readonly partial struct TextPadded;
    [StrongId(Kind.Sequence, Name = "n", Prefix = "OD", Storage = Storage.Text, CheckDigit = CheckDigit.Luhn)] public readonly partial struct TextLuhn;
    [StrongId(Kind.Sequence, Name = "n", Prefix = "OD", Storage = Storage.Text, CheckDigit = CheckDigit.Damm)] public readonly partial struct TextDamm;
    [StrongId(Kind.Sequence, Name = "n", Prefix = "OD", Storage = Storage.Text, CheckDigit = CheckDigit.Mod97)] public readonly partial struct TextMod97;
    [StrongId<long>(Kind.Assigned, Prefix = "OD", Storage = Storage.Text, CheckDigit = CheckDigit.Mod97)] public readonly partial struct TextMod97Assigned;
    [StrongId<long>(Kind.Assigned, Prefix = "OD", Storage = Storage.Text)] public readonly partial struct TextAssigned;

    [StrongId(Kind.Sequence, Name = "n", Prefix = "I{yyyy}-", Digits = 6)] public readonly partial struct Dated;
    [StrongId(Kind.Sequence, Name = "m", Prefix = "I{yyyy}-", Digits = 6)] public readonly partial struct DatedRenamed;
    [StrongId(Kind.Sequence, Name = "n", Prefix = "I{yyyy}-", Digits = 7)] public readonly partial struct DatedWider;
    [StrongId(Kind.Sequence, Name = "n", Prefix = "I{yy}{MM}-", Digits = 6)] public readonly partial struct DatedMonthly;
    [StrongId(Kind.Gapless, Prefix = "I{yy}/{MM}-", Digits = 4, Storage = Storage.Text)] public readonly partial struct DatedText;
    [StrongId(Kind.Table, Prefix = "I{yy}/{MM}-", Digits = 4, Storage = Storage.Text)] public readonly partial struct DatedTextTable;

    [StrongId(Kind.Table, Name = "n")] public readonly partial struct Row;
    [StrongId(Kind.Table, Name = "m")] public readonly partial struct RowRenamed;
    [StrongId(Kind.Table, Name = "N")] public readonly partial struct RowInCapitals;
    [StrongId(Kind.Table, Name = "n", Start = 1000)] public readonly partial struct RowFrom1000;
    [StrongId(Kind.Table, Name = "n", Schema = "ids")] public readonly partial struct RowInSchema;
    [StrongId(Kind.Gapless, Name = "n")] public readonly partial struct GaplessN;
    [StrongId(Kind.HiLo, Name = "n", BlockSize = 100)] public readonly partial struct Hi100;
    [StrongId(Kind.HiLo, Name = "n", BlockSize = 10)] public readonly partial struct Hi10;
    [StrongId(Kind.HiLo, Name = "m", BlockSize = 10)] public readonly partial struct Hi10Renamed;
    [StrongId(Kind.HiLo, Name = "n", BlockSize = 100, Start = 1050)] public readonly partial struct Hi100From1050;

    [StrongId(Kind.Table, Name = "n"), CounterTable("numbers", KeyColumn = "name")]
    public readonly partial struct Foreign;

    [StrongId(Kind.Table, Name = "m"), CounterTable("numbers", KeyColumn = "name")]
    public readonly partial struct ForeignRenamed;

    [StrongId(Kind.Table, Name = "n"), CounterTable("figures", KeyColumn = "name")]
    public readonly partial struct ForeignElsewhere;

    [StrongId(Kind.Table, Name = "n"), CounterTable("numbers", KeyColumn = "other_name")]
    public readonly partial struct ForeignOtherKey;

    [StrongId(Kind.Table, Name = "n"), CounterTable("numbers", KeyColumn = "name", ValueColumn = "other_val")]
    public readonly partial struct ForeignOtherValue;

    [StrongId(Kind.Table, Name = "n"), CounterTable("numbers", KeyColumn = "name", StoresLastUsed = true)]
    public readonly partial struct ForeignLastUsed;

    [StrongId(Kind.HiLo, BlockSize = 100), CounterTable("control")] public readonly partial struct ForeignHi100;
    [StrongId(Kind.HiLo, BlockSize = 10), CounterTable("control")] public readonly partial struct ForeignHi10;

    [StrongId(Kind.Snowflake), SnowflakeLayout(Epoch = 1_700_000_000_000)] public readonly partial struct SnowflakeLater;
    [StrongId(Kind.Snowflake), SnowflakeLayout(NodeBits = 8)] public readonly partial struct SnowflakeFewerNodes;
    [StrongId(Kind.Snowflake), SnowflakeLayout(CounterBits = 10)] public readonly partial struct SnowflakeSlower;

    [StrongId<uint>(Kind.Identity)] public readonly partial struct IdentityUInt;
    [StrongId<ulong>(Kind.Identity)] public readonly partial struct IdentityULong;
    [StrongId<decimal>(Kind.Identity)] public readonly partial struct IdentityDecimal;
    [StrongId<ushort>(Kind.Auto)] public readonly partial struct AutoUShort;
    [StrongId<byte>(Kind.Auto)] public readonly partial struct AutoByte;
    [StrongId<uint>(Kind.Assigned)] public readonly partial struct AssignedUInt;
    [StrongId<ulong>(Kind.Assigned)] public readonly partial struct AssignedULong;
    [StrongId<decimal>(Kind.Assigned)] public readonly partial struct AssignedDecimal;

    [StrongId(Kind.UuidV5, Namespace = "6ba7b811-9dad-11d1-80b4-00c04fd430c8")] public readonly partial struct UuidV5Elsewhere;
    [StrongId(Kind.UuidV5, Namespace = "6BA7B8109DAD11D180B400C04FD430C8")] public readonly partial struct UuidV5Respelled;
    [StrongId(Kind.Uuid, Dashes = false)] public readonly partial struct UuidBare;
    [StrongId(Kind.Uuid, Storage = Storage.Text)] public readonly partial struct UuidText;
    [StrongId(Kind.Ulid, Storage = Storage.Text)] public readonly partial struct UlidText;
    [StrongId(Kind.Uuid, Storage = Storage.Text, Dashes = false)] public readonly partial struct UuidTextBare;
    [StrongId(Kind.Uuid, Storage = Storage.Binary)] public readonly partial struct UuidBinary;
    [StrongId(Kind.UuidV7, Storage = Storage.Binary)] public readonly partial struct UuidV7Binary;
    [StrongId(Kind.Random, Length = 20)] public readonly partial struct LongerCode;
    [StrongId<string>(Kind.Assigned, Length = 20)] public readonly partial struct Word;
    [StrongId<string>(Kind.Assigned, Length = 4)] public readonly partial struct ShortWord;
    [StrongId<string>(Kind.Assigned, Length = 20, Prefix = "SH-")] public readonly partial struct Shelf;
    [StrongId<string>(Kind.Assigned, Length = 20, Prefix = "SH-", Storage = Storage.Text)] public readonly partial struct ShelfText;

    /// <summary>The values of a query and of a class are apart from those that the tests assign.</summary>
    public static class Tickets
    {
        public const string Next = "DELETE FROM tickets WHERE n = (SELECT MIN(n) FROM tickets) RETURNING n";
    }

    public sealed class Counting : IIdGenerator<Custom>
    {
        private static long _last = 1_000_000;

        public Custom NextId(object? entity) => new(Interlocked.Increment(ref _last));
    }

    public sealed class CountingOtherwise : IIdGenerator<CustomOtherwise>
    {
        public CustomOtherwise NextId(object? entity) => new(1_000_001);
    }
}
