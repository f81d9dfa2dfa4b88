namespace StrongIds.Kinds.Tests.Columns;

// begin-snippet: in-process-storage
[StrongId(Kind.UuidV7, Storage = Storage.Binary)]
public readonly partial struct AccountId;   // BINARY(16), as Hibernate writes it

[StrongId(Kind.Uuid, Storage = Storage.Text, Dashes = false)]
public readonly partial struct LegacyId;    // 32 hex digits

[StrongId(Kind.TypeId, Prefix = "team", Storage = Storage.Text)]
public readonly partial struct TeamId;      // team_01h455vb4pex5vsknk084sn02q
// end-snippet

[StrongId(Kind.UuidV7, Storage = Storage.Text)]
public readonly partial struct TextV7Id;

[StrongId(Kind.Ulid, Storage = Storage.Text)]
public readonly partial struct TextUlidId;

[StrongId(Kind.Ulid, Storage = Storage.Binary)]
public readonly partial struct BinaryUlidId;

[StrongId(Kind.Snowflake, Prefix = "TS", Storage = Storage.Text)]
public readonly partial struct TextSnowflakeId;

[StrongId(Kind.Random, Prefix = "TR", Storage = Storage.Text)]
public readonly partial struct TextRandomId;
