using Microsoft.CodeAnalysis;
using StrongIds.Adoption.Code;
using StrongIds.Adoption.Flow;
using StrongIds.Adoption.Model;
using StrongIds.Adoption.Solving;

namespace StrongIds.Adoption.Editing;

/// <summary>All the edits that adopt some keys and explain the others.</summary>
internal sealed class Rewrite
{
    private readonly Codebase _code;

    public Rewrite(Codebase code, FlowGraph graph, Clusters clusters, Verdicts verdicts)
    {
        _code = code;
        var adopted = verdicts.Adopted;
        foreach (var key in verdicts.Asked.Where(key => code.CanEdit(key.Marked)))
        {
            Edits.Explain(key.Marked, verdicts.ReasonFor(key));
        }

        var wiring = new ContextWiring(code, adopted, Edits);
        Obstacles = wiring.Obstacles;
        if (adopted.Count == 0)
        {
            return;
        }

        var imports = new Imports(code, adopted);
        new Retyping(code, clusters, imports, Edits).Write(graph);
        wiring.Write();
        foreach (var heirs in adopted.Where(key => key.SharedBase is not null).GroupBy(key => key.SharedBase!))
        {
            var typed = heirs.Select(key => (key, clusters[graph.Keys[key]].Id));
            new BaseSplit(heirs.Key, imports, Edits).Write([.. typed]);
        }

        var declarations = new IdDeclarations(code, imports, Edits);
        adopted.Where(key => !key.IsForeign).ToList().ForEach(declarations.Write);
        imports.AddTo(Edits);
    }

    public Edits Edits { get; } = new();

    /// <summary>The keys that these edits would not be enough for.</summary>
    public IReadOnlyList<(Key Key, string Reason)> Obstacles { get; }

    public Solution Apply()
    {
        var solution = _code.Solution;
        foreach (var path in Edits.Paths)
        {
            var files = _code.FilesAt(path).Where(file => file.IsEditable).ToList();
            foreach (var file in files)
            {
                var document = file.Project.GetDocumentId(file.Model.SyntaxTree)!;
                solution = solution.WithDocumentText(document, Edits.Apply(path, file.Text));
            }
        }

        return solution;
    }
}
