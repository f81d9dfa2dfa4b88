namespace StrongIds.Adoption.Tests;

/// <summary>Routes, bodies and OpenAPI, through a server in memory.</summary>
public sealed class WebTests
{
    private static readonly string[] AspNetCore =
    [
        .. Directory.GetFiles(Path.GetDirectoryName(typeof(Microsoft.AspNetCore.Http.HttpContext).Assembly.Location)!, "Microsoft.*.dll")
            .Select(path => Path.GetFileNameWithoutExtension(path)),
        "Microsoft.AspNetCore.OpenApi", "Microsoft.AspNetCore.TestHost", "Microsoft.OpenApi",
    ];

    private static readonly Application Api = Shops.Probing(
        """
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseTestServer();
        builder.Services.AddRouting();
        builder.Services.AddOpenApi();
        await using var app = builder.Build();
        app.MapOpenApi();
        app.MapGet("/orders/{id:int}", (int id) => db.Orders.Find(id)).WithName("order");
        app.MapGet("/orders", (int? buyer) => db.Orders.Where(o => o.CustomerId == buyer).Select(o => o.Id).ToList());
        app.MapPost("/orders", (Placing placing) =>
        {
            var placed = db.Add(new Order { CustomerId = placing.CustomerId }).Entity;
            db.SaveChanges();
            return TypedResults.CreatedAtRoute(placed.Id, "order", new { placed.Id });
        });
        await app.StartAsync();
        var client = app.GetTestClient();
        foreach (var path in new[] { "/orders/1", "/orders/x", "/orders", "/orders?buyer=1", "/orders?buyer=x" })
        {
            var response = await client.GetAsync(path);
            Note($"{response.StatusCode} {await response.Content.ReadAsStringAsync()}");
        }

        var created = await client.PostAsJsonAsync("/orders", JsonDocument.Parse("{\"customerId\":1}"));
        Note($"{created.Headers.Location} {await created.Content.ReadAsStringAsync()}");
        var document = await client.GetFromJsonAsync<JsonElement>("/openapi/v1.json");
        Note(document.GetProperty("components").GetProperty("schemas").GetProperty("Order").GetProperty("properties").GetProperty("id").GetProperty("format"));
        """,
        "public record Placing(int CustomerId);",
        """
        using System.Net.Http.Json;
        using Microsoft.AspNetCore.Builder;
        using Microsoft.AspNetCore.Http;
        using Microsoft.AspNetCore.TestHost;
        using Microsoft.Extensions.DependencyInjection;
        """);

    [Fact]
    public async Task Requests_and_responses_are_unchanged()
    {
        var outcome = await Outcome.AdoptAsync(Api with { With = [.. AspNetCore, "StrongIds.AspNetCore"] });

        outcome.Has("(OrderId id) =>", "(CustomerId? buyer) =>", "Placing(CustomerId CustomerId)", "AddOpenApi(options => options.UseStrongIds())");
    }

    [Fact]
    public async Task A_project_that_sees_no_entity_keeps_its_primitives_and_gets_its_OpenAPI_set_up()
    {
        const string Library = """
            using Microsoft.Extensions.DependencyInjection;

            public record Receipt(int OrderId);

            public static class Defaults
            {
                public static void Add(IServiceCollection services) => services.AddOpenApi("v1", options => options.ShouldInclude = _ => true);
            }
            """;

        var outcome = await Outcome.AdoptAsync(
            Shops.Probing("Note(new Receipt(order.Id));") with { Library = Library, With = [.. AspNetCore, "StrongIds.AspNetCore"] });

        outcome.Has("new Receipt(order.Id.Value)", "_ => true; options.UseStrongIds(); }");
    }

    [Fact]
    public async Task A_warning_that_would_fail_the_build_stops_the_keys()
    {
        var outcome = await Outcome.OfAsync(Api with { With = AspNetCore, TreatsWarningsAsErrors = true });

        await outcome.IsOnlyExplainedAsync("StrongIds.AspNetCore");
    }

    [Fact]
    public async Task Filters_go_on_seeing_primitives()
    {
        var application = Shops.Probing(
            """
            var builder = WebApplication.CreateEmptyBuilder(new());
            builder.WebHost.UseTestServer();
            builder.Services.AddSingleton(db).AddControllersWithViews().AddApplicationPart(typeof(Probe).Assembly);
            await using var app = builder.Build();
            app.MapControllers();
            app.MapGet("/minimal/{id}", (int id) => db.Orders.Find(id))
                .AddEndpointFilter(async (call, next) => call.Arguments[0] is 2 ? "refused" : await next(call));
            await app.StartAsync();
            Note(await app.GetTestClient().GetStringAsync("/minimal/2"));
            Note((await app.GetTestClient().GetAsync("/action/2")).StatusCode);
            """,
            """
            public class OrdersController(Shop db) : Controller
            {
                [TempData] public int LastId { get; set; }
                [HttpGet("action/{id}")] public Order Get(int id) => db.Orders.Find(LastId = id);
                public override void OnActionExecuting(Microsoft.AspNetCore.Mvc.Filters.ActionExecutingContext call) =>
                    call.Result = call.ActionArguments["id"] is 2 ? StatusCode(403) : null;
            }
            """,
            """
            using Microsoft.AspNetCore.Builder;
            using Microsoft.AspNetCore.Http;
            using Microsoft.AspNetCore.Mvc;
            using Microsoft.AspNetCore.TestHost;
            using Microsoft.Extensions.DependencyInjection;
            """);

        await Outcome.AdoptAsync(application with { With = AspNetCore });
    }

    [Fact]
    public async Task Bodies_stay_what_a_JSON_context_lists()
    {
        const string Endpoints = """
            public abstract class Known() : System.Text.Json.Serialization.JsonSerializerContext(null)
            {
                public static void Map(WebApplication app, Shop db) =>
                    app.MapPost("/{buyer}", (int buyer, List<int> ids) => db.Orders.First(o => o.CustomerId == buyer && ids.Contains(o.Id)).Id);
            }
            public class OrdersController(Shop db) : Microsoft.AspNetCore.Mvc.ControllerBase
            {
                public List<int> All() => db.Orders.Select(o => o.Id).ToList();
            }
            """;

        var outcome = await Outcome.OfAsync(Shops.Probing("", Endpoints, "using Microsoft.AspNetCore.Builder;") with { With = AspNetCore });

        outcome.Has("(CustomerId buyer, List<int> ids)", ")).Id.Value);", "List<int> All()");
    }
}
