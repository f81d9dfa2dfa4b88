using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Simplification;
using static Microsoft.CodeAnalysis.CSharp.SyntaxFactory;

namespace StrongIds.CodeFixes;

/// <summary>
/// Turns the results of one method that returns Vogen's Validation into null or a message. It goes by names, since
/// Vogen may no longer be referenced.
/// </summary>
internal sealed class VogenResults(ExpressionSyntax defaultMessage)
{
    private int _variables;

    public static bool IsValidation(SyntaxNode type) =>
        type.GetLastToken().ValueText == "Validation" && type is NameSyntax or MemberAccessExpressionSyntax;

    public ExpressionSyntax ToMessage(ExpressionSyntax result) => Convert(result).WithTriviaFrom(result);

    private ExpressionSyntax Convert(ExpressionSyntax result) => result switch
    {
        ThrowExpressionSyntax => result,
        ParenthesizedExpressionSyntax inner => inner.WithExpression(ToMessage(inner.Expression)),
        ConditionalExpressionSyntax choice =>
            choice.WithWhenTrue(ToMessage(choice.WhenTrue)).WithWhenFalse(ToMessage(choice.WhenFalse)),
        SwitchExpressionSyntax cases =>
            cases.ReplaceNodes(cases.Arms.Select(arm => arm.Expression), (arm, _) => ToMessage(arm)),
        MemberAccessExpressionSyntax { Name.Identifier.ValueText: "Ok" } ok when IsValidation(ok.Expression) =>
            LiteralExpression(SyntaxKind.NullLiteralExpression),
        InvocationExpressionSyntax { Expression: MemberAccessExpressionSyntax called } call
            when called.Name.Identifier.ValueText == "Invalid" && IsValidation(called.Expression) =>
            call.ArgumentList.Arguments.FirstOrDefault()?.Expression ?? defaultMessage,
        InvocationExpressionSyntax { Expression: MemberAccessExpressionSyntax called }
            when called.Name.Identifier.ValueText == "WithData" => Convert(called.Expression),
        _ => ReadMessageOf(result),
    };

    // A Validation that is made elsewhere stays. Only a valid one has no message.
    private ExpressionSyntax ReadMessageOf(ExpressionSyntax validation)
    {
        var name = ++_variables == 1 ? "cause" : $"cause{_variables}";
        var read = ParseExpression($"validation.ErrorMessage is {{ Length: > 0 }} {name} ? {name} : null");
        var owner = ParenthesizedExpression(validation.WithoutTrivia())
            .WithAdditionalAnnotations(Simplifier.Annotation);
        return read.ReplaceNode(read.DescendantNodes().OfType<IdentifierNameSyntax>().First(), owner);
    }
}
