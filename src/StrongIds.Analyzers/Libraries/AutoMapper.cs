using StrongIds.Analyzers.SetUps;
using static StrongIds.Analyzers.SetUps.SetUpEdit;

namespace StrongIds.Analyzers.Libraries;

internal sealed class AutoMapper() : Library("AutoMapper", "AutoMapper")
{
    private const string Add = "AddStrongIds()";

    public override string Consequence => "would not read text as";

    public override IReadOnlyList<string> MappingMethods => ["CreateMap", "CreateProjection", "Map", "ProjectTo"];

    public override IReadOnlyList<SetUp> SetUps { get; } =
    [
        new()
        {
            Uses = ["CreateMap", "Map"],
            Sites = [new("MapperConfiguration", InLambda, Add), new("AddAutoMapper", InLambda, Add)],
        },
    ];
}
