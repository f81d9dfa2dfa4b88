namespace StrongIds.Benchmarks.Report;

/// <summary>The rows of the performance page, under the name of their table.</summary>
internal static class Comparisons
{
    private static readonly Side[] OrderedIds =
    [
        Primitive("`Guid.CreateVersion7`", "PeerCreateVersion7"),
        Peer("Ulid", "PeerUlid"),
        Peer("NewId", "PeerNewId"),
        Peer("UUIDNext", "PeerUuidNext"),
    ];

    public static IEnumerable<(string Table, Comparison[] Rows)> All =>
    [
        ("values", Values), ("text", Text), ("new", New), ("drawing", Drawing), ("ef-core", EfCore), ("build", Build), ("growth", Growth),
    ];

    private static Comparison[] Values =>
    [
        .. from work in new (string Method, string Name)[] { ("LookUp", "Dictionary look-up"), ("Sort", "Sort"), ("Equality", "Equality") }
           from row in (Comparison[])
           [
               .. Work($"{work.Name}, integer ID", $"CollectionBenchmarks.{work.Method}", "OursLong", Primitive("`long`", "RawLong"), Peer("Vogen", "Peer")),
               .. Work($"{work.Name}, UUID", $"CollectionBenchmarks.{work.Method}", "OursGuid", Primitive("`Guid`", "RawGuid")),
           ]
           select row,
    ];

    private static Comparison[] Text =>
    [
        .. Work("Read 1000001 from JSON", "JsonReadBenchmarks.Integer", "Ours", Primitive("`long`", "Raw"), Peer("Vogen", "Peer")),
        .. Work("Read \"OD1000001\" from JSON", "JsonReadBenchmarks.Prefixed", "Ours", Primitive("`string`", "Raw"), Peer("Vogen", "Peer")),
        .. from step in (string[])["Parse", "Format"]
           from row in Work($"{step} an integer ID", $"IntegerTextBenchmarks.{step}", "Ours", Primitive("`long`", "Raw"), Peer("Vogen", "Peer"))
           select row,
        .. from step in (string[])["Parse", "Format"]
           from bits in (string[])["16", "8"]
           from row in Work(
               $"{step} a ULID or TypeID, UTF-{bits}",
               $"Base32Benchmarks.{step}",
               $"Ours.*Utf{bits}",
               Primitive("`Guid`", $"Raw.*Utf{bits}"),
               Peer("Ulid", $"Peer.*Utf{bits}"))
           select row,
        .. Work("Format and parse an opaque ID", "OpaqueBenchmarks.", "Ours", Peer("Sqids", "PeerSqids")),
    ];

    private static Comparison[] New =>
    [
        .. Work("New UuidV7, Ulid or TypeId", "NewOrderedBenchmarks.", "Ours(UuidV7|Ulid|TypeId)", OrderedIds),
        .. Work(
            "New UuidV7, Ulid or TypeId, two threads",
            "NewOnTwoThreadsBenchmarks.",
            "Ours",
            [.. OrderedIds, Reference("the tick count and one shared increment", "LimitTick")]),
        .. Work("New Uuid", "NewRandomBenchmarks.", "OursUuid", Primitive("`Guid.NewGuid`", "Peer")),
        .. Work("New Snowflake", "SnowflakeBenchmarks.", "Ours", Reference("the layout's 4,096 a millisecond", "Limit")),
    ];

    private static Comparison[] Drawing =>
    [
        .. Work(
            "Draw 100,000 `Sequence` IDs",
            "DrawBenchmarks.",
            "Ours",
            Peer("`UseHiLo`, its default block of 10", "PeerUseHiLo10:"),
            Peer("`UseHiLo`, block of 1,024", "PeerUseHiLo1024"),
            Peer("NHibernate hilo, block of 1,024", "PeerNHibernateHiLo1024"),
            Peer("NHibernate hilo, its default of 32,768", "PeerNHibernateHiLo32768"),
            Primitive("bare `nextval`, 1,024 a query", "LimitBlocks"),
            Primitive("bare `nextval`, in one query", "LimitOneQuery")),
        .. Work("Draw 25 `HiLo` blocks of 10", "HiLoBenchmarks.", "Ours.*=10]", Peer("`UseHiLo`", "Peer.*=10]")),
        .. Work("Draw 25 `HiLo` blocks of 1,024", "HiLoBenchmarks.", "Ours.*=1024]", Peer("`UseHiLo`", "Peer.*=1024]")),
    ];

