using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;
using StrongIds.Adoption.Code;
using StrongIds.Adoption.Model;
using StrongIds.Generator.Compiler;

namespace StrongIds.Adoption;

/// <summary>An editor may run generators only on saving, and until then a new ID has no members.</summary>
internal static class GeneratedMembers
{
    public static IEnumerable<AnalyzerReference> OwnReferences(Project project) => project.AnalyzerReferences
        .Where(reference => reference.Display.StartsWith("StrongIds.", StringComparison.Ordinal));

    /// <summary>Gives a solution to check, which has them as ordinary files if they are missing.</summary>
    public static async Task<Solution> EnsureAsync(
        Solution solution, Codebase code, IReadOnlyList<Key> adopted, CancellationToken cancellation)
    {
        var homes = adopted.Where(key => !key.IsForeign).SelectMany(
            key => code.FilesAt(key.OwnerDeclaration.SyntaxTree.FilePath), (key, file) => (file.Project.Id, key.Name));
        foreach (var ids in homes.ToLookup(home => home.Id, home => home.Name))
        {
            var project = solution.GetProject(ids.Key)!;
            var compilation = (await project.GetCompilationAsync(cancellation).ConfigureAwait(false))!;
            var declared = compilation.GetSymbolsWithName(ids.First(), SymbolFilter.Type, cancellation);
            if (declared.OfType<INamedTypeSymbol>().All(id => !id.IsStrongId() || !id.GetMembers("Value").IsEmpty))
            {
                continue;
            }

            var generators = OwnReferences(project).SelectMany(own => own.GetGenerators(LanguageNames.CSharp));
            var run = CSharpGeneratorDriver.Create(generators, parseOptions: (CSharpParseOptions?)project.ParseOptions)
                .RunGenerators(compilation, cancellation)
                .GetRunResult();
            foreach (var file in run.Results.SelectMany(result => result.GeneratedSources))
            {
                if (ids.Any(name => file.HintName.StartsWith(name + ".", StringComparison.Ordinal)))
                {
                    solution = solution.AddDocument(DocumentId.CreateNewId(project.Id), file.HintName, file.SourceText);
                }
            }
        }

        return solution;
    }
}
