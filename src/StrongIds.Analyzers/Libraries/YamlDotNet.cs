using StrongIds.Analyzers.SetUps;
using static StrongIds.Analyzers.SetUps.SetUpEdit;

namespace StrongIds.Analyzers.Libraries;

internal sealed class YamlDotNet() : Library("YamlDotNet", "YamlDotNet")
{
    public override AdoptionTraits Traits => AdoptionTraits.WritesOtherwise;

    public override IReadOnlyList<SetUp> SetUps { get; } =
    [
        new()
        {
            Uses = ["Serialize", "Deserialize"],
            Sites =
            [
                new("SerializerBuilder", Chain, "WithStrongIds()"),
                new("DeserializerBuilder", Chain, "WithStrongIds()"),
                new("Serializer", None, "new SerializerBuilder().WithStrongIds().Build()"),
            ],
        },
    ];
}
