using System.Globalization;
using StrongIds.CompilerServices;
using StrongIds.Composites;
using StrongIds.Text;

namespace StrongIds.AspNetCore;

/// <summary>Fixed examples, so that a document is the same on every run and making it issues no ID.</summary>
internal static class IdExamples
{
    private const string Base32 = "01JHB5ZQ8XFK3V9QW2E4R6T8Y0";
    private const string Uuid = "5b1e7c3a-94d2-4cc7-b4df-8271306d23c0";
    private const string RandomCharacters = "7K3M9QX2VB5T8HRD";

    /// <summary>The first candidate that the ID type itself accepts, in canonical form.</summary>
    public static string? Of(IdDescriptor id) => Candidates(id).Select(id.Codec.Canonical).FirstOrDefault(text => text is not null);

    private static IEnumerable<string> Candidates(IdDescriptor id)
    {
        var prefix = id.Declaration.Prefix ?? "";
        return id.Kind switch
        {
            Kind.Composite => [string.Join(PartEscapes.Separator, ((ICompositeDescriptor)id).Leaves.Select(leaf => Piece(leaf.Type)))],
            Kind.TypeId => [$"{prefix}{(prefix.Length > 0 ? "_" : "")}{Base32.ToLowerInvariant()}"],
            _ when DatePattern.Find(prefix) is { } date => [Dated(date) + "1".PadLeft(id.Declaration.Digits, '0')],
            _ => Bodies(id).Select(body => prefix + body),
        };
    }

    private static string[] Bodies(IdDescriptor id) => id.Kind switch
    {
        Kind.Ulid => [Base32],
        Kind.Snowflake => ["268435456000012289"],
        Kind.UuidV7 => ["0194565f-dd1d-7cc7-b4df-8271306d23c0"],
        Kind.UuidSqlServer => ["5b1e7c3a-94d2-8cc7-b4df-0194565fdd1d"],
        Kind.Random => [string.Concat(Enumerable.Range(0, RandomFormat.LengthOf(id.Declaration)).Select(i => RandomCharacters[i % RandomCharacters.Length]))],
        _ when id.ValueType == typeof(Guid) => [Uuid],

        // Several, since Length or a Validate hook may refuse the first.
        _ when id.ValueType == typeof(string) => ["abc123", "ABC", "AB", "123", "A"],
        _ => ["42", "1", "1042", "1000042"],
    };

    private static string? Piece(Type part) => part switch
    {
        // Every character is escaped, which is always legal. Reading and writing the whole ID leaves only the escapes that it needs.
        _ when IdDescriptor.Find(part) is { } id => string.Concat((Of(id) ?? "").Select(Escape)),
        { IsEnum: true } => Convert.ToString(Enum.GetValuesAsUnderlyingType(part).Cast<object>().FirstOrDefault() ?? 0, CultureInfo.InvariantCulture),
        _ when part == typeof(string) => "abc",
        _ when part == typeof(Guid) => Uuid,
        _ when part == typeof(DateOnly) => "2026-03-15",
        _ when part == typeof(TimeOnly) => "09-30-00",
        _ when part == typeof(DateTime) || part == typeof(DateTimeOffset) => "2026-03-15T09-30-00Z",
        _ => "7",
    };

    private static string Escape(char character) =>
        string.Create(PartEscapes.EscapeLength, character, static (escape, character) => PartEscapes.Escape(character, escape));

    private static string Dated(DatePattern date) => string.Concat(date.Parts.Select(part => !part.IsField ? part.Text : part.Text switch
    {
        "yyyy" => "2026",
        "yy" => "26",
        "MM" => "03",
        _ => "15",
    }));
}
