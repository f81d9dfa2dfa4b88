using StrongIds.Analyzers.SetUps;
using static StrongIds.Analyzers.SetUps.SetUpEdit;

namespace StrongIds.Analyzers.Libraries;

internal sealed class Swashbuckle() : Library("Swashbuckle", "Swashbuckle")
{
    public override string Package => "StrongIds.AspNetCore";

    public override string Consequence => "would misdescribe";

    public override IReadOnlyList<SetUp> SetUps { get; } =
        [SetUp.WhereAdded(InLambda, "UseStrongIds()", "AddSwaggerGen") with { IsOneService = true }];
}
