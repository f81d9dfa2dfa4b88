using System.Reflection;
using System.Text.Json;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Mvc;
using NJsonSchema;
using NJsonSchema.Generation.TypeMappers;
using NSwag.Generation;
using NSwag.Generation.AspNetCore;
using StrongIds.CompilerServices;

namespace StrongIds.Web.Tests;

public sealed record Parcel<TId>(TId Id, TId? Optional, List<TId> List, TId?[] Sparse, Dictionary<TId, TId> Keyed)
    where TId : struct;

[ApiController]
[Route("parcels")]
public sealed class ParcelsController : ControllerBase
{
    [HttpGet("{id}")]
    public ActionResult<PlaceId> Find(OrderId id, SeatId? seat, [FromQuery] List<SeatId> seats, [FromHeader] BinId bin) => Ok(new { id, seat, seats, bin });

    [HttpPost]
    public ActionResult<Booking> Send([FromForm] OrderId order, [FromForm] SeatId seat) => Ok(new { order, seat });
}

public sealed class NSwagTests
{
    [Theory]
    [InlineData(SchemaType.OpenApi3)]
    [InlineData(SchemaType.Swagger2)]
    public async Task Every_id_is_a_scalar_in_bodies_and_parameters(SchemaType version)
    {
        var document = await DocumentAsync(
            services => (version == SchemaType.OpenApi3 ? services.AddOpenApiDocument(Configure) : services.AddSwaggerDocument(Configure)),
            app => Ids.Types.ToList().ForEach(type => Map(app, type)));

        Assert.All(Ids.Types, type =>
        {
            var operation = document["paths"]![$"/{type.Name}/{{id}}"]!["get"]!;
            var parameters = operation["parameters"]!.AsArray().Select(parameter => parameter!["schema"] ?? parameter).ToList();
            var members = Components(document)[$"ParcelOf{type.Name}"]!["properties"]!;
            JsonNode?[] places =
            [
                parameters[0], parameters[1], parameters[2]["items"],
                members["id"], members["optional"], members["list"]!["items"], members["sparse"]!["items"], members["keyed"]!["additionalProperties"],
            ];

            Assert.All(places, schema => AssertDescribes(type, schema));
            Assert.False(Components(document).ContainsKey(type.Name));
            if (version == SchemaType.OpenApi3)
            {
                Assert.Equal([null, true], new[] { members["id"], members["optional"] }.Select(schema => schema!["nullable"]?.GetValue<bool>()));
            }
        });

        static void Configure(AspNetCoreOpenApiDocumentGeneratorSettings settings) => settings.UseStrongIds();
    }

    [Fact]
    public void NJsonSchema_accepts_the_json_of_every_id_and_refuses_wrong_text() => Assert.All(Ids.Samples.Where(sample => Ids.CanBeValidated(sample.Id)), sample =>
    {
        var schema = JsonSchema.FromType(sample.Type, new AspNetCoreOpenApiDocumentGeneratorSettings().UseStrongIds().SchemaSettings);

        Assert.Empty(schema.Validate(JsonSerializer.Serialize(sample.Id)));
        Assert.NotEmpty(schema.Validate(JsonSerializer.Serialize(new string('z', 500))));
    });

    [Fact]
    public async Task A_controllers_route_query_header_form_and_result_are_described()
    {
        var document = await DocumentAsync(
            services =>
            {
                services.AddControllers();
                // begin-snippet: nswag-set-up
                services.AddOpenApiDocument(settings => settings.UseStrongIds());
                // end-snippet
                return services;
            },
            app => app.MapControllers());
        var find = document["paths"]!["/parcels/{id}"]!["get"]!;
        var parameters = find["parameters"]!.AsArray().ToDictionary(parameter => $"{parameter!["name"]}", parameter => parameter!["schema"]);
        var form = document["paths"]!["/parcels"]!["post"]!["requestBody"]!["content"]!.AsObject().First().Value!["schema"]!["properties"]!;

        AssertDescribes(typeof(OrderId), parameters["id"]);
        AssertDescribes(typeof(SeatId), parameters["seat"]);
        AssertDescribes(typeof(SeatId), parameters["seats"]!["items"]);
        AssertDescribes(typeof(BinId), parameters["bin"]);
        AssertDescribes(typeof(PlaceId), find["responses"]!["200"]!["content"]!["application/json"]!["schema"]);
        AssertDescribes(typeof(OrderId), form["order"]);
        AssertDescribes(typeof(SeatId), form["seat"]);
        Assert.Equal("""["order","place","seats"]""", Components(document)["Booking"]!["required"]!.ToJsonString());
    }

    [Fact]
    public async Task An_id_that_is_internal_to_another_project_is_a_scalar_component()
    {
        var type = EveryId.Internal.GetType();
        var document = await DocumentAsync(services => services.AddOpenApiDocument(settings => settings.UseStrongIds()), app => Map(app, type));

        AssertDescribes(type, Components(document)[type.Name]);
    }

    [Fact]
    public async Task A_type_mapper_that_came_before_is_kept()
    {
        var document = await DocumentAsync(
            services => services.AddOpenApiDocument(settings =>
            {
                settings.SchemaSettings.TypeMappers.Add(new PrimitiveTypeMapper(typeof(OrderId), schema => schema.Format = "mine"));
                settings.UseStrongIds();
            }),
            app => Map(app, typeof(OrderId)));

        Assert.Equal("""{"format":"mine"}""", Components(document)["ParcelOfOrderId"]!["properties"]!["id"]!.ToJsonString());
    }

    [Fact]
    public async Task With_no_set_up_an_id_is_misstated_as_an_object()
    {
        var document = await DocumentAsync(services => services.AddOpenApiDocument(), app => Map(app, typeof(OrderId)));

        Assert.Equal("object", $"{Components(document)["OrderId"]!["type"]}");
    }

    private static void Map(WebApplication app, Type id) =>
        app.MapGet($"/{id.Name}/{{id}}", Delegate.CreateDelegate(
            typeof(Func<,,,>).MakeGenericType(id, typeof(Nullable<>).MakeGenericType(id), id.MakeArrayType(), typeof(Parcel<>).MakeGenericType(id)),
            typeof(NSwagTests).GetMethod(nameof(Handle), BindingFlags.NonPublic | BindingFlags.Static)!.MakeGenericMethod(id)));

    private static Parcel<TId> Handle<TId>(TId id, TId? optional, TId[] list)
        where TId : struct => new(id, optional, [.. list], [], []);

    private static async Task<JsonNode> DocumentAsync(Func<IServiceCollection, IServiceCollection> setUp, Action<WebApplication> map)
    {
        await using var app = await TestApp.StartAsync(services => setUp(services.AddEndpointsApiExplorer()), map);
        return JsonNode.Parse((await app.Services.GetRequiredService<IOpenApiDocumentGenerator>().GenerateAsync("v1")).ToJson())!;
    }

    private static JsonObject Components(JsonNode document) => (document["definitions"] ?? document["components"]!["schemas"])!.AsObject();

    private static void AssertDescribes(Type type, JsonNode? schema)
    {
        var id = IdSchema.Find(type)!;
        Assert.NotNull(schema);
        Assert.Equal(
            (id.IsInteger ? "integer" : "string", id.Format, id.Pattern, id.MaxLength, id.CreateExample()?.ToJsonString(), null),
            ((string?)schema["type"], (string?)schema["format"], (string?)schema["pattern"], (int?)schema["maxLength"], (schema["example"] ?? schema["x-example"])?.ToJsonString(), schema["properties"]));
    }
}
