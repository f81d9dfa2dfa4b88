using System.Text.Json.Serialization;
using Domain;
using StrongIds;

// Each of these would compile and go wrong at run time, since one generator cannot see what another writes.
var app = WebApplication.Create();
app.MapGet("/{id}", (RoutedId id) => "found");
app.Configuration.Get<NearSettings>();
app.Configuration.Get<FarSettings>();

[StrongId(Kind.Identity)]
internal readonly partial struct RoutedId;

[StrongId(Kind.Identity)]
internal readonly partial struct ConfiguredId;

[StrongId(Kind.Identity)]
internal readonly partial struct SerializedId;

internal sealed class NearSettings
{
    public ConfiguredId Id { get; set; }
}

internal sealed class FarSettings
{
    public List<OrderId> Ids { get; set; } = [];
}

internal sealed record Inner(Dictionary<string, SerializedId?[]> Ids);

internal sealed record Outer(List<Inner> Inners);

[JsonSerializable(typeof(Outer))]
internal sealed partial class ShopJson : JsonSerializerContext;
