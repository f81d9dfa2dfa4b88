using System.Runtime.Serialization;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.OData;
using Microsoft.AspNetCore.OData.Query;
using Microsoft.AspNetCore.OData.Routing.Controllers;
using Microsoft.AspNetCore.TestHost;
using Microsoft.CodeAnalysis;
using Microsoft.OData.ModelBuilder;
using StrongIds.Generator.Tests;

namespace StrongIds.Web.Tests;

public sealed class Crate
{
    public int Id { get; set; }

    public OrderId Order { get; set; }
}

// begin-snippet: odata-text
public sealed class Pallet
{
    [IgnoreDataMember]
    public OrderId Order { get; set; }

    public string Id
    {
        get => Order.ToString();
        set => Order = OrderId.Parse(value);
    }
}
// end-snippet

#pragma warning disable CA1822 // An action is an instance method.
public sealed class CratesController : ODataController
{
    [EnableQuery]
    public Crate[] Get() => [new() { Id = 1, Order = new(42) }];
}

public sealed class PalletsController : ODataController
{
    [EnableQuery]
    public Pallet[] Get() => [new() { Order = new(42) }, new() { Order = new(7) }];
}

public sealed class ModellessController : ControllerBase
{
    [EnableQuery]
    [HttpGet("/modelless")]
    public IEnumerable<Crate> Get() => [new() { Id = 1, Order = new(42) }];
}
#pragma warning restore CA1822

public sealed class ODataTests
{
    private const string Model = "var model = new ODataConventionModelBuilder(); var crates = model.EntitySet<Crate>(\"Crates\");";

    private static readonly MetadataReference[] OData = Projects.Libraries("Microsoft.AspNetCore.OData", "Microsoft.OData.*");

    [Theory]
    [InlineData("/odata/Crates", """[{"Id":1,"Order":{}}]""")]
    [InlineData("/modelless?$select=Id,Order", """[{"Id":1}]""")]
    public async Task An_id_is_lost(string address, string json) => Assert.Equal(json, await GetAsync(address));

    [Fact]
    public async Task The_text_beside_an_ignored_id_serves_as_the_key_and_in_filters() =>
        Assert.Equal("""[{"Id":"OD42"}]""", await GetAsync("/odata/Pallets?$filter=Id eq 'OD42'"));

    [Theory]
    [InlineData(Model + "record Crate(OrderId Id);")]
    [InlineData(Model + "record Crate(int Id, List<Line> Lines); record Line(Local? Part); [StrongId(Kind.Uuid)] partial struct Local;")]
    [InlineData(Model + "crates.EntityType.Ignore(crate => crate.Order); record Crate(OrderId Order, OrderLineId Line);")]
    [InlineData("class Crates { [EnableQuery] public IQueryable<Crate>? Get() => null; } record Crate(OrderId Id);")]
    public async Task An_id_in_a_model_or_a_query_is_warned_of(string source)
    {
        var warning = Assert.Single(await AnalyzeAsync(source));

        Assert.Equal("STRID026", warning.Id);
        Assert.Matches(@"^OData cannot handle the ID .*\[IgnoreDataMember\]", Build.MessageOf(warning));
    }

    [Theory]
    [InlineData(Model + "record Crate(string Id, [property: System.Runtime.Serialization.IgnoreDataMember] OrderId Order);")]
    [InlineData(Model + "crates.EntityType.Ignore(crate => crate.Order); record Crate(string Id, OrderId Order);")]
    public async Task An_id_that_the_model_ignores_is_not(string source) => Assert.Empty(await AnalyzeAsync(source));

    private static Task<List<Diagnostic>> AnalyzeAsync(string source) =>
        Projects.AnalyzeAsync("using Microsoft.AspNetCore.OData.Query; using Microsoft.OData.ModelBuilder;" + source, OData);

    private static async Task<string> GetAsync(string address)
    {
        var model = new ODataConventionModelBuilder();
        model.EntitySet<Crate>("Crates");
        model.EntitySet<Pallet>("Pallets");
        await using var app = await TestApp.StartAsync(
            services => services.AddControllers().AddOData(options => options.Filter().Select().AddRouteComponents("odata", model.GetEdmModel())),
            app => app.MapControllers());

        var body = JsonNode.Parse(await app.GetTestClient().GetStringAsync(address))!;
        return (body is JsonObject ? body["value"]! : body).ToJsonString();
    }
}
