using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Editing;
using Microsoft.CodeAnalysis.Formatting;
using static Microsoft.CodeAnalysis.CSharp.SyntaxFactory;

namespace StrongIds.CodeFixes;

/// <summary>Adds a call on the services, after the statement that adds a library to them or makes their host.</summary>
internal static class SetUpStatements
{
    public static bool CanFollow(SyntaxNode call) => StatementOf(call) is not null && ServicesOf(call) is not null;

    public static void Follow(DocumentEditor editor, SyntaxNode call, string code)
    {
        var added = ParseStatement($"{ServicesOf(call)}.{code};")
            .WithTrailingTrivia(ElasticCarriageReturnLineFeed)
            .WithAdditionalAnnotations(Formatter.Annotation);
        var statement = StatementOf(call)!;
        if (statement.Parent is GlobalStatementSyntax global)
        {
            editor.InsertAfter(global, GlobalStatement(added));
        }
        else
        {
            editor.InsertAfter(statement, added);
        }
    }

    private static SyntaxNode? StatementOf(SyntaxNode call) =>
        call.Ancestors().FirstOrDefault(node => node is StatementSyntax or LambdaExpressionSyntax)
            is (ExpressionStatementSyntax or LocalDeclarationStatementSyntax)
            and { Parent: BlockSyntax or GlobalStatementSyntax } and var statement
            ? statement
            : null;

    /// <summary>Null where naming the services again would repeat a call.</summary>
    private static string? ServicesOf(SyntaxNode call)
    {
        if (call is not InvocationExpressionSyntax { Expression: MemberAccessExpressionSyntax method })
        {
            return null;
        }

        if (method.Name.Identifier.Text == "CreateDefault")
        {
            return call.Parent?.Parent is VariableDeclaratorSyntax host ? $"{host.Identifier.Text}.Services" : null;
        }

        var isNamed = method.Expression.DescendantNodesAndSelf()
            .All(node => node is IdentifierNameSyntax or MemberAccessExpressionSyntax or ThisExpressionSyntax);
        return isNamed ? method.Expression.ToString() : ServicesOf(method.Expression);
    }
}
