using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using StrongIds.Adoption.Code;
using StrongIds.Generator.Compiler;

namespace StrongIds.Adoption.Flow;

// Lambdas and method groups.
internal sealed partial class Walker
{
    private Shape Lambda(IAnonymousFunctionOperation lambda, ITypeSymbol? type)
    {
        var whole = shapes.Inferred(type);
        var @delegate = type.Is("System.Linq.Expressions", "Expression") && whole.Parts is [var part] ? part : whole;
        var invoke = (@delegate.Type as INamedTypeSymbol)?.DelegateInvokeMethod;
        for (var index = 0; index < lambda.Symbol.Parameters.Length; index++)
        {
            var own = lambda.Symbol.Parameters[index];
            shapes.Tie(members.Declared(own), Counterpart(own, invoke?.Parameters[index]), lambda.Syntax);
        }

        var returned = Counterpart(lambda.Symbol, invoke);
        if (lambda.Syntax is ParenthesizedLambdaExpressionSyntax { ReturnType: { } written })
        {
            shapes.Tie(returned, shapes.Written(lambda.Symbol.ReturnType, written), written);
        }

        if (FindSelected(lambda) is { } selected)
        {
            Select(selected, returned);
        }
        else
        {
            With(ref _returned, ResultOf(lambda.Symbol, returned), () => Evaluate(lambda.Body));
        }

        return whole;

        // The delegate type that the compiler makes up for a lambda has no declaration to follow.
        Shape Counterpart(ISymbol own, ISymbol? declared) => declared is { ContainingType.IsAnonymousType: false }
            ? members.Of(declared, @delegate, lambda.Syntax)
            : shapes.Fixed(own.ValueType());
    }

    /// <summary>
    /// Finds the members that a lambda names for a library, as in <c>HasKey(e => e.Id)</c> or
    /// <c>RuleFor(e => e.Id)</c>. With a conversion it would name something else.
    /// </summary>
    private static IOperation? FindSelected(IAnonymousFunctionOperation lambda)
    {
        if (lambda.Parent?.Parent is not IArgumentOperation { Parameter: { } parameter }
            || parameter.OriginalDefinition.Type is not INamedTypeSymbol
            {
                Name: "Expression", TypeArguments: [INamedTypeSymbol { DelegateInvokeMethod.ReturnType: var result }],
            }
            || IsPrimitive(result)
            || parameter.IsInSource()
            || Libraries.OnlyCarries(parameter.ContainingType)
            || parameter is { Name: "valueExpression" } or { ContainingSymbol.Name: "MapFrom" }
            || lambda.Body.Operations is not [IReturnOperation { ReturnedValue: { } value }])
        {
            return null;
        }

        return value.AsWritten() is IMemberReferenceOperation or IAnonymousObjectCreationOperation
            ? value.AsWritten()
            : null;
    }

    private void Select(IOperation selected, Shape returned)
    {
        var shape = Evaluate(selected).Restrict(Freedom.Reluctant);
        if (returned.Type?.SpecialType != SpecialType.System_Object)
        {
            shapes.Tie(shape, returned, selected.Syntax);
        }

        if (selected is IAnonymousObjectCreationOperation several)
        {
            foreach (var (member, part) in several.Initializers.Zip(shape.Parts, (member, part) => (member, part)))
            {
                var named = ((IAssignmentOperation)member).Value;
                shapes.Tie(Evaluate(named), part, named.Syntax);
            }
        }
    }

    private Shape MethodGroup(IMethodReferenceOperation reference, ITypeSymbol? type)
    {
        var (method, site) = (reference.Method, reference.Syntax);
        var @delegate = shapes.Inferred(type);
        var receiver = Receive(reference.Instance, method);
        var bindings = BindCall(method, receiver, NameOf(site), site);
        var invoke = (type as INamedTypeSymbol)?.DelegateInvokeMethod;
        var isMatched = invoke is { ContainingType.IsAnonymousType: false }
            && invoke.Parameters.Length == method.Parameters.Length;
        foreach (var own in method.Parameters.Append<ISymbol>(method))
        {
            var shape = members.Of(own, receiver, site, bindings);
            if (isMatched)
            {
                ISymbol declared = own is IParameterSymbol { Ordinal: var at } ? invoke!.Parameters[at] : invoke!;
                shapes.Tie(shape, members.Of(declared, @delegate, site), site);
            }
            else
            {
                graph.Pin(shape, site);
                graph.Pin(@delegate, site);
                receiver?.Restrict(Freedom.Reluctant);
            }
        }

        return @delegate;
    }
}
