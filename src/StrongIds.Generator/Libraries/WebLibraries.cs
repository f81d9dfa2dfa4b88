using static StrongIds.Generator.Libraries.SetUpEdit;

namespace StrongIds.Generator.Libraries;

/// <summary>The web libraries among <see cref="KnownLibraries"/>. Once added to a host, each may meet any ID.</summary>
internal static class WebLibraries
{
    public const string BlazorPackage = "StrongIds.Blazor";
    public const string AddToBlazor = "AddBlazorStrongIds()";

    private const string Use = "UseStrongIds()";
    private const string Services = "Microsoft.Extensions.DependencyInjection.";

    private static readonly string[] BlazorHosts =
    [
        "AddRazorComponents", "AddServerSideBlazor", "CreateDefault",
        "AddMauiBlazorWebView", "AddWindowsFormsBlazorWebView", "AddWpfBlazorWebView",
    ];

    public static readonly IReadOnlyList<Library> All =
    [
        // Without our package, BlazorAnalyzer marks the components that need it.
        new("Blazor", "Microsoft.AspNetCore.Components", Services + "BlazorStrongIdsExtensions")
        {
            KnownType = "StrongIds.Blazor.SupplyIdFromQueryAttribute",
            Package = BlazorPackage,
            Harm = "cannot bind",
            SetUps = ["AddBlazorStrongIds"],
            HasOwnCallName = true,
            BlanketUses = BlazorHosts,
            Sites = [.. BlazorHosts.Select(host => new SetUpSite(host, NextStatement, AddToBlazor))],
        },
        new("Hot Chocolate", "HotChocolate", Services + "HotChocolateStrongIds")
        {
            KnownType = "HotChocolate.Execution.Configuration.IRequestExecutorBuilder",
            Harm = "would make an object type of",
            SetUps = ["UseStrongIds"],
            IsOneService = true,
            BlanketUses = ["AddGraphQL", "AddGraphQLServer"],
            Sites = [new("AddGraphQL", Chain, Use), new("AddGraphQLServer", Chain, Use)],
        },
        OpenApi(
            new("Microsoft.AspNetCore.OpenApi", "Microsoft.AspNetCore.OpenApi", Services + "OpenApiStrongIds")
            {
                KnownType = "Microsoft.AspNetCore.OpenApi.OpenApiOptions",
            },
            "AddOpenApi"),
        OpenApi(
            new("NSwag", "NSwag", Services + "NSwagStrongIds")
            {
                KnownType = "NSwag.Generation.AspNetCore.AspNetCoreOpenApiDocumentGeneratorSettings",
            },
            "AddOpenApiDocument",
            "AddSwaggerDocument"),
        OpenApi(
            new("Swashbuckle", "Swashbuckle", Services + "SwashbuckleStrongIds")
            {
                KnownType = "Swashbuckle.AspNetCore.SwaggerGen.SwaggerGenOptions",
                IsOneService = true,
            },
            "AddSwaggerGen"),
    ];

    private static Library OpenApi(Library library, params string[] addingMethods) => library with
    {
        Package = "StrongIds.AspNetCore",
        Harm = "would misdescribe",
        SetUps = ["UseStrongIds"],
        BlanketUses = addingMethods,
        Sites = [.. addingMethods.Select(method => new SetUpSite(method, InLambdaOnFirst, Use))],
    };
}
