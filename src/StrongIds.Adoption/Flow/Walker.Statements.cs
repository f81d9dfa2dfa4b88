using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using StrongIds.Adoption.Code;

namespace StrongIds.Adoption.Flow;

// Statements and initializers that move a value.
internal sealed partial class Walker
{
    private Shape? Statement(IOperation operation)
    {
        switch (operation)
        {
            case IExpressionStatementOperation statement:
                Evaluate(statement.Operation);
                break;
            case IVariableDeclaratorOperation variable:
                Declare(variable);
                break;
            case IFieldInitializerOperation { InitializedFields: [var field] } initializer:
                Assign(initializer.Value, members.Declared(field));
                break;
            case IPropertyInitializerOperation { InitializedProperties: [var property] } initializer:
                Assign(initializer.Value, members.Declared(property));
                break;
            case IReturnOperation { ReturnedValue: { } value, Kind: OperationKind.YieldReturn }:
                Fill(_returned, [value]);
                break;
            case IReturnOperation { ReturnedValue: { } value }:
                Assign(value, _returned);
                break;
            case ILocalFunctionOperation { Body: { } body, Symbol: var function }:
                With(ref _returned, ResultOf(function, members.Declared(function)), () => Evaluate(body));
                break;
            case IForEachLoopOperation loop:
                Loop(loop);
                break;
            default:
                return null;
        }

        return Shape.None;
    }

    private void Declare(IVariableDeclaratorOperation variable)
    {
        var shape = members.Declared(variable.Symbol);
        if (variable.Symbol is { IsConst: true } or { IsRef: true })
        {
            graph.Pin(shape, variable.Syntax);
        }

        if (variable.Initializer is { } initializer)
        {
            Assign(initializer.Value, shape);
        }
    }

    private void Loop(IForEachLoopOperation loop)
    {
        var collection = Evaluate(loop.Collection.AsWritten());
        if (loop.LoopControlVariable is IVariableDeclaratorOperation variable)
        {
            TieToElements(collection, members.Declared(variable.Symbol), variable.Syntax);
        }
        else
        {
            var element = shapes.ElementOf(collection) ?? collection.Restrict(Freedom.Reluctant) with { Parts = [] };
            Deconstruct(element, loop.LoopControlVariable);
        }

        Evaluate(loop.Body);
    }

    private Shape Deconstruct(Shape value, IOperation target)
    {
        if ((target is IDeclarationExpressionOperation declared ? declared.Expression : target)
            is not ITupleOperation { Elements: var targets })
        {
            shapes.Tie(value, Evaluate(target), target.Syntax);
            return value;
        }

        var parts = PiecesOf(value, targets.Length, target.Syntax);
        for (var index = 0; index < targets.Length; index++)
        {
            Deconstruct(parts?[index] ?? shapes.Fixed(targets[index].Type), targets[index]);
        }

        return value;
    }

    private IReadOnlyList<Shape>? PiecesOf(Shape value, int count, SyntaxNode site)
    {
        if (value.Type is { IsTupleType: true } or { Name: "KeyValuePair" } && value.Parts.Count == count)
        {
            return value.Parts;
        }

        value.Restrict(Freedom.Reluctant);
        return value.Type?.GetMembers("Deconstruct").OfType<IMethodSymbol>()
            .FirstOrDefault(method => method.Parameters.Length == count)
            ?.Parameters.Select(parameter => members.Of(parameter, value, site)).ToList();
    }
}
