using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Forms.Mapping;
using Microsoft.AspNetCore.Components.Rendering;
using Microsoft.AspNetCore.Components.Routing;
using Microsoft.Extensions.DependencyInjection;

namespace StrongIds.Blazor;

/// <summary>
/// Reads a page's IDs before the route view gets its values. Blazor has no other public place for that: its route
/// constraints and its query parsers are closed lists.
/// </summary>
internal sealed class IdRouter : Router, IComponent
{
    // Blazor fills these from the request's or the circuit's scope. An activator may be a singleton, and have none.
    [Inject]
    private NavigationManager Navigation { get; set; } = null!;

    [Inject]
    private IServiceProvider Services { get; set; } = null!;

    Task IComponent.SetParametersAsync(ParameterView parameters)
    {
        if (Services.GetService<IFormValueMapper>() is not (null or BlankIdFormMapper))
        {
            throw new InvalidOperationException(
                "AddBlazorStrongIds() came too early to handle forms. Call it after AddRazorComponents().");
        }

        var values = new Dictionary<string, object?>(parameters.ToDictionary(), StringComparer.OrdinalIgnoreCase);
        if (values.GetValueOrDefault(nameof(Found)) is RenderFragment<RouteData> found)
        {
            values[nameof(Found)] = new RenderFragment<RouteData>(route => Show(route, found));
        }

        return SetParametersAsync(ParameterView.FromDictionary(values));
    }

    private RenderFragment Show(RouteData route, RenderFragment<RouteData> found)
    {
        if (PageIds.Read(route, Navigation.Uri) is { } withIds)
        {
            return found(withIds);
        }

        return route.PageType == NotFoundPage ? found(route) : ShowNotFound;
    }

    // NotFound() sets the status, and has the router replace this text with its NotFoundPage if there is one.
    private void ShowNotFound(RenderTreeBuilder builder)
    {
        builder.AddContent(0, "Not found");
        Navigation.NotFound();
    }
}
