using System.Text.Json;
using System.Text.Json.Serialization;
using Vogen;

namespace StrongIds.Benchmarks.Values;

[StrongId(Kind.Uuid)]
public readonly partial struct UuidId;

[StrongId(Kind.UuidV7)]
public readonly partial struct UuidV7Id;

[StrongId(Kind.UuidSqlServer)]
public readonly partial struct SqlServerId;

[StrongId(Kind.Ulid)]
public readonly partial struct UlidId;

[StrongId(Kind.TypeId, Prefix = "user")]
public readonly partial struct UserId;

[StrongId(Kind.Snowflake)]
public readonly partial struct SnowflakeId;

[StrongId(Kind.Random)]
public readonly partial struct RandomId;

[StrongId<long>(Kind.Assigned)]
public readonly partial struct LongId;

[StrongId<long>(Kind.Assigned, Prefix = "OD")]
public readonly partial struct OrderId;

[ValueObject<long>]
public readonly partial struct VogenLongId;

[ValueObject<string>]
public readonly partial struct VogenStringId;

/// <summary>Reads nothing, so it shows what System.Text.Json charges for any converter that is not its own.</summary>
[JsonConverter(typeof(Converter))]
public readonly record struct Unread(long Value)
{
    private sealed class Converter : JsonConverter<Unread>
    {
        public override Unread Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) => default;

        public override void Write(Utf8JsonWriter writer, Unread value, JsonSerializerOptions options) => throw new NotSupportedException();
    }
}
