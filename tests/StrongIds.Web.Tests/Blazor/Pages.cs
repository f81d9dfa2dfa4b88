using System.Reflection;
using System.Reflection.Emit;
using System.Runtime.Loader;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Rendering;
using Microsoft.AspNetCore.Components.Routing;
using StrongIds.Blazor;

namespace StrongIds.Web.Tests.Blazor;

/// <summary>Shows what it was given. Each ID type has a subclass at /Name/{Id}/{Optional?}.</summary>
public abstract class IdPage<TId> : ComponentBase
    where TId : struct
{
    [Parameter]
    public TId Id { get; set; }

    [Parameter]
    public TId? Optional { get; set; }

    [Parameter, SupplyIdFromQuery]
    public TId? Filter { get; set; }

    [Parameter, SupplyIdFromQuery(Name = "item")]
    public TId[] Items { get; set; } = null!;

    protected override void BuildRenderTree(RenderTreeBuilder builder) => builder.AddContent(0, $"{Id}|{Optional}|{Filter}|{string.Join(',', Items)}");
}

[Route("/users/{Id:guid}")]
public sealed class ConstrainedPage : IdPage<UserId>;

[Route("/forgetful")]
public sealed class ForgetfulPage : ComponentBase
{
    [SupplyIdFromQuery]
    public OrderId Id { get; set; }
}

[Route("/missing")]
public sealed class MissingPage : ComponentBase
{
    // The malformed filter that leads here must not make this page missing too.
    [Parameter, SupplyIdFromQuery]
    public OrderId? Filter { get; set; }

    protected override void BuildRenderTree(RenderTreeBuilder builder) => builder.AddContent(0, "No such page");
}

/// <summary>The usual Routes.razor, over the pages of this assembly and one page for each ID type.</summary>
public sealed class Routes : ComponentBase
{
    public static readonly Assembly IdPages = EmitIdPages();

    protected override void BuildRenderTree(RenderTreeBuilder builder)
    {
        builder.OpenComponent<Router>(0);
        builder.AddComponentParameter(1, nameof(Router.AppAssembly), typeof(Routes).Assembly);
        builder.AddComponentParameter(2, nameof(Router.AdditionalAssemblies), new[] { IdPages });
        builder.AddComponentParameter(3, nameof(Router.NotFoundPage), typeof(MissingPage));
        builder.AddComponentParameter(4, nameof(Router.Found), new RenderFragment<RouteData>(route => found =>
        {
            found.OpenComponent<RouteView>(0);
            found.AddComponentParameter(1, nameof(RouteView.RouteData), route);
            found.CloseComponent();
        }));
        builder.CloseComponent();
    }

    // A page cannot be generic, and written by hand a new kind of ID could be left out.
    private static Assembly EmitIdPages()
    {
        var assembly = new PersistedAssemblyBuilder(new AssemblyName("IdPages"), typeof(object).Assembly);
        var module = assembly.DefineDynamicModule("IdPages");
        foreach (var id in Ids.Types)
        {
            Define($"/{id.Name}/{{Id}}/{{Optional?}}", $"{id.Name}Page", typeof(IdPage<>).MakeGenericType(id));
            Define($"/forms/{id.Name}", $"{id.Name}Form", typeof(FormPage<>).MakeGenericType(id));
        }

        using var image = new MemoryStream();
        assembly.Save(image);
        image.Position = 0;
        return AssemblyLoadContext.Default.LoadFromStream(image);

        void Define(string route, string name, Type basePage)
        {
            var page = module.DefineType(name, TypeAttributes.Public, basePage);
            page.SetCustomAttribute(new(typeof(RouteAttribute).GetConstructors().Single(), [route]));
            page.CreateType();
        }
    }
}
