using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;
using StrongIds.Adoption.Code;
using StrongIds.Analyzers.Compiler;

namespace StrongIds.Adoption;

/// <summary>An editor may run generators only on saving, and until then new IDs and new calls have no code.</summary>
internal static class GeneratedMembers
{
    public static IEnumerable<AnalyzerReference> OwnReferences(Project project) => project.AnalyzerReferences
        .Where(reference => reference.Display.StartsWith("StrongIds.", StringComparison.Ordinal));

    /// <summary>Gives a solution to check, which has the missing code as ordinary files.</summary>
    public static async Task<Solution> EnsureAsync(Solution solution, Codebase code, CancellationToken cancellation)
    {
        foreach (var id in code.Files.Select(file => file.Project.Id).Distinct())
        {
            var project = solution.GetProject(id)!;
            var compilation = (await project.GetCompilationAsync(cancellation).ConfigureAwait(false))!;
            var generated = compilation.SyntaxTrees.Where(file => !file.IsHandWritten()).ToList();
            var present = generated.ConvertAll(file => Path.GetFileName(file.FilePath));
            var generators = OwnReferences(project).SelectMany(own => own.GetGenerators(LanguageNames.CSharp));
            var (options, language) = (project.AnalyzerOptions, (CSharpParseOptions?)project.ParseOptions);
            var run = CSharpGeneratorDriver
                .Create(generators, options.AdditionalFiles, language, options.AnalyzerConfigOptionsProvider)
                .RunGenerators(compilation.RemoveSyntaxTrees(generated), cancellation)
                .GetRunResult();
            foreach (var file in run.Results.SelectMany(result => result.GeneratedSources))
            {
                if (!present.Contains(file.HintName))
                {
                    var (name, path) = (file.HintName, file.SyntaxTree.FilePath);
                    solution = solution.AddDocument(DocumentId.CreateNewId(id), name, file.SourceText, filePath: path);
                }
            }
        }

        return solution;
    }
}
