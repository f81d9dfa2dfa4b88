using Microsoft.CodeAnalysis;
using StrongIds.Analyzers;
using StrongIds.Generator.Compiler;

namespace StrongIds.Adoption.Code;

internal static class SymbolFacts
{
    private static readonly string[] KeyEndings = ["id", "ids", "key", "keys", "number", "numbers"];

    /// <summary>Tells types apart across projects, each of which may have its own symbol for one type.</summary>
    public static string Identity(this ITypeSymbol type) =>
        $"{type.OriginalDefinition.ToDisplayString(SymbolDisplayFormat.FullyQualifiedFormat)}, "
        + type.ContainingAssembly?.Name;

    public static bool DerivesFrom(this ITypeSymbol? type, ITypeSymbol other) =>
        type.AndBases().Any(one => one.Name == other.Name && one.Identity() == other.Identity());

    public static SyntaxNode? Declaration(this ISymbol symbol) =>
        symbol.OriginalDefinition.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax();

    public static bool IsInSource(this ISymbol symbol) => !symbol.OriginalDefinition.DeclaringSyntaxReferences.IsEmpty;

    /// <summary>Whether the symbol is in one of the namespaces, or below it.</summary>
    public static bool IsUnder(this ISymbol symbol, params string[] namespaces)
    {
        var own = symbol.ContainingNamespace?.ToDisplayString() + ".";
        return namespaces.Any(name => own.StartsWith(name + ".", StringComparison.Ordinal));
    }

    /// <summary>Goes by the assembly, since EF Core and its providers put extensions in several namespaces.</summary>
    public static bool IsOfEntityFramework(this ISymbol symbol) =>
        symbol.ContainingAssembly?.Name.Contains("EntityFrameworkCore") == true && !symbol.IsInSource();

    public static ITypeSymbol? ValueType(this ISymbol symbol) => symbol switch
    {
        IPropertySymbol property => property.Type,
        IFieldSymbol field => field.Type,
        IParameterSymbol parameter => parameter.Type,
        ILocalSymbol local => local.Type,
        IMethodSymbol method => method.ReturnType,
        _ => null,
    };

    /// <summary>The instance properties and written fields, with those of base classes last.</summary>
    public static IEnumerable<ISymbol> DataMembers(this ITypeSymbol type) => type.AndBases()
        .SelectMany(one => one.GetMembers())
        .Where(member => member is IPropertySymbol { IsIndexer: false } or IFieldSymbol { IsImplicitlyDeclared: false })
        .Where(member => !member.IsStatic);

    /// <summary>A context's DbSet members.</summary>
    public static IEnumerable<(ISymbol Member, ITypeSymbol Element)> Sets(this ITypeSymbol type) =>
        from member in type.DataMembers()
        let set = member.ValueType() as INamedTypeSymbol
        where set.Is(KeyConventions.EntityFramework, "DbSet")
        select (member, set!.TypeArguments[0]);

    public static ITypeSymbol? ElementType(this ITypeSymbol type) => type switch
    {
        IArrayTypeSymbol array => array.ElementType,
        INamedTypeSymbol named => named.AllInterfaces.Prepend(named).FirstOrDefault(IsSequence)?.TypeArguments[0],
        _ => null,
    };

    public static bool IsSequence(this INamedTypeSymbol type) =>
        type.OriginalDefinition.SpecialType == SpecialType.System_Collections_Generic_IEnumerable_T;

    /// <summary>The types that a type is made of: an element, an anonymous type's members, or type arguments.</summary>
    public static IEnumerable<ITypeSymbol> PartTypes(this ITypeSymbol type) => type switch
    {
        IArrayTypeSymbol array => [array.ElementType],
        { IsAnonymousType: true } => type.GetMembers().OfType<IPropertySymbol>().Select(member => member.Type),
        INamedTypeSymbol named => (named.ContainingType?.PartTypes() ?? []).Concat(named.TypeArguments),
        _ => [],
    };

    public static IEnumerable<ITypeSymbol> AndAllParts(this ITypeSymbol type) =>
        type.PartTypes().SelectMany(AndAllParts).Prepend(type);

    public static bool IsNamedLikeAKey(this ISymbol member) =>
        KeyEndings.Any(ending => member.Name.EndsWith(ending, StringComparison.OrdinalIgnoreCase));

    /// <summary>Compares names as EF Core and serializers match a parameter or a field to a property.</summary>
    public static bool IsNamed(this ISymbol symbol, string name) =>
        string.Equals(symbol.Name.TrimStart('_'), name.TrimStart('_'), StringComparison.OrdinalIgnoreCase);
}
