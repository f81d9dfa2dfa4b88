using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using StrongIds.Analyzers.SetUps;

namespace StrongIds.CodeFixes;

/// <summary>Adds a statement to the lambda that sets a library's options, as in "o => o.UseStrongIds()".</summary>
internal static class SetUpLambdas
{
    public static ArgumentListSyntax ArgumentsOf(SyntaxNode call) =>
        call.ChildNodes().OfType<ArgumentListSyntax>().First();

    /// <summary>
    /// The text to insert, in order. The statement comes last, since it wraps what the others have set and gives way to
    /// what they have mapped.
    /// </summary>
    /// <param name="code">What follows the options and a dot. In it, {0} stands for the options.</param>
    public static IEnumerable<(int Position, string Text)> Insertions(
        ArgumentListSyntax list, Callback callback, string code)
    {
        if (callback.Label is { } label)
        {
            return [NewArgument(list, callback.Argument, $"{label}options => {Apply(code, "options")}")];
        }

        var lambda = list.Arguments[callback.Argument].DescendantNodes().OfType<LambdaExpressionSyntax>().First();
        var options = (lambda as SimpleLambdaExpressionSyntax)?.Parameter
            ?? ((ParenthesizedLambdaExpressionSyntax)lambda).ParameterList.Parameters[callback.Options];
        var statement = Apply(code, options.Identifier.Text) + ";";
        return lambda.Block switch
        {
            null => [(lambda.Body.SpanStart, "{ "), (lambda.Body.Span.End, $"; {statement} }}")],
            { Statements: [.., var last] } when last.StartsLine() =>
                [(EndOfLine(last), last.NewLine() + last.Indent() + statement)],
            { Statements: [.., var last] } => [(last.Span.End, " " + statement)],
            var empty when empty.StartsLine() && empty.ToString().Contains('\n') =>
                [(empty.OpenBraceToken.Span.End, $"{empty.NewLine()}{empty.Indent()}    {statement}")],
            var empty => [(empty.OpenBraceToken.Span.End, " " + statement)],
        };
    }

    private static string Apply(string code, string options) => $"{options}.{code.Replace("{0}", options)}";

    // A comment at the end of the line stays with its statement.
    private static int EndOfLine(SyntaxNode statement) =>
        statement.Span.End + statement.GetTrailingTrivia().ToFullString().TrimEnd().Length;

    private static (int, string) NewArgument(ArgumentListSyntax list, int position, string argument) =>
        list.Arguments switch
        {
            [] => (list.OpenParenToken.Span.End, argument),
            var all when position < all.Count => (all[position].SpanStart, argument + ", "),
            var all => (all.Span.End, ", " + argument),
        };
}
