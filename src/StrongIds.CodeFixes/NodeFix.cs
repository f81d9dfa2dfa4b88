using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.Editing;

namespace StrongIds.CodeFixes;

/// <summary>A fix that edits one node, which may be in another file than its diagnostic.</summary>
/// <param name="ruleId">The rule that it mends.</param>
/// <param name="title">What the editor's menu shows.</param>
/// <param name="otherRuleIds">More rules that the same edit mends.</param>
public abstract class NodeFix(string ruleId, string title, params string[] otherRuleIds) : CodeFixProvider
{
    /// <inheritdoc/>
    public sealed override ImmutableArray<string> FixableDiagnosticIds { get; } = [ruleId, .. otherRuleIds];

    /// <inheritdoc/>
    public sealed override FixAllProvider GetFixAllProvider() => new AllFixer(this);

    /// <inheritdoc/>
    public sealed override async Task RegisterCodeFixesAsync(CodeFixContext context)
    {
        var solution = context.Document.Project.Solution;
        foreach (var diagnostic in context.Diagnostics)
        {
            if (await FindNodeAsync(diagnostic, context.CancellationToken).ConfigureAwait(false) is not null)
            {
                context.RegisterCodeFix(CreateAction(solution, [diagnostic]), diagnostic);
            }
        }
    }

    /// <summary>Returns the node to edit, or null when there is no fix.</summary>
    /// <param name="marked">The node at the diagnostic's additional location, or else at its own.</param>
    /// <param name="diagnostic">The diagnostic.</param>
    protected abstract SyntaxNode? Find(SyntaxNode marked, Diagnostic diagnostic);

    /// <summary>Edits a node that <see cref="Find"/> returned.</summary>
    protected abstract void Edit(DocumentEditor editor, SyntaxNode node, Diagnostic diagnostic);

    private CodeAction CreateAction(Solution solution, IReadOnlyList<Diagnostic> diagnostics) =>
        CodeAction.Create(title, cancellation => ApplyAsync(solution, diagnostics, cancellation), ruleId);

    private async Task<SyntaxNode?> FindNodeAsync(Diagnostic diagnostic, CancellationToken cancellation)
    {
        var location = diagnostic.AdditionalLocations.Append(diagnostic.Location).First();
        if (location.SourceTree is not { } tree)
        {
            return null;
        }

        var root = await tree.GetRootAsync(cancellation).ConfigureAwait(false);
        return Find(root.FindNode(location.SourceSpan, getInnermostNodeForTie: true), diagnostic);
    }

    // Several diagnostics can lead to one node, as two IDs do to the class around them. It is edited once, or
    // once for each piece of code that they ask for. Inner nodes are edited first, so that no edit is lost.
    private async Task<Solution> ApplyAsync(
        Solution solution, IReadOnlyList<Diagnostic> diagnostics, CancellationToken cancellation)
    {
        var targets = new Dictionary<(SyntaxNode Node, string? Code), Diagnostic>();
        foreach (var diagnostic in diagnostics)
        {
            if (await FindNodeAsync(diagnostic, cancellation).ConfigureAwait(false) is { } node)
            {
                targets[(node, diagnostic.Properties.GetValueOrDefault("Code"))] = diagnostic;
            }
        }

        var edits = new SolutionEditor(solution);
        foreach (var target in targets.OrderBy(target => target.Key.Node.Span.Length))
        {
            if (solution.GetDocumentId(target.Key.Node.SyntaxTree) is { } document)
            {
                var editor = await edits.GetDocumentEditorAsync(document, cancellation).ConfigureAwait(false);
                Edit(editor, target.Key.Node, target.Value);
            }
        }

        return edits.GetChangedSolution();
    }

    /// <summary>The stock batch fixer drops edits that touch, such as the removal of two adjacent options.</summary>
    private sealed class AllFixer(NodeFix fix) : FixAllProvider
    {
        public override async Task<CodeAction?> GetFixAsync(FixAllContext context)
        {
            var diagnostics = new List<Diagnostic>();
            var projects = context.Scope == FixAllScope.Solution ? context.Solution.Projects : [context.Project];
            foreach (var project in projects)
            {
                var found = context.Scope == FixAllScope.Document
                    ? context.GetDocumentDiagnosticsAsync(context.Document!)
                    : context.GetAllDiagnosticsAsync(project);
                diagnostics.AddRange(await found.ConfigureAwait(false));
            }

            return fix.CreateAction(context.Solution, diagnostics);
        }
    }
}
