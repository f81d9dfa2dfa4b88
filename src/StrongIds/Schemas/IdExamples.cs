using System.Globalization;
using StrongIds.CompilerServices;
using StrongIds.Composites;

namespace StrongIds.Schemas;

/// <summary>Fixed examples, so that a document is the same on every run and making it issues no ID.</summary>
internal static class IdExamples
{
    /// <summary>The first candidate that the ID type itself accepts, in canonical form.</summary>
    public static string? Of(IdDescriptor id) =>
        Candidates(id).Select(id.Codec.Canonical).FirstOrDefault(text => text is not null);

    private static IEnumerable<string> Candidates(IdDescriptor id)
    {
        if (id is ICompositeDescriptor composite)
        {
            return [string.Join(PartEscapes.Separator, composite.Leaves.Select(leaf => OfPart(leaf.Type)))];
        }

        var format = id.TextFormat!;
        return format.ExampleBodiesLike(id.Traits.ExampleBody).Select(body => format.Prefix + body);
    }

    private static string? OfPart(Type part)
    {
        if (IdDescriptor.Find(part) is { } id)
        {
            // Escaping every character is always legal. The canonical form keeps only the escapes that it needs.
            return string.Concat((Of(id) ?? "").Select(Escape));
        }

        if (part.IsEnum)
        {
            var first = Enum.GetValuesAsUnderlyingType(part).Cast<object>().FirstOrDefault() ?? 0;
            return Convert.ToString(first, CultureInfo.InvariantCulture);
        }

        return PartFormats.For(part).Example;
    }

    private static string Escape(char character) => string.Create(
        PartEscapes.EscapeLength, character, static (escape, character) => PartEscapes.Escape(character, escape));
}
