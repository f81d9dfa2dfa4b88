using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace StrongIds.Adoption.Editing;

/// <summary>Adds UseStrongIds() to the callback with which a call lets options be set.</summary>
internal static class Callbacks
{
    /// <summary>Returns false if the callback is not written in the call.</summary>
    public static bool TryAddUseStrongIds(this Edits edits, IInvocationOperation call, string optionsType)
    {
        var list = ((InvocationExpressionSyntax)call.Syntax).ArgumentList;
        var argument = call.Arguments.FirstOrDefault(one => TakesOptions(one.Parameter, optionsType));
        if (argument?.Syntax is not ArgumentSyntax { Expression: var callback })
        {
            var label = argument is null ? "" : $"{argument.Parameter!.Name}: ";
            var comma = list.Arguments.Count > 0 ? ", " : "";
            var end = list.Arguments.Count > 0 ? list.Arguments.Span.End : list.OpenParenToken.Span.End;
            edits.Insert(list.SyntaxTree, end, $"{comma}{label}options => options.UseStrongIds()");
            return true;
        }

        var parameter = (callback as SimpleLambdaExpressionSyntax)?.Parameter
            ?? (callback as ParenthesizedLambdaExpressionSyntax)?.ParameterList.Parameters.LastOrDefault();
        if (parameter is null)
        {
            return false;
        }

        // It comes last, since it wraps what the other calls have set.
        var (lambda, statement) = ((LambdaExpressionSyntax)callback, $"{parameter.Identifier}.UseStrongIds();");
        if (lambda.Block?.Statements is [.., var last])
        {
            var separator = last.StartsLine() ? last.NewLine() + last.Indent() : " ";
            edits.Insert(last.SyntaxTree, last.Span.End, separator + statement);
        }
        else if (lambda.Block is { } empty)
        {
            edits.Insert(empty.SyntaxTree, empty.OpenBraceToken.Span.End, " " + statement);
        }
        else
        {
            edits.Wrap(lambda.Body, "{ ", $"; {statement} }}");
        }

        return true;
    }

    public static bool TakesOptions(IParameterSymbol? parameter, string optionsType) =>
        parameter?.Type is INamedTypeSymbol { Name: "Action", TypeArguments: [.., var options] }
        && options.Name == optionsType;

    /// <summary>Whether the options that the call deals with already get UseStrongIds(), in it or beside it.</summary>
    public static bool HasUseStrongIds(IOperation scope, string optionsType) => scope.Descendants()
        .OfType<IInvocationOperation>()
        .Any(call => call.TargetMethod is { Name: "UseStrongIds", Parameters: [var options, ..] }
            && options.Type.Name == optionsType);
}
