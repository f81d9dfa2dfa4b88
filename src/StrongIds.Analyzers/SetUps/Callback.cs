using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace StrongIds.Analyzers.SetUps;

/// <summary>The lambda with which a call lets options be set, or the place for one.</summary>
/// <param name="Argument">Its position among the arguments that are written.</param>
/// <param name="Options">The position of the options among its parameters.</param>
/// <param name="OptionsType">The name of their type.</param>
internal sealed record Callback(int Argument, int Options, string OptionsType)
{
    /// <summary>What goes before a new lambda, as in "configure: ". Null when the argument is there.</summary>
    public string? Label { get; private init; }

    /// <summary>A method group has no place for a statement, and a lambda that returns might skip it.</summary>
    public bool CanAdd { get; private init; } = true;

    /// <summary>Null when neither the method nor an overload that is otherwise the same takes such a lambda.</summary>
    public static Callback? Find(IOperation call, Func<ITypeSymbol, bool> isOptions)
    {
        if (call.UsedMember() is not IMethodSymbol method
            || call.Syntax.ChildNodes().OfType<ArgumentListSyntax>().FirstOrDefault() is not { } list)
        {
            return null;
        }

        var arguments = call.ChildOperations.OfType<IArgumentOperation>().ToList();
        if (arguments.Find(argument => Sets(argument.Parameter, isOptions)) is { } found)
        {
            return Describe(found, list, isOptions);
        }

        var added = method.ContainingType.GetMembers(method.Name).OfType<IMethodSymbol>()
            .SelectMany(overload => overload.Parameters)
            .FirstOrDefault(parameter => Sets(parameter, isOptions) && IsOnlyAddition(parameter, method));
        if (added is null)
        {
            return null;
        }

        var before = arguments.Count(argument => argument.Parameter!.Ordinal < added.Ordinal && IsWritten(argument));
        return At(before, added, isOptions) with { Label = "" };
    }

    public static bool Sets(IParameterSymbol? parameter, Func<ITypeSymbol, bool> isOptions) =>
        parameter?.Type is INamedTypeSymbol { Name: "Action" } action && action.TypeArguments.Any(isOptions);

    private static Callback Describe(
        IArgumentOperation argument, ArgumentListSyntax list, Func<ITypeSymbol, bool> isOptions)
    {
        var parameter = argument.Parameter!;
        if (argument.Syntax.FirstAncestorOrSelf<ArgumentSyntax>() is not { } written || written.Parent != list)
        {
            var skipped = argument.Parent!.ChildOperations.OfType<IArgumentOperation>()
                .Where(other => other.Parameter!.Ordinal < parameter.Ordinal)
                .Any(other => other.ArgumentKind == ArgumentKind.DefaultValue);
            var needsLabel = skipped || list.Arguments.Any(other => other.NameColon is not null);
            return At(list.Arguments.Count, parameter, isOptions) with
            {
                Label = needsLabel ? $"{parameter.Name}: " : "",
            };
        }

        var callback = At(list.Arguments.IndexOf(written), parameter, isOptions);
        var lambda = (argument.Value as IDelegateCreationOperation)?.Target as IAnonymousFunctionOperation;
        var canAdd = lambda is { Syntax: LambdaExpressionSyntax }
            && !lambda.Symbol.Parameters[callback.Options].IsDiscard
            && !Returns(lambda.Syntax);
        return callback with { CanAdd = canAdd };
    }

    private static Callback At(int argument, IParameterSymbol parameter, Func<ITypeSymbol, bool> isOptions)
    {
        var types = ((INamedTypeSymbol)parameter.Type).TypeArguments.ToList();
        var options = types.FindLastIndex(type => isOptions(type));
        return new(argument, options, types[options].Name);
    }

    private static bool IsWritten(IArgumentOperation argument) => argument.Syntax is ArgumentSyntax;

    private static bool IsOnlyAddition(IParameterSymbol added, IMethodSymbol method) =>
        added.Type is INamedTypeSymbol { Arity: 1 }
        && ((IMethodSymbol)added.ContainingSymbol).Parameters.RemoveAt(added.Ordinal).Select(TypeName)
            .SequenceEqual(method.OriginalDefinition.Parameters.Select(TypeName));

    private static string TypeName(IParameterSymbol parameter) => parameter.Type.FullName();

    private static bool Returns(SyntaxNode lambda) => lambda
        .DescendantNodes(node =>
            node == lambda || node is not (AnonymousFunctionExpressionSyntax or LocalFunctionStatementSyntax))
        .Any(node => node is ReturnStatementSyntax);
}
