using System.Text.Json.Serialization;
using Domain;
using Microsoft.AspNetCore.Mvc;
using StrongIds;

var builder = WebApplication.CreateSlimBuilder(["--urls=http://127.0.0.1:0", "--Far=od5", "--Near=pa6"]);
builder.Logging.ClearProviders();
builder.Services.ConfigureHttpJsonOptions(options => options.SerializerOptions.TypeInfoResolverChain.Insert(0, ShopJson.Default));
builder.Services.AddOpenApi(options => options.UseStrongIds());

await using var app = builder.Build();
app.MapGet("/{far}/{near}", (OrderId far, ParcelId near, ParcelId[] more, [FromHeader] ParcelId? absent) => new Pair(far, near, more));
app.MapOpenApi("/openapi.json");
await app.StartAsync();

using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = new(app.Urls.Single()) };
foreach (var path in new[] { "/od1/pa2?more=PA3&more=PA4", "/PA1/PA2", "/OD1/OD2" })
{
    using var response = await client.GetAsync(path);
    Console.WriteLine($"{(int)response.StatusCode} {await response.Content.ReadAsStringAsync()}".Trim());
}

var settings = app.Configuration.Get<Settings>()!;
var isGenerated = typeof(Pair).Assembly.GetTypes().Any(type => type.Namespace == "Microsoft.AspNetCore.Http.Generated");
Console.WriteLine($"generated delegates: {isGenerated}");
Console.WriteLine($"configured: {app.Configuration.GetValue<OrderId>("Far")} {settings.FarId} {settings.NearId}");
Console.WriteLine($"described: {(await client.GetStringAsync("/openapi.json")).Contains("^PA[0-9]{1,19}$", StringComparison.Ordinal)}");

[StrongId(Kind.Sequence, Prefix = "PA")]
[JsonConverter(typeof(StrongIdJsonConverter<ParcelId>))]
internal readonly partial struct ParcelId : IParsable<ParcelId>;

internal sealed record Pair(OrderId Far, ParcelId Near, ParcelId[] More);

internal sealed class Settings
{
    public string Near { get; set; } = "";

    public string Far { get; set; } = "";

    public OrderId FarId => OrderId.Parse(Far);

    public ParcelId NearId => ParcelId.Parse(Near);
}

[JsonSerializable(typeof(Pair))]
internal sealed partial class ShopJson : JsonSerializerContext;
