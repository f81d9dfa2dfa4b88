using Microsoft.CodeAnalysis;
using StrongIds.Generator.Emitting;
using StrongIds.Generator.Model;

namespace StrongIds.Generator.Parsing;

/// <summary>Matches the members that the user wrote with those that would be generated.</summary>
internal static class UserMembers
{
    private static readonly SymbolDisplayFormat ShortNames = new(
        genericsOptions: SymbolDisplayGenericsOptions.IncludeTypeParameters, miscellaneousOptions: SymbolDisplayMiscellaneousOptions.UseSpecialTypes);

    /// <summary>Returns the signatures to leave out, and reports each member that cannot stand in for ours.</summary>
    public static EquatableArray<string> Match(IdModel id, IReadOnlyList<ISymbol> members, Findings findings)
    {
        var written = new List<string>();
        foreach (var ours in IdMembers.All.Where(member => member.AppliesTo(id)))
        {
            foreach (var theirs in members.Where(member => !member.IsImplicitlyDeclared && NameOf(member) == ours.Name && Collides(member, ours, id)))
            {
                written.Add(ours.Signature);
                if (FindFault(theirs, ours, id) is { } fault)
                {
                    findings.Add(Rules.MemberClash, theirs.Locations[0], theirs.ToDisplayString(SymbolDisplayFormat.CSharpShortErrorMessageFormat), fault);
                }
            }
        }

        return new(written);
    }

    // One pair of types can have one conversion, be it implicit or explicit.
    private static string NameOf(ISymbol member) => member is IMethodSymbol { MethodKind: MethodKind.Conversion } ? WellKnownMemberNames.ExplicitConversionName : member.Name;

    private static bool Collides(ISymbol theirs, IdMember ours, IdModel id) =>
        theirs is not IMethodSymbol method
        || ours.Parameters is null
        || (method.Arity == 0
            && string.Join(", ", method.Parameters.Select(parameter => (parameter.RefKind == RefKind.None ? "" : "out ") + Describe(parameter.Type, theirs))) == Expand(ours.Parameters, id)
            && (method.MethodKind != MethodKind.Conversion || Describe(method.ReturnType, theirs) == Expand(ours.Returns, id)));

    private static string? FindFault(ISymbol theirs, IdMember ours, IdModel id)
    {
        if (ours.IsReserved)
        {
            return "remove it, and check or change values in a Validate or Normalize hook";
        }

        var returns = theirs switch
        {
            IMethodSymbol method when ours.Parameters is not null => method.ReturnType,
            IPropertySymbol { GetMethod.DeclaredAccessibility: Accessibility.Public } property when ours.Parameters is null => property.Type,
            _ => null,
        };
        return returns is not null && theirs.DeclaredAccessibility == Accessibility.Public && theirs.IsStatic == ours.IsStatic
            && Describe(returns, theirs) == Expand(ours.Returns, id)
            ? null
            : $"rename it, or declare it as the {(ours.Parameters is null ? "property" : "method")} 'public {Expand(ours.Signature, id).Replace(IdMember.Self, id.Name)}'";
    }

    private static string Describe(ITypeSymbol type, ISymbol member) => type.IsSameAs(member.ContainingType) ? IdMember.Self : type.ToDisplayString(ShortNames);

    private static string Expand(string types, IdModel id) => types.Replace(IdMember.Value, id.ValueType?.Name);
}
