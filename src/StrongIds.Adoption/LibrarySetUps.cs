using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;
using StrongIds.CodeFixes;

namespace StrongIds.Adoption;

/// <summary>Tells the libraries that now meet IDs how to handle them, with the fix of STRID025.</summary>
internal static class LibrarySetUps
{
    public const string RuleId = "STRID025";

    public static async Task<Solution> AddAsync(
        Solution solution, List<Diagnostic> missing, CancellationToken cancellation)
    {
        var fix = new AddSetUpFix();
        var context = new FixAllContext(
            solution.Projects.First(), fix, FixAllScope.Solution, RuleId, [RuleId], new Found(missing), cancellation);
        var action = await fix.GetFixAllProvider().GetFixAsync(context).ConfigureAwait(false);
        var operations = await action!.GetOperationsAsync(cancellation).ConfigureAwait(false);
        return operations.OfType<ApplyChangesOperation>().SingleOrDefault()?.ChangedSolution ?? solution;
    }

    private sealed class Found(List<Diagnostic> all) : FixAllContext.DiagnosticProvider
    {
        public override Task<IEnumerable<Diagnostic>> GetAllDiagnosticsAsync(Project project, CancellationToken _) =>
            Task.FromResult(all.Where(one => project.GetDocument(one.Location.SourceTree) is not null));

        public override Task<IEnumerable<Diagnostic>> GetDocumentDiagnosticsAsync(Document file, CancellationToken _) =>
            Task.FromResult(all.Where(one => file.Project.GetDocument(one.Location.SourceTree) == file));

        public override Task<IEnumerable<Diagnostic>> GetProjectDiagnosticsAsync(Project one, CancellationToken _) =>
            Task.FromResult<IEnumerable<Diagnostic>>([]);
    }
}
