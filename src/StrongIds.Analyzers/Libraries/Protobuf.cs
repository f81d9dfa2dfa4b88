using StrongIds.Analyzers.SetUps;
using static StrongIds.Analyzers.SetUps.SetUpEdit;

namespace StrongIds.Analyzers.Libraries;

internal sealed class Protobuf() : Library("protobuf-net", "ProtoBuf")
{
    private static readonly SetUp Writing = new()
    {
        Uses = ["Serialize*", "Deserialize*", "DeepClone", "Merge*"],
        StartUp = "ProtobufStrongIds.Register()",
    };

    public override string Consequence => "cannot read or write";

    public override AdoptionTraits Traits => AdoptionTraits.WritesOtherwise;

    public override IReadOnlyList<SetUp> SetUps { get; } =
    [
        Writing with
        {
            IsUse = call => call.TargetMethod.ContainingType.Is("ProtoBuf", "Serializer"),
            Attribute = "ProtoContractAttribute",
            ListsIds = true,
        },
        Writing with
        {
            IsUse = call => call.Instance?.Type.IsWithin("ProtoBuf.Meta") == true,
            Sites = [new("RuntimeTypeModel", Chain, "UseStrongIds()")],
        },
    ];
}
