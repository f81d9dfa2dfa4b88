using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace StrongIds.Generator.Compiler;

/// <summary>Recognises and names symbols. Matching by name needs no look-up in the compilation.</summary>
internal static class Symbols
{
    public const string LibraryName = "StrongIds";

    public static bool Is(this ITypeSymbol? type, string @namespace, string name) =>
        type is { ContainingType: null }
        && type.Name == name
        && IsNamespace(type.ContainingNamespace, @namespace.AsSpan());

    /// <summary>Whether a symbol is in a namespace, or in one below it.</summary>
    public static bool IsWithin(this ISymbol? symbol, string @namespace)
    {
        for (var space = symbol?.ContainingNamespace; space is not null; space = space.ContainingNamespace)
        {
            if (IsNamespace(space, @namespace.AsSpan()))
            {
                return true;
            }
        }

        return false;
    }

    public static bool IsStrongId(this AttributeData attribute) =>
        attribute.AttributeClass.Is(LibraryName, "StrongIdAttribute");

    public static bool IsStrongId(this ITypeSymbol? type) =>
        type is { TypeKind: TypeKind.Struct } && type.FindAttribute(LibraryName, "StrongIdAttribute") is not null;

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

    /// <summary>The first argument of each such attribute on an assembly or on its module.</summary>
    public static IEnumerable<ITypeSymbol> TypesNamedBy(this IAssemblySymbol owner, string @namespace, string name) =>
        owner.GetAttributes().Concat(owner.Modules.SelectMany(module => module.GetAttributes()))
            .Where(attribute => attribute.AttributeClass.Is(@namespace, name))
            .Select(attribute => attribute.ConstructorArguments.FirstOrDefault().ValueOrNull())
            .OfType<ITypeSymbol>();

    public static bool IsOrExtends(this ITypeSymbol? type, string @namespace, string name) =>
        type is not null && (type.Is(@namespace, name) || type.BaseType.IsOrExtends(@namespace, name));

    public static bool HasJsonConverter(this ISymbol symbol) =>
        symbol.FindAttribute("System.Text.Json.Serialization", "JsonConverterAttribute") is not null;

    /// <summary>Gives T for a nullable T.</summary>
    public static ITypeSymbol? WithoutNullable(this ITypeSymbol? type) =>
        type is INamedTypeSymbol { OriginalDefinition.SpecialType: SpecialType.System_Nullable_T } nullable
            ? nullable.TypeArguments[0]
            : type;

    public static bool IsSameAs(this ISymbol? symbol, ISymbol? other) =>
        SymbolEqualityComparer.Default.Equals(symbol, other);

    public static bool IsDeclaredIn(this ITypeSymbol type, Compilation compilation) =>
        type.ContainingAssembly.IsSameAs(compilation.Assembly);

    public static bool IsPublic(this ISymbol symbol) => symbol.DeclaredAccessibility == Accessibility.Public;

    /// <summary>Null for an array, and for an argument that is missing or does not compile.</summary>
    public static object? ValueOrNull(this TypedConstant constant) =>
        constant.Kind is TypedConstantKind.Error or TypedConstantKind.Array ? null : constant.Value;

    /// <summary>Null for a number that no member of the constant's enum has.</summary>
    public static IFieldSymbol? EnumMember(this TypedConstant constant) => constant.Type!.GetMembers()
        .OfType<IFieldSymbol>()
        .FirstOrDefault(member => Equals(member.ConstantValue, constant.Value));

    public static IEnumerable<INamedTypeSymbol> AndBases(this ITypeSymbol? type)
    {
        for (var current = type as INamedTypeSymbol; current is not null; current = current.BaseType)
        {
            yield return current;
        }
    }

    /// <summary>The type and the types around it, innermost first.</summary>
    public static IEnumerable<INamedTypeSymbol> AndContainers(this INamedTypeSymbol type)
    {
        for (var current = type; current is not null; current = current.ContainingType)
        {
            yield return current;
        }
    }

    /// <summary>
    /// The name that means the type anywhere. It is needed for every ID after every edit, so a plain struct avoids the
    /// slow general formatter.
    /// </summary>
    public static string FullName(this ITypeSymbol type) =>
        type is INamedTypeSymbol { TypeKind: TypeKind.Struct, SpecialType: SpecialType.None, IsGenericType: false }
            ? "global::" + type.DottedName()
            : type.ToDisplayString(SymbolDisplayFormat.FullyQualifiedFormat);

    /// <summary>The escaped name of a namespace or of a type that is not generic. The global one has "".</summary>
    public static string DottedName(this ISymbol symbol) =>
        symbol.ContainingSymbol is ITypeSymbol or INamespaceSymbol { IsGlobalNamespace: false }
            ? symbol.ContainingSymbol.DottedName() + "." + symbol.CodeName()
            : symbol.CodeName();

    /// <summary>The dotted name with no escapes.</summary>
    public static string PlainName(this ISymbol symbol) => symbol.DottedName().Replace("@", "");

    /// <summary>The name, escaped where C# asks for that.</summary>
    public static string CodeName(this ISymbol symbol)
    {
        // The compiler warns of an unescaped type name in lower case, and that covers the contextual keywords.
        var isLowerCaseType = symbol is ITypeSymbol && symbol.Name.All(letter => letter is >= 'a' and <= 'z');
        var isKeyword = SyntaxFacts.GetKeywordKind(symbol.Name) != SyntaxKind.None;
        return isLowerCaseType || isKeyword ? "@" + symbol.Name : symbol.Name;
    }

    // The global namespace leaves out references behind an extern alias, which GetTypeByMetadataName would find.
    public static INamedTypeSymbol? FindType(this Compilation compilation, string fullName)
    {
        var parts = fullName.Split('.');
        var space = compilation.GlobalNamespace;
        for (var index = 0; index < parts.Length - 1; index++)
        {
            space = space?.GetMembers(parts[index]).OfType<INamespaceSymbol>().FirstOrDefault();
        }

        return space?.GetTypeMembers(parts[parts.Length - 1], arity: 0)
            .FirstOrDefault(type => compilation.IsSymbolAccessibleWithin(type, compilation.Assembly));
    }

    private static bool IsNamespace(INamespaceSymbol? symbol, ReadOnlySpan<char> name)
    {
        var dot = name.LastIndexOf('.');
        if (symbol is null || !name.Slice(dot + 1).SequenceEqual(symbol.Name.AsSpan()))
        {
            return false;
        }

        return dot < 0
            ? symbol.ContainingNamespace is { IsGlobalNamespace: true }
            : IsNamespace(symbol.ContainingNamespace, name.Slice(0, dot));
    }
}
