using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using StrongIds.Generator.Model;

namespace StrongIds.Generator.Parsing;

/// <summary>Reads the parts of a composite from its record's parameters.</summary>
internal static class CompositeRules
{
    private static readonly string[] SystemTypes = ["Guid", "DateOnly", "TimeOnly", "DateTime", "DateTimeOffset", "TimeSpan"];

    /// <summary>Returns null when the parts are not usable.</summary>
    public static EquatableArray<PartModel>? ReadParts(INamedTypeSymbol type, Findings findings)
    {
        var written = type.InstanceConstructors.Where(constructor => !constructor.IsImplicitlyDeclared).ToList();
        if (!type.IsRecord || written.FirstOrDefault(IsPrimary) is not { Parameters.Length: >= 2 and <= 8 } primary)
        {
            findings.Add(Rules.InvalidComposite, null, $"declare it as a record struct with 2 to 8 parameters, as in 'partial record struct {type.Name}(PlayerId PlayerId, int Round)'");
            return null;
        }

        foreach (var other in written.Where(constructor => !constructor.IsSameAs(primary) && constructor.DeclaredAccessibility == Accessibility.Public))
        {
            findings.Add(Rules.InvalidComposite, other.Locations[0], "its parts are found from its only public constructor, so turn this one into a static method");
        }

        var parts = primary.Parameters.Select(parameter => ReadPart(parameter, findings)).OfType<PartModel>().ToList();
        return parts.Count == primary.Parameters.Length ? new(parts) : null;
    }

    private static bool IsPrimary(IMethodSymbol constructor) => constructor.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax() is TypeDeclarationSyntax;

    private static PartModel? ReadPart(IParameterSymbol parameter, Findings findings)
    {
        var type = parameter.Type;
        if (type.TypeKind == TypeKind.Error || parameter.Name.Length == 0)
        {
            return null;
        }

        if (KindOf(type) is { } kind)
        {
            return new PartModel(parameter.CodeName(), kind, type.FullName(), ((type as INamedTypeSymbol)?.EnumUnderlyingType ?? type).FullName());
        }

        var location = (parameter.DeclaringSyntaxReferences[0].GetSyntax() as ParameterSyntax)?.Type?.GetLocation();
        findings.Add(Rules.InvalidComposite, location, $"make the part '{parameter.Name}' an ID, an integer, a string, an enum or a {Wording.Either(SystemTypes)}, and not nullable");
        return null;
    }

    private static PartKind? KindOf(ITypeSymbol type) => type switch
    {
        { NullableAnnotation: NullableAnnotation.Annotated } => null,
        { SpecialType: SpecialType.System_String } => PartKind.String,
        { SpecialType: >= SpecialType.System_SByte and <= SpecialType.System_UInt64 } => PartKind.Primitive,
        { TypeKind: TypeKind.Enum } => PartKind.Enum,
        _ when type.IsStrongId() => PartKind.Id,
        _ => SystemTypes.Any(name => type.Is("System", name)) ? PartKind.Primitive : null,
    };
}