    private static Comparison[] EfCore =>
    [
        .. Work(
            "Add and save 10,000 rows",
            "SaveBenchmarks.",
            "Ours:",
            Primitive("`long` keys assigned beforehand", "Limit"),
            Peer("`UseHiLo`", "PeerUseHiLo"),
            Peer("an identity column", "PeerIdentity")),
        .. Work("Read 10,000 rows, untracked", "ReadBenchmarks.", "Ours.*NoTracking", Primitive("`long` keys", "Limit.*NoTracking")),
        .. Work("Read 10,000 rows, tracked", "ReadBenchmarks.", "Ours.*TrackAll", Primitive("`long` keys", "Limit.*TrackAll")),
        .. from engine in new (string Value, string Name)[] { ("Sqlite", "SQLite"), ("PostgreSql", "PostgreSQL"), ("MariaDb", "MariaDB") }
           let list = $".*Engine={engine.Value}&Count=100000]"
           from row in Work($"Find 100,000 composite IDs, {engine.Name}", "CompositeListBenchmarks.", $"Ours{list}", Primitive("hand-written SQL", $"Limit{list}"))
           select row,
        .. Work("Build a model of 500 entities, warm", "WarmModelBenchmarks.", "Ours", Primitive("`long` keys", "Limit")),
        .. Work("Build a model of 500 entities, first in its process", "ColdModelBenchmarks.", "Ours", Primitive("`long` keys", "Limit")),
    ];

    private static Comparison[] Build =>
    [
        .. Work("Generate 1,000 IDs", "GenerateBenchmarks.", "StrongIdsFirstRun", Peer("Vogen", "VogenFirstRun")),
        .. Work("Generate again after an unrelated edit", "GenerateBenchmarks.", "StrongIdsAfterEdit", Peer("Vogen", "VogenAfterEdit")),
        .. from server in new (string Class, string Name)[] { ("Warm", "compiler server running"), ("Cold", "no compiler server") }
           from row in Work(
               $"Build 1,000 IDs, {server.Name}",
               $"{server.Class}BuildBenchmarks.",
               "StrongIds",
               Primitive("plain record structs", "RecordStructs"),
               Peer("Vogen", "Vogen"))
           select row,
    ];

    private static Comparison[] Growth =>
    [
        .. Work(
            "Generate 10,000 IDs",
            "GeneratorGrowthBenchmarks.FirstRun.*",
            "Ids=10000&Generator=StrongIds",
            Reference("1,000 IDs", "Ids=1000&Generator=StrongIds"),
            Reference("a generator of 10,000 empty files", "Ids=10000&Generator=Empty")),
        .. Work("One ID, 10 threads on a counter", "ThreadGrowthBenchmarks.*Threads=", "10]", Reference("1 thread", "1]")),
        .. Work("One ID, 100 threads on a counter", "ThreadGrowthBenchmarks.*Threads=", "100]", Reference("10 threads", "10]")),
        .. Work("First IDs of 100,000 tenants", "TenantGrowthBenchmarks.*Tenants=", "100000]", Reference("10,000 tenants", "10000]")),
        .. from engine in new (string Value, string Name)[] { ("Sqlite", "SQLite"), ("PostgreSql", "PostgreSQL"), ("MariaDb", "MariaDB") }
           from row in Work(
               $"Find 100,000 composite IDs, {engine.Name}",
               $"CompositeListBenchmarks.Ours.*Engine={engine.Value}&Count=",
               "100000]",
               Reference("10,000 IDs", "10000]"))
           select row,
    ];

    /// <summary>A row for each side. Every pattern follows <paramref name="start"/>.</summary>
    private static IEnumerable<Comparison> Work(string name, string start, string ours, params Side[] sides) =>
        sides.Select(side => new Comparison(name, start + ours, side with { Pattern = start + side.Pattern }));

    private static Side Peer(string name, string pattern) => new(SideKind.Peer, name, pattern);

    private static Side Primitive(string name, string pattern) => new(SideKind.Primitive, name, pattern);

    private static Side Reference(string name, string pattern) => new(SideKind.Reference, name, pattern);
}
