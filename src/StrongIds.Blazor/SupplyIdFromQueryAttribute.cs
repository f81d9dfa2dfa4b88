namespace StrongIds.Blazor;

/// <summary>
/// Fills a page's <c>[Parameter]</c> from the query: an ID, a nullable ID or an array of IDs. It stands in for
/// <c>[SupplyParameterFromQuery]</c>, which reads only a fixed list of types, and needs <c>AddBlazorStrongIds()</c>.
/// </summary>
[AttributeUsage(AttributeTargets.Property)]
public sealed class SupplyIdFromQueryAttribute : Attribute
{
    /// <summary>The name in the query, in any case. By default it is the property's.</summary>
    public string? Name { get; set; }
}
