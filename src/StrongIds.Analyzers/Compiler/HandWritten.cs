using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace StrongIds.Analyzers.Compiler;

/// <summary>Tells what other source generators can see of an ID: no generator is shown another's output.</summary>
internal static class HandWritten
{
    // The compiler files generated sources under the full name of their generator.
    private const string GeneratedFolder = "StrongIds.Generator.StrongIdGenerator";

    public static bool IsHandWritten(this SyntaxReference? syntax) =>
        syntax is not null && syntax.SyntaxTree.IsHandWritten();

    public static bool IsHandWritten(this SyntaxTree file) => !file.FilePath.Contains(GeneratedFolder);

    /// <summary>Whether the ID's own declaration lists an interface, or one that inherits it.</summary>
    public static bool Shows(this ITypeSymbol id, string systemInterface) =>
        id.Interfaces.Where(contract => !contract.IsWithin(Symbols.LibraryName))
            .SelectMany(contract => contract.AllInterfaces.Append(contract))
            .Any(contract => contract.Is("System", systemInterface))
        || id.ShowsStrongId();

    // The generated part lists our interfaces too, so only the syntax tells who wrote one.
    public static bool ShowsStrongId(this ITypeSymbol id) => id.DeclaringSyntaxReferences
        .Where(part => part.IsHandWritten())
        .SelectMany(part => (part.GetSyntax() as TypeDeclarationSyntax)?.BaseList?.Types ?? [])
        .Select(listed => (listed.Type as QualifiedNameSyntax)?.Right ?? listed.Type)
        .Any(listed => listed is GenericNameSyntax { Identifier.ValueText: "IStrongId" });

    public static bool ShowsJsonConverter(this ITypeSymbol id) => id
        .FindAttribute("System.Text.Json.Serialization", "JsonConverterAttribute")
        ?.ApplicationSyntaxReference.IsHandWritten() == true;

    /// <summary>The one location, within the declaration that has [StrongId], at which a code fix adds to it.</summary>
    public static Location[] FixLocation(this ITypeSymbol id)
    {
        var attribute = id.GetAttributes().First(Symbols.IsStrongId).ApplicationSyntaxReference!;
        return [Location.Create(attribute.SyntaxTree, attribute.Span)];
    }
}
