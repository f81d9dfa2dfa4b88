using System.ComponentModel;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Schema;
using System.Text.Json.Serialization;
using Microsoft.Extensions.AI;
using ModelContextProtocol.Server;
using NJsonSchema;
using StrongIds.CompilerServices;

namespace StrongIds.Web.Tests;

/// <summary>The framework's exporter, and the tool definitions that are built on it.</summary>
public sealed partial class JsonSchemaTests
{
    private const string Order = """{"type":"string","title":"OrderId","examples":["OD42"],"pattern":"^OD[0-9]{1,19}$"}""";

    private static readonly JsonSchemaExporterOptions Exporting = JsonSchemaExporterOptions.Default.WithStrongIds();

    [Fact]
    public Task Every_ids_schema_accepts_its_json_and_refuses_other_text() => Ids.CheckAllAsync<Exported>();

    [Fact]
    public Task Every_id_is_described_to_a_model_and_reaches_the_tool() => Ids.CheckAllAsync<Tool>();

    [Fact]
    public void An_id_has_its_type_name_example_and_pattern()
    {
        // begin-snippet: json-schema-set-up
        var exporting = JsonSchemaExporterOptions.Default.WithStrongIds();
        var schema = JsonSerializerOptions.Web.GetJsonSchemaAsNode(typeof(OrderId), exporting);
        // end-snippet

        Assert.Equal(Order, schema.ToJsonString());
    }

    [Fact]
    public void A_tool_keeps_its_description_and_its_required_parameters()
    {
        // begin-snippet: ai-set-up
        var tool = AIFunctionFactory.Create(CancelOrder, new AIFunctionFactoryOptions
        {
            JsonSchemaCreateOptions = AIJsonSchemaCreateOptions.Default.WithStrongIds(),
        });
        // end-snippet

        Assert.Equal(
            $$"""{"type":"object","properties":{"order":{"description":"The order",{{Order[1..]}}},"required":["order"]}""",
            JsonSerializer.Serialize(tool.JsonSchema));
    }

    [Fact]
    public void An_mcp_tool_takes_the_same_options()
    {
        var tool = McpServerTool.Create((OrderId id) => 1, new() { SchemaCreateOptions = AIJsonSchemaCreateOptions.Default.WithStrongIds() });

        Assert.Equal(Order, JsonSerializer.Serialize(tool.ProtocolTool.InputSchema.GetProperty("properties").GetProperty("id")));
    }

    [Fact]
    public void A_source_generated_context_gives_the_same_schema() => Assert.Equal(
        Export(typeof(Parcel<OrderId>)).ToJsonString(), Generated.Default.ParcelOrderId.GetJsonSchemaAsNode(Exporting).ToJsonString());

    [Fact]
    public void Numbers_that_are_written_as_strings_are_described_as_strings() =>
        Assert.Equal("string", $"{Export(typeof(SeatId), new(JsonSerializerOptions.Default) { NumberHandling = JsonNumberHandling.WriteAsString })["type"]}");

    [Fact]
    public void An_id_with_a_converter_of_the_users_is_left_alone()
    {
        var options = new JsonSerializerOptions(JsonSerializerOptions.Default) { Converters = { new AsNumber() } };

        Assert.Equal("true", Export(typeof(OrderId), options).ToJsonString());
        Assert.Null(Export(typeof(OrderId[]), options)["items"]);
        Assert.Equal("true", Export(typeof(Converted))["properties"]!["Id"]!.ToJsonString());
    }

    [Fact]
    public void The_users_own_options_are_kept_and_their_transform_comes_after()
    {
        var exporting = new JsonSchemaExporterOptions { TreatNullObliviousAsNonNullable = true, TransformSchemaNode = (_, schema) => schema["title"]!.DeepClone() }.WithStrongIds();
        var creating = new AIJsonSchemaCreateOptions { TransformSchemaNode = (_, schema) => new JsonObject { ["seen"] = $"{schema["title"]}" } }.WithStrongIds();

        Assert.True(exporting.TreatNullObliviousAsNonNullable);
        Assert.Equal("OrderId", $"{JsonSerializerOptions.Default.GetJsonSchemaAsNode(typeof(OrderId), exporting)}");
        Assert.Equal("OrderId", AIJsonUtilities.CreateJsonSchema(typeof(OrderId), inferenceOptions: creating).GetProperty("seen").GetString());
    }

