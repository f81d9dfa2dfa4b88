using System.Runtime.CompilerServices;

namespace StrongIds.Kinds.Tests;

// begin-snippet: in-process-declarations
[StrongId(Kind.Uuid)]
public readonly partial struct SessionId;   // 9b2f6c1e-58d3-4a07-b1c4-7e90d2a6f315

[StrongId(Kind.UuidV7)]
public readonly partial struct EventId;     // 017f22e2-79b0-7cc3-98c4-dc0c0c07398f

[StrongId(Kind.UuidSqlServer)]
public readonly partial struct RowId;       // 5d1c09e7-a3f2-8b6e-9a41-017f22e279b0

[StrongId(Kind.Ulid)]
public readonly partial struct TraceId;     // 01ARYZ6S41TSV4RRFFQ69G5FAV

[StrongId(Kind.TypeId, Prefix = "user")]
public readonly partial struct UserId;      // user_01h455vb4pex5vsknk084sn02q

[StrongId(Kind.Random, Prefix = "INV")]
public readonly partial struct InviteId;    // INV7K2M9QXA4T0BZC6H
// end-snippet

// begin-snippet: snowflake-declaration
[StrongId(Kind.Snowflake)]
public readonly partial struct MessageId;
// end-snippet

// begin-snippet: snowflake-layouts
[StrongId(Kind.Snowflake), SnowflakeLayout(Epoch = 1_288_834_974_657)]
public readonly partial struct TweetId;

[StrongId(Kind.Snowflake), SnowflakeLayout(Epoch = 1_420_070_400_000)]
public readonly partial struct DiscordId;
// end-snippet

// begin-snippet: snowflake-sql
[StrongId(Kind.Snowflake, Sql = "select snowflake.nextval()")]
public readonly partial struct EdgeId;
// end-snippet

[StrongId(Kind.Snowflake, Prefix = "SF")]
public readonly partial struct PrefixedSnowflakeId;

[StrongId(Kind.Uuid, Prefix = "S-", Dashes = false)]
public readonly partial struct PrefixedUuidId;

[StrongId(Kind.UuidV7, Prefix = "é")]
public readonly partial struct PrefixedV7Id;

[StrongId(Kind.UuidSqlServer, Prefix = "R")]
public readonly partial struct PrefixedRowId;

[StrongId(Kind.Ulid, Prefix = "LONGER-THAN-A-VECTOR-")]
public readonly partial struct PrefixedUlidId;

[StrongId(Kind.TypeId)]
public readonly partial struct BareTypeId;

[StrongId(Kind.TypeId, Prefix = "prefix")]
public readonly partial struct PrefixTypeId;

[StrongId(Kind.TypeId, Prefix = "pre_fix")]
public readonly partial struct UnderscoredTypeId;

// begin-snippet: short-random
#pragma warning disable STRID010 // A few thousand products, and the key catches a repeat.
[StrongId(Kind.Random, Prefix = "PROD", Length = 8)]
public readonly partial struct ProductCode;   // PROD7K2M9QXA
#pragma warning restore STRID010
// end-snippet

[StrongId(Kind.Random, Prefix = "LONG", Length = 256)]
public readonly partial struct LongCode;

[StrongId(Kind.Sequence, Prefix = "OD")]
public readonly partial struct OrderId;

[StrongId<long>(Kind.Assigned)]
public readonly partial struct LongId;

[StrongId<int>(Kind.Assigned)]
public readonly partial struct IntId;

[StrongId<short>(Kind.Assigned)]
public readonly partial struct ShortId;

[StrongId<long>(Kind.Assigned)]
public readonly partial struct EvenId
{
    private static string? Validate(long value) => value % 2 == 0 ? null : "it is odd";
}

internal static class ProcessNode
{
    public const int Number = 7;

    [ModuleInitializer]
    public static void Fix() => SnowflakeNode.Use(Number);
}
