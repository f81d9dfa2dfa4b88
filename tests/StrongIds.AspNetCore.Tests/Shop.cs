using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Routing;
using Microsoft.AspNetCore.TestHost;

namespace StrongIds.AspNetCore.Tests;

/// <summary>The same endpoints as minimal APIs and as a controller, described by both OpenAPI libraries.</summary>
public sealed class Shop : IAsyncLifetime
{
    private WebApplication _app = null!;

    public HttpClient Client { get; private set; } = null!;

    public Dictionary<string, JsonNode> Documents { get; } = [];

    public async Task InitializeAsync()
    {
        _app = await TestApp.StartAsync(AddServices, Map);
        Client = _app.GetTestClient();
        Documents["OpenApi"] = JsonNode.Parse(await Client.GetStringAsync("/openapi/v1.json"))!;
        Documents["Swashbuckle"] = JsonNode.Parse(await Client.GetStringAsync("/swagger/v1/swagger.json"))!;
    }

    public async Task DisposeAsync() => await _app.DisposeAsync();

    private static void AddServices(IServiceCollection services)
    {
        services.AddControllers();
        services.AddEndpointsApiExplorer();
        services.AddOpenApi(options => options.UseStrongIds());

        // begin-snippet: swashbuckle-set-up
        services.AddSwaggerGen(options => options.UseStrongIds());
        // end-snippet
    }

    private static void Map(WebApplication app)
    {
        app.MapControllers();
        app.MapOpenApi();
        app.MapSwagger();

        var minimal = app.MapGroup("/minimal").DisableAntiforgery();
        minimal.MapGet("/route/{id}", (OrderId id) => $"{id}").WithName("minimal");
        minimal.MapGet("/query", (OrderId id) => $"{id}");
        minimal.MapGet("/optional", (OrderId? id) => $"{id}");
        minimal.MapGet("/array", (OrderId[] id) => string.Join(' ', id));
        minimal.MapGet("/header", ([FromHeader] OrderId id) => $"{id}");
        minimal.MapGet("/grouped", ([AsParameters] OrderForm form) => $"{form.Id}");
        minimal.MapPost("/form", ([FromForm] OrderId id) => $"{id}");
        minimal.MapPost("/model", ([FromForm] OrderForm form) => $"{form.Id}");
        minimal.MapPost("/body", (OrderForm body) => $"{body.Id}");
        minimal.MapGet("/link", (LinkGenerator links) => links.GetPathByName("minimal", new { id = new OrderId(42), also = new[] { new RowId(1), new RowId(-2) } }));
        minimal.MapGet("/shift/{id}", (ShiftId id, LinkGenerator links) => new Echo(id, links.GetPathByName("shift", new { id }))).WithName("shift");
        minimal.MapGet("/number/{id}", (RowId id) => id);
        minimal.MapPost("/basket", (Basket basket) => new[] { basket.Id });
    }
}

[ApiController]
[Route("mvc")]
[System.Diagnostics.CodeAnalysis.SuppressMessage("Performance", "CA1822", Justification = "MVC finds instance methods only.")]
public sealed class ShopController : ControllerBase
{
    [HttpGet("route/{id}")]
    public string FromRoute(OrderId id) => $"{id}";

    [HttpGet("query")]
    public string Query(OrderId id) => $"{id}";

    [HttpGet("optional")]
    public string Optional(OrderId? id) => $"{id}";

    [HttpGet("array")]
    public string Array([FromQuery] List<OrderId> id) => string.Join(' ', id);

    [HttpGet("header")]
    public string Header([FromHeader] OrderId id) => $"{id}";

    [HttpGet("grouped")]
    public string Grouped([FromQuery] OrderForm form) => $"{form.Id}";

    [HttpPost("form")]
    public string Form([FromForm] OrderId id) => $"{id}";

    [HttpPost("model")]
    public string Model([FromForm] OrderForm form) => $"{form.Id}";

    [HttpPost("body")]
    public string Body(OrderForm body) => $"{body.Id}";

    [HttpGet("link")]
    public string? Link() => Url.Action(nameof(FromRoute), new { id = new OrderId(42), also = new[] { new RowId(1), new RowId(-2) } });

    [HttpGet("shift/{id}")]
    public Echo Shift(ShiftId id) => new(id, Url.Action(nameof(Shift), new { id }));

    [HttpGet("number/{id}")]
    public RowId Number(RowId id) => id;

    [HttpPost("basket")]
    public OrderId[] Post(Basket basket) => [basket.Id];
}

public sealed class OrderForm
{
    public OrderId Id { get; set; }
}

public sealed record Echo(ShiftId Id, string? Link);

public sealed record Basket(
    OrderId? Previous,
    OrderId Id,
    List<OrderId> List,
    List<OrderId> SecondList,
    OrderId?[] Sparse,
    OrderId[][] Nested,
    Dictionary<CustomerId, OrderId> Keyed,
    Dictionary<string, OrderId?> SparseKeyed,
    Shelf.Id Shelf,
    Till.Id Till,
    string Note);

public static partial class Shelf
{
    [StrongId(Kind.Sequence, Prefix = "SH", Name = "shelf_seq")]
    public readonly partial struct Id;
}

public static partial class Till
{
    [StrongId(Kind.Sequence, Prefix = "TI", Name = "till_seq")]
    public readonly partial struct Id;
}
