// For: StrongIds.Blazor.SupplyIdFromQueryAttribute
// Used by: AddBlazorStrongIds
namespace Microsoft.Extensions.DependencyInjection
{
    // The call comes in a package. This shows other projects that it is made here, as any other glue does.
    [global::Microsoft.CodeAnalysis.Embedded]
    internal static class BlazorStrongIds
    {
    }
}
