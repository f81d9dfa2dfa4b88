using System.Collections.Immutable;
using System.Composition;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using StrongIds.Adoption.Code;
using StrongIds.Adoption.Editing;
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
    public override Task RegisterCodeFixesAsync(CodeFixContext context)
    {
        // Only the whole solution shows whether the class is an entity, and that is not read until the fix is chosen.
        foreach (var diagnostic in context.Diagnostics)
        {
            var action = CodeAction.Create(
                Title, cancellation => AdoptAsync(context.Document, diagnostic, cancellation), RuleId);
            context.RegisterCodeFix(action, diagnostic);
        }

        return Task.CompletedTask;
    }

    private static async Task<Solution> AdoptAsync(Document file, Diagnostic diagnostic, CancellationToken cancellation)
    {
        var model = await EfModel.ReadAsync(file.Project.Solution, cancellation).ConfigureAwait(false);
        if (KeysAt(model, [diagnostic]) is { Count: > 0 } keys)
        {
            return await new Adopter(model, keys, cancellation).RunAsync().ConfigureAwait(false);
        }

        var root = (await file.GetSyntaxRootAsync(cancellation).ConfigureAwait(false))!;
        var marked = root.FindNode(diagnostic.Location.SourceSpan).FirstAncestorOrSelf<MemberDeclarationSyntax>();
        var edits = new Edits();
        edits.Explain(marked ?? root, "no DbContext of the solution has it as a key. Start at the entity's key");
        return file.WithText(edits.Apply(root.SyntaxTree.FilePath, root.SyntaxTree.GetText(cancellation)))
            .Project.Solution;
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
