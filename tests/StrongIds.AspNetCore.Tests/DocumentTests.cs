using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using Microsoft.AspNetCore.TestHost;
using Microsoft.OpenApi;

namespace StrongIds.AspNetCore.Tests;

/// <summary>The documents that both OpenAPI libraries serve.</summary>
public sealed class DocumentTests(Shop shop) : IClassFixture<Shop>
{
    private const string Order = "string ^OD[0-9]{1,19}$ \"OD42\"";

    public static TheoryData<string, string> Operations => new()
    {
        { "OpenApi", "minimal" },
        { "OpenApi", "mvc" },
        { "Swashbuckle", "minimal" },
        { "Swashbuckle", "mvc" },
    };

    [Theory]
    [MemberData(nameof(Operations))]
    public void Parameters_are_scalars(string library, string style)
    {
        JsonNode Parameter(string path) => Assert.Single(shop.Documents[library]["paths"]![$"/{style}/{path}"]!["get"]!["parameters"]!.AsArray())!["schema"]!;

        Assert.All(["route/{id}", "query", "optional", "header", "grouped"], path => Assert.Equal(Order, Summary(Parameter(path))));
        Assert.Equal(Order, Summary(Parameter("array")["items"]));
        Assert.Equal("integer int64 42", Summary(Parameter("number/{id}")));
        Assert.StartsWith("string ^OD[0-9]{1,19}~", Summary(Parameter("shift/{id}")));
    }

    [Theory]
    [MemberData(nameof(Operations))]
    public void Form_fields_are_scalars(string library, string style) => Assert.All(["form", "model"], path =>
    {
        var document = shop.Documents[library];
        var form = document["paths"]![$"/{style}/{path}"]!["post"]!["requestBody"]!["content"]!.AsObject().First().Value!["schema"]!;
        var fields = (form["$ref"] is null ? form : document["components"]!["schemas"]!["OrderForm"]!)["properties"]!;

        Assert.Equal(Order, Summary(Assert.Single(fields.AsObject()).Value));
    });

    [Theory]
    [MemberData(nameof(Operations))]
    public void Responses_are_scalars(string library, string style)
    {
        JsonNode Response(string path, string method) =>
            shop.Documents[library]["paths"]![$"/{style}/{path}"]![method]!["responses"]!["200"]!["content"]!["application/json"]!["schema"]!;

        Assert.Equal("integer int64 42", Summary(Response("number/{id}", "get")));
        Assert.Equal(Order, Summary(Response("basket", "post")["items"]));
    }

    [Theory]
    [InlineData("OpenApi")]
    [InlineData("Swashbuckle")]
    public void Members_items_and_nullables_of_a_body_are_scalars(string library)
    {
        var schemas = shop.Documents[library]["components"]!["schemas"]!;
        var basket = schemas["Basket"]!["properties"]!;

        Assert.All(
            [basket["id"], basket["list"]!["items"], basket["secondList"]!["items"], basket["nested"]!["items"]!["items"], basket["keyed"]!["additionalProperties"]],
            schema => Assert.Equal(Order, Summary(schema)));
        Assert.All(
            [basket["previous"], basket["sparse"]!["items"], basket["sparseKeyed"]!["additionalProperties"]],
            schema => Assert.Equal($"null {Order}", Summary(schema)));
        Assert.Null(basket["note"]!["pattern"]);
        Assert.Equal(["Basket", "Echo", "OrderForm"], schemas.AsObject().Select(schema => schema.Key).Order());
    }

    [Theory]
    [InlineData("OpenApi")]
    [InlineData("Swashbuckle")]
    public void Two_ids_of_one_name_keep_their_own_schemas(string library)
    {
        var basket = shop.Documents[library]["components"]!["schemas"]!["Basket"]!["properties"]!;

        Assert.Equal(["SH42", "TI42"], new[] { basket["shelf"], basket["till"] }.Select(schema => (string?)schema!["example"]));
    }

    [Fact]
    public async Task An_id_that_is_internal_to_another_project_is_a_scalar_too()
    {
        await using var app = await TestApp.StartAsync(
            services => services.AddEndpointsApiExplorer().AddOpenApi(options => options.UseStrongIds()).AddSwaggerGen(options => options.UseStrongIds()),
            app =>
            {
                app.MapOpenApi();
                app.MapSwagger();
                app.MapGet("/", () => Results.Ok()).Produces(200, EveryId.Internal.GetType());
            });

        var swagger = await Get(app, "/swagger/v1/swagger.json");

        Assert.Equal("string ^HID[0-9]{1,19}$ \"HID42\"", Summary(RootResponse(await Get(app, "/openapi/v1.json"))));
        Assert.Equal("string ^HID[0-9]{1,19}$ \"HID42\"", Summary(swagger["components"]!["schemas"]!["InternalId"]));
    }

    [Fact]
    public async Task Under_WriteAsString_a_number_is_described_as_a_string()
    {
        await using var app = await TestApp.StartAsync(
            services => services
                .ConfigureHttpJsonOptions(options => options.SerializerOptions.NumberHandling = JsonNumberHandling.WriteAsString)
                .AddOpenApi(options => options.UseStrongIds().OpenApiVersion = OpenApiSpecVersion.OpenApi3_0),
            app =>
            {
                app.MapOpenApi();
                app.MapGet("/", () => new RowId(1));
            });

        Assert.Equal("string ^-?[0-9]{1,19}$ \"42\"", Summary(RootResponse(await Get(app, "/openapi/v1.json"))));
    }

    private static async Task<JsonNode> Get(WebApplication app, string path) => JsonNode.Parse(await app.GetTestClient().GetStringAsync(path))!;

    private static JsonNode? RootResponse(JsonNode document) => document["paths"]!["/"]!["get"]!["responses"]!["200"]!["content"]!["application/json"]!["schema"];

    // OpenAPI 3.0 says "nullable", and 3.1 lists null among the types.
    private static string Summary(JsonNode? schema)
    {
        Assert.NotNull(schema);
        Assert.Null(schema["properties"]);
        var types = schema["type"] is JsonArray list ? string.Join(' ', list.Select(type => (string?)type).Order()) : (string?)schema["type"];
        string?[] parts = [(bool?)schema["nullable"] == true ? "null" : null, types, (string?)schema["format"], (string?)schema["pattern"], schema["example"]?.ToJsonString()];
        return string.Join(' ', parts.OfType<string>());
    }
}
