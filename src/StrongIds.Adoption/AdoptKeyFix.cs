using System.Collections.Immutable;
using System.Composition;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;
using StrongIds.Adoption.Code;
using StrongIds.Adoption.Model;

namespace StrongIds.Adoption;

/// <summary>Gives a primitive key its own ID type, throughout the solution.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp), Shared]
public sealed class AdoptKeyFix : CodeFixProvider
{
    private const string RuleId = "STRID100";
    private const string Title = "Make this key a strongly-typed ID";

    /// <inheritdoc/>
    public override ImmutableArray<string> FixableDiagnosticIds { get; } = [RuleId];

    /// <inheritdoc/>
    public override FixAllProvider GetFixAllProvider() => new AllFixer();

    /// <inheritdoc/>
    public override async Task RegisterCodeFixesAsync(CodeFixContext context)
    {
        var model = await EfModel.ReadAsync(context.Document.Project.Solution, context.CancellationToken)
            .ConfigureAwait(false);
        foreach (var diagnostic in context.Diagnostics)
        {
            if (KeysAt(model, [diagnostic]) is { Count: > 0 } keys)
            {
                context.RegisterCodeFix(CreateAction(model, keys), diagnostic);
            }
        }
    }

    private static List<Key> KeysAt(EfModel model, IEnumerable<Diagnostic> diagnostics)
    {
        var places = diagnostics.Select(diagnostic => Place.Of(diagnostic.Location)).ToList();
        var groups = model.Keys.All.Where(key => places.Any(key.IsMarkedAt)).Select(key => key.Group).ToList();
        return [.. model.Keys.All.Where(key => groups.Contains(key.Group))];
    }

    private static CodeAction CreateAction(EfModel model, List<Key> keys) => CodeAction.Create(
        Title,
        cancellation => keys.Count == 0
            ? Task.FromResult(model.Code.Solution)
            : new Adopter(model, keys, cancellation).RunAsync(),
        RuleId);

    /// <summary>The scope picks the keys. Their uses are followed through the whole solution, in one pass.</summary>
    private sealed class AllFixer : FixAllProvider
    {
        public override async Task<CodeAction?> GetFixAsync(FixAllContext context)
        {
            var diagnostics = await FixAllScopes.DiagnosticsAsync(context).ConfigureAwait(false);
            var model = await EfModel.ReadAsync(context.Solution, context.CancellationToken).ConfigureAwait(false);
            return CreateAction(model, KeysAt(model, diagnostics));
        }
    }
}
