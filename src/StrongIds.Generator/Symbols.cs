using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace StrongIds.Generator;

/// <summary>Recognises and names symbols. Matching by name needs no look-up in the compilation.</summary>
internal static class Symbols
{
    public const string LibraryName = "StrongIds";

    public static bool Is(this ITypeSymbol? type, string @namespace, string name) =>
        type is { ContainingType: null } && type.Name == name && IsNamespace(type.ContainingNamespace, @namespace.AsSpan());

    public static bool IsStrongId(this AttributeData attribute) => attribute.AttributeClass.Is(LibraryName, "StrongIdAttribute");

    public static bool IsStrongId(this ITypeSymbol? type) => type is { TypeKind: TypeKind.Struct } && type.FindAttribute(LibraryName, "StrongIdAttribute") is not null;

    /// <summary>Finds an attribute of the named class or of a class derived from it.</summary>
    public static AttributeData? FindAttribute(this ISymbol symbol, string @namespace, string name)
    {
        foreach (var attribute in symbol.GetAttributes())
        {
            if (attribute.AttributeClass.IsOrExtends(@namespace, name))
            {
                return attribute;
            }
        }

        return null;
    }

    public static bool IsOrExtends(this ITypeSymbol? type, string @namespace, string name) =>
        type is not null && (type.Is(@namespace, name) || type.BaseType.IsOrExtends(@namespace, name));

    public static bool HasJsonConverter(this ISymbol symbol) => symbol.FindAttribute("System.Text.Json.Serialization", "JsonConverterAttribute") is not null;

    /// <summary>Gives T for a nullable T.</summary>
    public static ITypeSymbol? WithoutNullable(this ITypeSymbol? type) =>
        type is INamedTypeSymbol { OriginalDefinition.SpecialType: SpecialType.System_Nullable_T } nullable ? nullable.TypeArguments[0] : type;

    public static bool IsSameAs(this ISymbol? symbol, ISymbol? other) => SymbolEqualityComparer.Default.Equals(symbol, other);

    /// <summary>The type and the types around it, innermost first.</summary>
    public static IEnumerable<INamedTypeSymbol> AndContainers(this INamedTypeSymbol type)
    {
        for (var current = type; current is not null; current = current.ContainingType)
        {
            yield return current;
        }
    }

    /// <summary>The name that means the type anywhere. It is needed for every ID after every edit, so a plain struct avoids the slow general formatter.</summary>
    public static string FullName(this ITypeSymbol type) => type is INamedTypeSymbol { TypeKind: TypeKind.Struct, SpecialType: SpecialType.None, IsGenericType: false }
        ? "global::" + type.DottedName()
        : type.ToDisplayString(SymbolDisplayFormat.FullyQualifiedFormat);

    /// <summary>The escaped name of a namespace or of a type that is not generic. It is empty for the global namespace.</summary>
    public static string DottedName(this ISymbol symbol) => symbol.ContainingSymbol is ITypeSymbol or INamespaceSymbol { IsGlobalNamespace: false }
        ? symbol.ContainingSymbol.DottedName() + "." + symbol.CodeName()
        : symbol.CodeName();

    /// <summary>The compiler warns of a type name in lower case unless it is escaped, and that covers the contextual keywords.</summary>
    public static string CodeName(this ISymbol symbol) =>
        SyntaxFacts.GetKeywordKind(symbol.Name) != SyntaxKind.None || (symbol is ITypeSymbol && symbol.Name.All(letter => letter is >= 'a' and <= 'z'))
            ? "@" + symbol.Name
            : symbol.Name;

    private static bool IsNamespace(INamespaceSymbol? symbol, ReadOnlySpan<char> name)
    {
        var dot = name.LastIndexOf('.');
        return symbol is not null
            && name.Slice(dot + 1).SequenceEqual(symbol.Name.AsSpan())
            && (dot < 0 ? symbol.ContainingNamespace is { IsGlobalNamespace: true } : IsNamespace(symbol.ContainingNamespace, name.Slice(0, dot)));
    }
}
