using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.Diagnostics;
using StrongIds.Analyzers;

namespace StrongIds.Adoption.Tests;

/// <summary>Runs the analyzer and the fix as an editor and <c>dotnet format</c> do.</summary>
internal static class Fixing
{
    public static async Task<List<Diagnostic>> DiagnoseAsync(this Solution solution, string rule)
    {
        var found = await Task.WhenAll(solution.Projects.Select(DiagnoseAsync));
        return [.. found.SelectMany(some => some).Where(diagnostic => diagnostic.Id == rule).OrderBy(diagnostic => diagnostic.ToString())];
    }

    public static async Task<List<CodeAction>> OfferAsync(this Solution solution, Diagnostic diagnostic)
    {
        List<CodeAction> offered = [];
        var document = solution.GetDocument(diagnostic.Location.SourceTree)!;
        await new AdoptKeyFix().RegisterCodeFixesAsync(new(document, diagnostic, (action, _) => offered.Add(action), default));
        return offered;
    }

    public static async Task<Solution> ApplyAsync(this CodeAction action) =>
        (await action.GetOperationsAsync(default)).OfType<ApplyChangesOperation>().Single().ChangedSolution;

    public static async Task<Solution> FixAllAsync(this Solution solution)
    {
        var fix = new AdoptKeyFix();
        var context = new FixAllContext(
            solution.Projects.First().Documents.First(), fix, FixAllScope.Solution, null, fix.FixableDiagnosticIds, new Provider(), default);
        return await (await fix.GetFixAllProvider().GetFixAsync(context))!.ApplyAsync();
    }

    public static async Task<string> TextAsync(this Solution solution)
    {
        var texts = await Task.WhenAll(solution.Projects.SelectMany(project => project.Documents).Select(document => document.GetTextAsync()));
        return string.Join("\n", texts.AsEnumerable());
    }

    private static async Task<ImmutableArray<Diagnostic>> DiagnoseAsync(Project project)
    {
        if (project.AnalyzerReferences.Count == 0)
        {
            return [];
        }

        var found = await (await project.GetCompilationAsync())!.WithAnalyzers([new AdoptableKeyAnalyzer()]).GetAnalyzerDiagnosticsAsync();
        Assert.DoesNotContain(found, diagnostic => diagnostic.Id == "AD0001");
        return found;
    }

    private sealed class Provider : FixAllContext.DiagnosticProvider
    {
        public override async Task<IEnumerable<Diagnostic>> GetAllDiagnosticsAsync(Project project, CancellationToken cancellationToken) =>
            (await DiagnoseAsync(project)).Where(diagnostic => diagnostic.Id == "STRID100");

        public override Task<IEnumerable<Diagnostic>> GetDocumentDiagnosticsAsync(Document document, CancellationToken cancellationToken) =>
            throw new NotSupportedException();

        public override Task<IEnumerable<Diagnostic>> GetProjectDiagnosticsAsync(Project project, CancellationToken cancellationToken) =>
            throw new NotSupportedException();
    }
}
