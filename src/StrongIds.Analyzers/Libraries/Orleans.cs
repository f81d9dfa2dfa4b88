using StrongIds.Analyzers.SetUps;
using StrongIds.Generator.Parsing;
using static StrongIds.Analyzers.SetUps.SetUpEdit;

namespace StrongIds.Analyzers.Libraries;

internal sealed class Orleans() : Library("Orleans", "Orleans")
{
    private const string Generated = "GenerateSerializerAttribute";
    private const string AddToHost = "Services.AddSerializer(serializer => serializer.AddStrongIds())";

    public override string Consequence => "cannot read or write";

    public override IReadOnlyList<SetUp> SetUps { get; } =
    [
        new()
        {
            Attribute = Generated,
            IsOneService = true,
            Sites =
            [
                new("AddSerializer", InLambda, "AddStrongIds()"),
                new("UseOrleans", InLambda, AddToHost),
                new("UseOrleansClient", InLambda, AddToHost),
            ],
        },
    ];

    // A composite's parts are written by hand, so Orleans sees them.
    public override IEnumerable<Obstacle> OnAttribute(
        AttributeData attribute, ISymbol marked, CancellationToken cancellation) => Obstacle.For(
        attribute.AttributeClass!.Name == Generated
            && Declaration.Read(marked as ITypeSymbol) is { ValueType: not null }
            ? (ITypeSymbol)marked
            : null,
        "its generator cannot see the value and would send an empty ID, so remove [GenerateSerializer] from the ID "
            + "and call AddStrongIds() on the serializer builder");
}
