namespace StrongIds.Analyzers.Libraries;

internal sealed class Mapster() : Library("Mapster", "Mapster", "MapsterMapper")
{
    public override IReadOnlyList<string> MappingMethods => ["Map", "Adapt", "ProjectToType", "NewConfig"];
}
