using System.Composition;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Editing;
using Microsoft.CodeAnalysis.Formatting;
using Microsoft.CodeAnalysis.Simplification;
using static Microsoft.CodeAnalysis.CSharp.SyntaxFactory;

namespace StrongIds.CodeFixes;

/// <summary>
/// Gives a hook its signature. A Validate that returns a bool, or Vogen's Validation, is made to return a message.
/// </summary>
[ExportCodeFixProvider(LanguageNames.CSharp), Shared]
public sealed class HookSignatureFix() : NodeFix("STRID008", "Correct the hook's signature")
{
    private static LiteralExpressionSyntax NotValid =>
        LiteralExpression(SyntaxKind.StringLiteralExpression, Literal("it is not valid"));

    /// <inheritdoc/>
    protected override SyntaxNode? Find(SyntaxNode marked, Diagnostic diagnostic) =>
        marked is MethodDeclarationSyntax { ParameterList.Parameters.Count: 1, TypeParameterList: null } method
        && HasUsableResult(method, diagnostic)
            ? method
            : null;

    /// <inheritdoc/>
    protected override void Edit(DocumentEditor editor, SyntaxNode node, Diagnostic diagnostic)
    {
        var method = (MethodDeclarationSyntax)node;
        if (IsValidate(diagnostic) && Returns(method, SyntaxKind.BoolKeyword))
        {
            method = method.ReplaceNodes(Results(method), (result, _) => ToMessage(result).WithTriviaFrom(result));
        }
        else if (IsValidate(diagnostic) && VogenResults.IsValidation(method.ReturnType))
        {
            var results = new VogenResults(NotValid);
            method = method.ReplaceNodes(Results(method), (result, _) => results.ToMessage(result));
        }

        var valueType = TypeNames.Parse(diagnostic.Properties["ValueType"]!);
        var parameter = method.ParameterList.Parameters[0];
        var byValue = parameter.WithModifiers(default).WithType(valueType.WithTrailingTrivia(Space));
        var returnType = IsValidate(diagnostic) ? ParseTypeName("string?") : valueType;
        method = method.ReplaceNode(parameter, byValue)
            .WithReturnType(returnType.WithTriviaFrom(method.ReturnType))
            .WithIdentifier(Identifier(diagnostic.Properties["Hook"]!).WithTriviaFrom(method.Identifier));
        editor.ReplaceNode(node, editor.Generator.WithModifiers(method, DeclarationModifiers.Static));
    }

    private static bool IsValidate(Diagnostic diagnostic) => diagnostic.Properties["Hook"] == "Validate";

    private static bool HasUsableResult(MethodDeclarationSyntax method, Diagnostic diagnostic) => IsValidate(diagnostic)
        ? Returns(method, SyntaxKind.StringKeyword) || Returns(method, SyntaxKind.BoolKeyword)
            || VogenResults.IsValidation(method.ReturnType)
        : !Returns(method, SyntaxKind.VoidKeyword);

    private static bool Returns(MethodDeclarationSyntax method, SyntaxKind keyword) =>
        ((method.ReturnType as NullableTypeSyntax)?.ElementType ?? method.ReturnType) is PredefinedTypeSyntax type
        && type.Keyword.IsKind(keyword);

    private static IEnumerable<ExpressionSyntax> Results(MethodDeclarationSyntax method)
    {
        if (method.ExpressionBody is { } body)
        {
            return [body.Expression];
        }

        return method
            .DescendantNodes(inner => inner is not (AnonymousFunctionExpressionSyntax or LocalFunctionStatementSyntax))
            .OfType<ReturnStatementSyntax>()
            .Select(statement => statement.Expression)
            .OfType<ExpressionSyntax>();
    }

    private static ExpressionSyntax ToMessage(ExpressionSyntax isValid)
    {
        var none = LiteralExpression(SyntaxKind.NullLiteralExpression);
        var test = ParenthesizedExpression(isValid.WithoutTrivia()).WithAdditionalAnnotations(Simplifier.Annotation);
        return isValid.Kind() switch
        {
            SyntaxKind.TrueLiteralExpression => none,
            SyntaxKind.FalseLiteralExpression => NotValid,
            SyntaxKind.ThrowExpression => isValid,
            _ => ConditionalExpression(test, none, NotValid).WithAdditionalAnnotations(Formatter.Annotation),
        };
    }
}