    [Fact]
    public void With_no_set_up_the_schema_allows_anything()
    {
        Assert.Equal("true", JsonSerializerOptions.Default.GetJsonSchemaAsNode(typeof(OrderId)).ToJsonString());
        Assert.Equal("true", AIFunctionFactory.Create((OrderId id) => id).JsonSchema.GetProperty("properties").GetProperty("id").GetRawText());
    }

    private static string CancelOrder([Description("The order")] OrderId order) => $"{order} is cancelled";

    private static JsonNode Export(Type type, JsonSerializerOptions? options = null) => (options ?? JsonSerializerOptions.Default).GetJsonSchemaAsNode(type, Exporting);

    private sealed record Converted([property: JsonConverter(typeof(AsNumber))] OrderId Id);

    private sealed class AsNumber : JsonConverter<OrderId>
    {
        public override OrderId Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) => new(reader.GetInt64());

        public override void Write(Utf8JsonWriter writer, OrderId value, JsonSerializerOptions options) => writer.WriteNumberValue(value.Value);
    }

    [JsonSerializable(typeof(Parcel<OrderId>))]
    private sealed partial class Generated : JsonSerializerContext;

    private sealed class Exported : IIdCheck
    {
        public static async Task RunAsync<TId>(TId id, string wrong)
            where TId : struct, IStrongId<TId>
        {
            if (!Ids.CanBeValidated(id))
            {
                return;
            }

            var exported = Export(typeof(Parcel<TId>));
            var schema = await JsonSchema.FromJsonAsync(exported.ToJsonString());
            var parcel = JsonSerializer.SerializeToNode(new Parcel<TId>(id, null, [id], [id, null], new() { [id] = id }))!;
            Assert.Empty(schema.Validate(parcel.ToJsonString()));

            (string Member, JsonNode? Value)[] mistakes =
                [("Id", wrong), ("Id", null), ("Optional", wrong), ("List", new JsonArray(wrong)), ("Sparse", new JsonArray(wrong)), ("Keyed", new JsonObject { [$"{id}"] = wrong })];

            Assert.All(mistakes, mistake =>
            {
                var changed = parcel.DeepClone();
                changed[mistake.Member] = mistake.Value;
                Assert.NotEmpty(schema.Validate(changed.ToJsonString()));
            });

            var members = exported["properties"]!;
            Assert.Matches($"{members["Keyed"]!["propertyNames"]!["pattern"]}", $"{id}");
            Assert.Equal(IdSchema.Find(typeof(TId))!.CreateExample()!.ToJsonString(), members["Id"]!["examples"]![0]!.ToJsonString());
        }
    }

    private sealed class Tool : IIdCheck
    {
        public static async Task RunAsync<TId>(TId id, string wrong)
            where TId : struct, IStrongId<TId>
        {
            var tool = AIFunctionFactory.Create(
                (TId one, TId? optional, List<TId> list, Dictionary<TId, TId> keyed) => new Parcel<TId>(one, optional, list, [], keyed),
                new AIFunctionFactoryOptions { JsonSchemaCreateOptions = AIJsonSchemaCreateOptions.Default.WithStrongIds() });
            var parameters = JsonSerializer.SerializeToNode(tool.JsonSchema)!["properties"]!;
            var result = JsonSerializer.SerializeToNode(tool.ReturnJsonSchema)!["properties"]!;
            Assert.All(
                [parameters["one"], parameters["list"]!["items"], parameters["keyed"]!["additionalProperties"], result["id"]],
                schema => Assert.True(JsonNode.DeepEquals(Export(typeof(TId)), schema), $"{schema}"));
            Assert.True(JsonNode.DeepEquals(Export(typeof(TId?)), parameters["optional"]), $"{parameters["optional"]}");

            // A model's arguments arrive as JSON.
            AIFunctionArguments Arguments(object one) => new(JsonSerializer.SerializeToElement(new { one, optional = id, list = new[] { id }, keyed = new Dictionary<TId, TId> { [id] = id } })
                .Deserialize<Dictionary<string, object?>>());
            var parcel = ((JsonElement)(await tool.InvokeAsync(Arguments(id)))!).Deserialize<Parcel<TId>>(JsonSerializerOptions.Web)!;
            Assert.Equal([id, id, id, id], [parcel.Id, parcel.Optional!.Value, parcel.List.Single(), parcel.Keyed[id]]);

            var refusal = await Assert.ThrowsAsync<JsonException>(() => tool.InvokeAsync(Arguments(wrong)).AsTask());
            Assert.Contains($"is not a valid {typeof(TId).Name}", refusal.Message);
        }
    }
}
