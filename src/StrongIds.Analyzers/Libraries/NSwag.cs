using StrongIds.Analyzers.SetUps;
using static StrongIds.Analyzers.SetUps.SetUpEdit;

namespace StrongIds.Analyzers.Libraries;

internal sealed class NSwag() : Library("NSwag", "NSwag")
{
    public override string Package => "StrongIds.AspNetCore";

    public override string Consequence => "would misdescribe";

    public override IReadOnlyList<SetUp> SetUps { get; } =
        [SetUp.WhereAdded(InLambda, "UseStrongIds()", "AddOpenApiDocument", "AddSwaggerDocument")];
}
