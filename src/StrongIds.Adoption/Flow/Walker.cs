using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using StrongIds.Adoption.Code;
using StrongIds.Adoption.Model;
using StrongIds.Analyzers;

namespace StrongIds.Adoption.Flow;

/// <summary>
/// Follows values through the bodies of one file. Whatever it does not recognise is given the primitive, so a gap here
/// costs a conversion and never the meaning.
/// </summary>
internal sealed partial class Walker(
    SourceFile file, EfModel model, FlowGraph graph, Shapes shapes, Members members, Columns columns, Finders finders)
{
    private Shape _returned = Shape.None;
    private Shape _initialized = Shape.None;
    private Shape _accessed = Shape.None;
    private INamedTypeSymbol? _enclosingType;

    public void Walk()
    {
        foreach (var body in file.Bodies)
        {
            var owner = body.Syntax is ArrowExpressionClauseSyntax ? body.Syntax.Parent! : body.Syntax;
            var type = owner.FirstAncestorOrSelf<TypeDeclarationSyntax>();
            _enclosingType = type is null ? null : file.Model.GetDeclaredSymbol(type);
            _returned = owner is not CompilationUnitSyntax && file.Model.GetDeclaredSymbol(owner) is { } function
                ? ResultOf(function, members.Declared(function))
                : shapes.Fixed(file.Model.Compilation.ObjectType);
            Evaluate(body);
        }
    }

    private static Shape ResultOf(ISymbol function, Shape returned) =>
        function is IMethodSymbol { IsAsync: true } && returned.Type?.Name is "Task" or "ValueTask"
            ? returned.Parts.DefaultIfEmpty(Shape.None).First()
            : returned;

    private static T With<T>(ref Shape current, Shape during, Func<T> evaluate)
    {
        var outer = current;
        current = during;
        var result = evaluate();
        current = outer;
        return result;
    }

    private Shape Evaluate(IOperation operation)
    {
        var shape = Reference(operation) ?? Expression(operation) ?? Creation(operation) ?? Statement(operation)
            ?? Unrecognised(operation);
        graph.Uses.AddRange(shape.Slots.Select(slot => (Place.Of(operation.Syntax), slot)));
        return shape;
    }

    private Shape Unrecognised(IOperation operation)
    {
        foreach (var child in operation.ChildOperations)
        {
            GivePrimitive(child);
        }

        return Computed(operation);
    }

    private Shape Computed(IOperation operation)
    {
        if (operation.Type.Primitive() is not { } primitive)
        {
            return shapes.Fixed(operation.Type);
        }

        var isEmptyGuid = operation is IFieldReferenceOperation { Field.Name: "Empty" } or IDefaultValueOperation;
        var slot = new Slot(primitive, Freedom.Pinned)
        {
            IsConstant = isEmptyGuid || operation.ConstantValue.HasValue,
            IsZero = isEmptyGuid || operation.ConstantValue.Value is 0 or 0L or (short)0,
        };
        return new(operation.Type, slot, []);
    }

    /// <summary>For code that must get what it got before.</summary>
    private Shape GivePrimitive(IOperation value)
    {
        var shape = Evaluate(value);
        if (shape.Slot is { } slot)
        {
            Transfer(value, slot, new(slot.Primitive, Freedom.Pinned));
            return shape;
        }

        return shape.Restrict(Freedom.Reluctant);
    }

    private Shape Assign(IOperation value, Shape target)
    {
        var source = Evaluate(value);
        graph.Uses.AddRange(target.Slots.Select(slot => (Place.Of(value.Syntax), slot)));
        if (source.Slot is not { } from)
        {
            shapes.Tie(source, target, value.Syntax);
        }
        else if (target.Slot?.Primitive == from.Primitive)
        {
            Transfer(value, from, target.Slot);
        }
        else
        {
            Transfer(value, from, new(from.Primitive, Freedom.Pinned));
            graph.Pin(target, value.Syntax);
        }

        return target;
    }

    private void Transfer(IOperation value, Slot from, Slot to)
    {
        if (CanConvert(value))
        {
            graph.Transfers.Add(new(from, to, value));
        }
        else
        {
            const string Cause = "is in a view or generated code, which the fix does not edit. Give that code a copy";
            graph.Ties.Add(new(from, to, value.Syntax, file.IsEditable ? null : Cause));
        }
    }

    private bool CanConvert(IOperation value) => file.IsEditable
        && value.AsWritten() is { IsImplicit: false, Syntax: ExpressionSyntax } written
        && !Libraries.IsMocked(value)
        && !Libraries.IsArgumentMatcher(written switch
        {
            IInvocationOperation call => call.TargetMethod.ContainingType,
            IMemberReferenceOperation member => member.Member.ContainingType,
            _ => null,
        });
}
