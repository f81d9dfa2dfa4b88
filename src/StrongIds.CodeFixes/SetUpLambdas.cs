using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Formatting;
using static Microsoft.CodeAnalysis.CSharp.SyntaxFactory;

namespace StrongIds.CodeFixes;

/// <summary>Adds a call to the lambda that configures a library, as in "cfg => cfg.AddStrongIds()".</summary>
internal static class SetUpLambdas
{
    /// <summary>A method group, or an object made elsewhere, leaves no place for the call.</summary>
    public static bool CanAdd(SyntaxNode call) => ArgumentsOf(call) is { } list
        && (LambdaIn(list) is not null || list.Arguments.All(NamesAssembly) || NamesDocument(list));

    public static SyntaxNode Add(
        SyntaxNode call, string code, Func<IEnumerable<ParameterSyntax>, ParameterSyntax> choose)
    {
        var list = ArgumentsOf(call)!;
        if (LambdaIn(list) is not { } lambda)
        {
            var added = Argument(ParseExpression($"options => options.{code}"));
            var longer = list.WithArguments(list.Arguments.Insert(NamesDocument(list) ? 1 : 0, added));
            return call.ReplaceNode(list, longer.WithAdditionalAnnotations(Formatter.Annotation));
        }

        var parameter = (lambda as SimpleLambdaExpressionSyntax)?.Parameter
            ?? choose(((ParenthesizedLambdaExpressionSyntax)lambda).ParameterList.Parameters);
        var statement = ParseStatement($"{parameter.Identifier.Text}.{code};")
            .WithTrailingTrivia(ElasticCarriageReturnLineFeed);
        var body = lambda.Block ?? Block(ExpressionStatement(lambda.ExpressionBody!));
        var edited = lambda.WithBody(body.WithStatements(body.Statements.Insert(0, statement)));
        return call.ReplaceNode(lambda, edited.WithAdditionalAnnotations(Formatter.Annotation));
    }

    private static ArgumentListSyntax? ArgumentsOf(SyntaxNode call) =>
        call.ChildNodes().OfType<ArgumentListSyntax>().FirstOrDefault();

    private static LambdaExpressionSyntax? LambdaIn(ArgumentListSyntax list) =>
        list.Arguments.Select(argument => argument.Expression).OfType<LambdaExpressionSyntax>().FirstOrDefault();

    // As in AddOpenApi("v2").
    private static bool NamesDocument(ArgumentListSyntax list) =>
        list.Arguments.Count == 1 && list.Arguments[0].Expression.IsKind(SyntaxKind.StringLiteralExpression);

    // As in AddAutoMapper(typeof(Program)), which has an overload with a lambda in front.
    private static bool NamesAssembly(ArgumentSyntax argument) =>
        argument.DescendantTokens().Any(token => token.IsKind(SyntaxKind.TypeOfKeyword) || token.Text == "Assembly");
}
