using StrongIds.Adoption.Model;

namespace StrongIds.Adoption.Flow;

internal static class FlowAnalysis
{
    public static FlowGraph Run(EfModel model, CancellationToken cancellation)
    {
        var graph = new FlowGraph();
        var shapes = new Shapes(model.Code, graph);
        var members = new Members(model, graph, shapes);
        var columns = new Columns(model, graph, shapes, members);
        var finders = new Finders(model.Code);
        columns.TieModel();
        new Configurations(model, graph, columns).Read();
        new ColumnTypes(model, graph, columns).Read();
        new BoxedArguments(model.Code, graph, members).Read();
        foreach (var file in model.Code.Files.Where(file => !file.IsMigration))
        {
            cancellation.ThrowIfCancellationRequested();
            new Signatures(graph, shapes, members).Read(file);
            new Walker(file, model, graph, shapes, members, columns, finders).Walk();
        }

        new Mappers(model.Code, graph, shapes, members).Read();
        new LookupsByName(model.Code, graph, shapes, members).Read();
        new TypeInspections(model.Code, graph).Read();
        new Serializers(model.Code, graph, shapes, members).Read();
        return graph;
    }
}
