using StrongIds.Analyzers.SetUps;
using static StrongIds.Analyzers.SetUps.SetUpEdit;

namespace StrongIds.Analyzers.Libraries;

internal sealed class HotChocolate() : Library("Hot Chocolate", "HotChocolate")
{
    public override string Consequence => "would make an object type of";

    public override IReadOnlyList<SetUp> SetUps { get; } =
        [SetUp.WhereAdded(Chain, "UseStrongIds()", "AddGraphQL", "AddGraphQLServer") with { IsOneService = true }];
}
