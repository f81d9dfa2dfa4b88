using System.Collections.Immutable;
using System.Composition;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Editing;
using static Microsoft.CodeAnalysis.CSharp.SyntaxFactory;

namespace StrongIds.CodeFixes;

/// <summary>Gives an ignored format to the ID's value, or removes it.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp), Shared]
public sealed class IgnoredFormatFix : CodeFixProvider
{
    private const string Rule = "STRID024";

    // Each choice has its own key, by which "fix all" knows which one was picked.
    private static readonly NodeFix[] Choices = [new FormatValue(), new RemoveFormat()];

    /// <inheritdoc/>
    public override ImmutableArray<string> FixableDiagnosticIds { get; } = [Rule];

    /// <inheritdoc/>
    public override FixAllProvider GetFixAllProvider() => new AllFixer();

    /// <inheritdoc/>
    public override async Task RegisterCodeFixesAsync(CodeFixContext context)
    {
        foreach (var choice in Choices)
        {
            await choice.RegisterCodeFixesAsync(context).ConfigureAwait(false);
        }
    }

    private sealed class AllFixer : FixAllProvider
    {
        public override Task<CodeAction?> GetFixAsync(FixAllContext context) => Choices
            .Single(choice => choice.FixableDiagnosticIds[0] == context.CodeActionEquivalenceKey)
            .GetFixAllProvider().GetFixAsync(context);
    }

    private sealed class FormatValue() : NodeFix(Rule + nameof(FormatValue), "Format the ID's Value")
    {
        protected override SyntaxNode? Find(SyntaxNode marked, Diagnostic diagnostic) =>
            diagnostic.AdditionalLocations.ElementAtOrDefault(1) is { } id
                ? marked.SyntaxTree.GetRoot().FindNode(id.SourceSpan, getInnermostNodeForTie: true)
                    .FirstAncestorOrSelf<ExpressionSyntax>()
                : null;

        protected override void Edit(DocumentEditor editor, SyntaxNode node, Diagnostic diagnostic)
        {
            var isNullable = diagnostic.Properties.ContainsKey("IsNullable");
            var isCalled = node.Parent is InvocationExpressionSyntax;
            editor.ReplaceNode(node, (current, _) =>
                ValueOf((ExpressionSyntax)current.WithoutTrivia(), isNullable, isCalled).WithTriviaFrom(current));
        }

        private static ExpressionSyntax ValueOf(ExpressionSyntax id, bool isNullable, bool isCalled)
        {
            var value = IdentifierName("Value");
            if (isCalled && id is MemberBindingExpressionSyntax member)
            {
                // This is the ".ToString" of "id?.ToString(...)".
                return Access(MemberBindingExpression(value), member.Name);
            }

            var isPrimary = id is SimpleNameSyntax or MemberAccessExpressionSyntax or InvocationExpressionSyntax
                or ElementAccessExpressionSyntax or ParenthesizedExpressionSyntax or ThisExpressionSyntax
                or MemberBindingExpressionSyntax or ElementBindingExpressionSyntax or PostfixUnaryExpressionSyntax;
            var operand = isPrimary ? id : ParenthesizedExpression(id);
            return isNullable
                ? ConditionalAccessExpression(operand, MemberBindingExpression(value))
                : Access(operand, value);
        }

        private static MemberAccessExpressionSyntax Access(ExpressionSyntax owner, SimpleNameSyntax name) =>
            MemberAccessExpression(SyntaxKind.SimpleMemberAccessExpression, owner, name);
    }

    private sealed class RemoveFormat() : NodeFix(Rule + nameof(RemoveFormat), "Remove the ignored format")
    {
        // A template that is a named constant may serve other calls too.
        protected override SyntaxNode? Find(SyntaxNode marked, Diagnostic diagnostic) => marked switch
        {
            InterpolationFormatClauseSyntax => marked.Parent,
            _ when diagnostic.Properties.ContainsKey("Plain") => marked,
            { Parent: ArgumentSyntax { Parent.Parent: InvocationExpressionSyntax call } }
                when call.Span == diagnostic.Location.SourceSpan => marked,
            _ => null,
        };

        protected override void Edit(DocumentEditor editor, SyntaxNode node, Diagnostic diagnostic) =>
            editor.ReplaceNode(node, (current, _) => current switch
            {
                InterpolationSyntax hole => hole.WithFormatClause(null),
                _ when diagnostic.Properties.TryGetValue("Plain", out var plain) =>
                    LiteralExpression(SyntaxKind.StringLiteralExpression, Literal(plain!)).WithTriviaFrom(current),
                _ => LiteralExpression(SyntaxKind.NullLiteralExpression).WithTriviaFrom(current),
            });
    }
}
