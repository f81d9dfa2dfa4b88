namespace StrongIds.Analyzers.Libraries;

/// <summary>Within an object that it reads from a query or a form, it asks no parser about a struct.</summary>
internal sealed class FastEndpoints() : Library("FastEndpoints", "FastEndpoints")
{
    public override IEnumerable<Obstacle> OnAttribute(
        AttributeData attribute, ISymbol marked, CancellationToken cancellation) => Obstacle.For(
        attribute.AttributeClass!.Name is "FromQueryAttribute" or "FromFormAttribute" && marked is IPropertySymbol bound
            ? HandledIds.Within([bound.Type], IsBound).FirstOrDefault()
            : null,
        "within this object it would leave the ID empty, so declare the ID on the request itself, "
            + "or bind a string and parse it");

    private static bool IsBound(ISymbol member) =>
        member is IPropertySymbol { SetMethod.DeclaredAccessibility: Accessibility.Public }
        && member.FindAttribute("System.Text.Json.Serialization", "JsonIgnoreAttribute") is null
        && member.FindAttribute("FastEndpoints", "DontBindAttribute") is null;
}
