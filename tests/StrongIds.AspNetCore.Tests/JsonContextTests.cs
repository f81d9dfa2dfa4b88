using System.Net;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;
using Microsoft.AspNetCore.TestHost;

namespace StrongIds.AspNetCore.Tests;

/// <summary>IDs of this project and of another, deep in a type that the System.Text.Json generator serializes.</summary>
public sealed class JsonContextTests
{
    private const string Json = """{"parcels":[{"labels":{"PA1":{"near":"PA2","maybeNear":"PA3","far":"OD4","maybeFar":null,"rows":[5],"byOrder":{"OD6":"PA7"}}}}]}""";

    private static readonly Shipment Value = new([new(new() { [new(1)] = new(new(2), new ParcelId(3), new(4), null, [new(5)], new() { [new(6)] = new(7) }) })]);

    [Fact]
    public void The_contexts_own_options_write_and_read_ids()
    {
        Assert.Equal(Json, JsonSerializer.Serialize(Value, ShipmentContext.Default.Shipment));
        Assert.Equal(Json, JsonSerializer.Serialize(JsonSerializer.Deserialize(Json, ShipmentContext.Default.Shipment), ShipmentContext.Default.Shipment));
    }

    [Fact]
    public async Task The_context_alone_in_the_resolver_chain_writes_reads_and_refuses_ids()
    {
        await using var app = await TestApp.StartAsync(
            services => services.ConfigureHttpJsonOptions(options =>
            {
                options.SerializerOptions.TypeInfoResolverChain.Clear();
                options.SerializerOptions.TypeInfoResolverChain.Add(ShipmentContext.Default);
            }),
            app => app.MapPost("/", (Shipment shipment) => shipment));

        using var good = await app.GetTestClient().PostAsync("/", Body(Json));
        using var bad = await app.GetTestClient().PostAsync("/", Body(Json.Replace("PA7", "OD7", StringComparison.Ordinal)));

        Assert.Equal(Json, await good.Content.ReadAsStringAsync());
        Assert.Equal(HttpStatusCode.BadRequest, bad.StatusCode);
    }

    private static StringContent Body(string json) => new(json, Encoding.UTF8, "application/json");
}

[StrongId(Kind.Sequence, Prefix = "PA")]
[JsonConverter(typeof(StrongIdJsonConverter<ParcelId>))]
internal readonly partial struct ParcelId;

internal sealed record Shipment(List<Parcel> Parcels);

internal sealed record Parcel(Dictionary<ParcelId, Label> Labels);

internal sealed record Label(ParcelId Near, ParcelId? MaybeNear, OrderId Far, OrderId? MaybeFar, RowId[] Rows, Dictionary<OrderId, ParcelId> ByOrder);

[JsonSourceGenerationOptions(PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase)]
[JsonSerializable(typeof(Shipment))]
internal sealed partial class ShipmentContext : JsonSerializerContext;
