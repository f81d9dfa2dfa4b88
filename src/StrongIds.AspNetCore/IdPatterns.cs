using System.Globalization;
using StrongIds.CompilerServices;
using StrongIds.Composites;
using StrongIds.Text;

namespace StrongIds.AspNetCore;

/// <summary>Unanchored expressions for canonical text, in the ECMAScript syntax that JSON Schema asks for.</summary>
internal static class IdPatterns
{
    public static string Of(IdDescriptor id)
    {
        var prefix = Escape(id.Declaration.Prefix ?? "");
        return id.Kind switch
        {
            Kind.Composite => string.Join(PartEscapes.Separator, ((ICompositeDescriptor)id).Leaves.Select(Piece)),
            Kind.TypeId => $"{prefix}{(prefix.Length > 0 ? "_" : "")}[0-7][0-9a-hjkmnp-tv-z]{{25}}",
            Kind.Ulid => $"{prefix}[0-7][0-9A-HJKMNP-TV-Z]{{25}}",
            Kind.Random => $"{prefix}[0-9A-HJKMNP-TV-Z]{{{RandomFormat.LengthOf(id.Declaration)}}}",
            _ when id.ValueType == typeof(string) => $@"{prefix}[\s\S]+",
            _ when id.ValueType == typeof(Guid) => prefix + (id.Declaration.Dashes ? "[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}" : "[0-9a-f]{32}"),
            _ when DatePattern.Find(id.Declaration.Prefix) is { } date =>
                string.Concat(date.Parts.Select(part => part.IsField ? Digits(part.Text.Length) : Escape(part.Text))) + Digits(id.Declaration.Digits),
            _ => (prefix.Length == 0 && id.Kind != Kind.Snowflake ? "-?" : prefix) + Integer(id),
        };
    }

    // An ID keeps its own pattern within a composite only where none of its text can need an escape.
    private static string Piece(CompositePart leaf) =>
        IdDescriptor.Find(leaf.Type) is { } id && id.ValueType != typeof(string) && IsPlain(id.Declaration.Prefix ?? "") ? Of(id) : "[A-Za-z0-9._-]*";

    private static bool IsPlain(string prefix) =>
        !PartEscapes.MayHoldEscape(prefix) && prefix.All(character => character is '{' or '}' || PartEscapes.StartsPlainly([character]));

    private static string Integer(IdDescriptor id)
    {
        var least = Math.Max(1, id.Declaration.Digits);
        var most = Integers.MaxValue(id.ValueType).ToString(CultureInfo.InvariantCulture).Length;
        return least >= most ? Digits(least) : $"[0-9]{{{least},{most}}}";
    }

    private static string Digits(int count) => $"[0-9]{{{count}}}";

    // Regex.Escape also escapes spaces and #, which ECMAScript's Unicode mode refuses, and leaves ] and }, which it needs escaped.
    private static string Escape(string text) =>
        string.Concat(text.Select(character => @"^$\.*+?()[]{}|".Contains(character, StringComparison.Ordinal) ? $@"\{character}" : $"{character}"));
}
