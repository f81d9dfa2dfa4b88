using Microsoft.CodeAnalysis;

namespace StrongIds.Generator.Integrations;

/// <summary>
/// Source that joins IDs to one library. It is compiled into the user's project, so no StrongIds package depends on the
/// library. Its classes are [Embedded], which hides them from other assemblies even under InternalsVisibleTo.
/// </summary>
/// <param name="name">Names the generated file.</param>
/// <param name="requiredTypes">The source is emitted only where it can name all of these.</param>
/// <param name="source">The same for every project.</param>
internal sealed class Glue(string name, string[] requiredTypes, string source)
{
    public string Name => name;

    public string Source => source;

    /// <summary>Null where the library asks about each type as it meets it.</summary>
    public IdList? IdList { get; init; }

    public bool Fits(Compilation compilation) =>
        requiredTypes.All(type => CanName(compilation, type)) && CanName(compilation, "StrongIds.CompilerServices.IdCodec");

    // The global namespace leaves out references behind an extern alias, which GetTypeByMetadataName would find.
    private static bool CanName(Compilation compilation, string fullName)
    {
        var parts = fullName.Split('.');
        IEnumerable<ISymbol> found = [compilation.GlobalNamespace];
        foreach (var part in parts)
        {
            found = found.OfType<INamespaceSymbol>().SelectMany(container => container.GetMembers(part));
        }

        return found.OfType<INamedTypeSymbol>().Count(type => type.Arity == 0 && compilation.IsSymbolAccessibleWithin(type, compilation.Assembly)) == 1;
    }
}
