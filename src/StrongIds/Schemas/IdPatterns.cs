using StrongIds.CompilerServices;
using StrongIds.Composites;

namespace StrongIds.Schemas;

/// <summary>Unanchored expressions for canonical text, in the ECMAScript syntax that JSON Schema asks for.</summary>
internal static class IdPatterns
{
    private const string AnyPart = "[A-Za-z0-9._-]*";

    public static string Of(IdDescriptor id) => id is ICompositeDescriptor composite
        ? string.Join(PartEscapes.Separator, composite.Leaves.Select(OfPart))
        : id.TextFormat!.Pattern;

    // An ID keeps its own pattern within a composite only where none of its text can need an escape.
    private static string OfPart(CompositePart leaf) =>
        IdDescriptor.Find(leaf.Type) is { Held.IsText: false } id && NeedsNoEscape(id.Declaration.Prefix ?? "")
            ? Of(id)
            : AnyPart;

    private static bool NeedsNoEscape(string prefix) =>
        !PartEscapes.MayHoldEscape(prefix)
        && prefix.All(character => character is '{' or '}' || PartEscapes.StartsPlainly([character]));
}
