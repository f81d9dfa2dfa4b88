using System.Text.RegularExpressions;

namespace StrongIds.Analyzers.Libraries;

/// <summary>Its generator takes a type that is not IFormattable for an object, and sends its members.</summary>
internal sealed class Refit() : Library("Refit", "Refit")
{
    private static readonly string[] NotInQuery =
        ["BodyAttribute", "HeaderAttribute", "HeaderCollectionAttribute", "PropertyAttribute", "AuthorizeAttribute"];

    public override IEnumerable<Obstacle> OnAttribute(
        AttributeData attribute, ISymbol marked, CancellationToken cancellation)
    {
        var verb = attribute.AttributeClass!;
        if (!verb.IsOrExtends("Refit", "HttpMethodAttribute") || marked is not IMethodSymbol method
            || !GeneratesRequests(verb.ContainingAssembly) || Has(method, "MultipartAttribute"))
        {
            return [];
        }

        var route = attribute.ConstructorArguments.FirstOrDefault().ValueOrNull() as string ?? "";
        var takesBody = verb.Name is "PostAttribute" or "PutAttribute" or "PatchAttribute"
            && !method.Parameters.Any(parameter => Has(parameter, "BodyAttribute"));
        var inQuery = method.Parameters
            .Where(parameter => !NotInQuery.Any(name => Has(parameter, name)) && !IsInRoute(parameter, route))
            .Where(parameter => !takesBody || parameter.Type.IsValueType || Has(parameter, "QueryAttribute"));
        var ids = HandledIds.Within(inQuery.Select(parameter => parameter.Type), member => !IsInRoute(member, route));
        return Obstacle.Hidden(ids, method, "IFormattable");
    }

    // Earlier versions build a request by reflection, which sees the whole ID.
    private static bool GeneratesRequests(IAssemblySymbol refit) =>
        refit.GetTypeByMetadataName("Refit.RestService")?.GetMembers("ForGenerated").IsEmpty == false;

    private static bool Has(ISymbol symbol, string attribute) => symbol.FindAttribute("Refit", attribute) is not null;

    // As in {id}, {**id}, {id?} and {filter.Id}.
    private static bool IsInRoute(ISymbol value, string route)
    {
        var alias = value.FindAttribute("Refit", "AliasAsAttribute")?.ConstructorArguments.FirstOrDefault();
        var name = Regex.Escape(alias?.ValueOrNull() as string ?? value.Name);
        return Regex.IsMatch(route, value is IParameterSymbol ? $@"(?i){{\**{name}\??}}" : $@"(?i)\.{name}\??}}");
    }
}
