using Microsoft.CodeAnalysis;

namespace StrongIds.Generator.Compiler;

/// <summary>Tells what other source generators can see of an ID: no generator is shown another's output.</summary>
internal static class HandWritten
{
    // The compiler files generated sources under the full name of their generator.
    private const string GeneratedFolder = "StrongIds.Generator.StrongIdGenerator";

    public static bool IsHandWritten(this SyntaxReference? syntax) =>
        syntax is not null && syntax.SyntaxTree.IsHandWritten();

    public static bool IsHandWritten(this SyntaxTree file) => !file.FilePath.Contains(GeneratedFolder);

    public static bool IsDeclaredIn(this ITypeSymbol type, Compilation compilation) =>
        type.ContainingAssembly.IsSameAs(compilation.Assembly);

    /// <summary>The one location, within the declaration that has [StrongId], at which a code fix adds to it.</summary>
    public static Location[] FixLocation(this ITypeSymbol id)
    {
        var attribute = id.GetAttributes().First(Symbols.IsStrongId).ApplicationSyntaxReference!;
        return [Location.Create(attribute.SyntaxTree, attribute.Span)];
    }
}
