using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Rendering;
using Microsoft.AspNetCore.Components.Routing;

namespace StrongIds.Blazor;

/// <summary>
/// Reads a page's IDs before the route view gets its values. Blazor has no other public place for that: its route
/// constraints and its query parsers are closed lists.
/// </summary>
internal sealed class IdRouter(NavigationManager navigation) : Router, IComponent
{
    Task IComponent.SetParametersAsync(ParameterView parameters)
    {
        var values = new Dictionary<string, object?>(parameters.ToDictionary(), StringComparer.OrdinalIgnoreCase);
        if (values.GetValueOrDefault(nameof(Found)) is RenderFragment<RouteData> found)
        {
            values[nameof(Found)] = new RenderFragment<RouteData>(route => Show(route, found));
        }

        return SetParametersAsync(ParameterView.FromDictionary(values));
    }

    private RenderFragment Show(RouteData route, RenderFragment<RouteData> found)
    {
        if (PageIds.Read(route, navigation.Uri) is { } withIds)
        {
            return found(withIds);
        }

        return route.PageType == NotFoundPage ? found(route) : ShowNotFound;
    }

    // NotFound() sets the status, and has the router replace this text with its NotFoundPage if there is one.
    private void ShowNotFound(RenderTreeBuilder builder)
    {
        builder.AddContent(0, "Not found");
        navigation.NotFound();
    }
}
