using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using StrongIds.Adoption.Code;
using StrongIds.Analyzers;

namespace StrongIds.Adoption.Flow;

// Operators and conversions.
internal sealed partial class Walker
{
    private Shape? Expression(IOperation operation) => operation switch
    {
        _ when IsTypeless(operation) => Shape.None,
        INameOfOperation => shapes.Fixed(operation.Type),
        IInvocationOperation call => Call(call),
        IConversionOperation conversion => Convert(conversion),
        ITranslatedQueryOperation query => Evaluate(query.Operation),
        IAwaitOperation awaited => Await(awaited),
        IBinaryOperation binary => Binary(binary),
        IInterpolatedStringOperation text => Interpolate(text),
        IIsPatternOperation test => Test(test),
        IPatternOperation pattern => Match(pattern, shapes.Fixed(pattern.InputType)),
        IConditionalOperation { Type: not null, WhenFalse: { } otherwise, IsRef: false } choice =>
            Choose(choice, [choice.Condition], [choice.WhenTrue, otherwise]),
        ICoalesceOperation choice => Choose(choice, [], [choice.Value, choice.WhenNull]),
        ISwitchExpressionOperation choice => Choose(
            choice,
            choice.Arms.SelectMany(arm => new[] { arm.Pattern, arm.Guard }).OfType<IOperation>().Prepend(choice.Value),
            choice.Arms.Select(arm => arm.Value)),
        ISimpleAssignmentOperation { IsRef: false } or ICoalesceAssignmentOperation =>
            Store((IAssignmentOperation)operation),
        IDeconstructionAssignmentOperation assignment =>
            Deconstruct(Evaluate(assignment.Value), assignment.Target),
        IAssignmentOperation assignment => Calculate(assignment, assignment.Target, assignment.Value),
        IIncrementOrDecrementOperation step => Calculate(step, step.Target, null),
        _ => null,
    };

    private static bool IsTypeless(IOperation value) => value.AsWritten().Syntax.Kind()
        is SyntaxKind.NullLiteralExpression or SyntaxKind.DefaultLiteralExpression
        && value.AsWritten() is ILiteralOperation or IDefaultValueOperation;

    private Shape Store(IAssignmentOperation assignment) =>
        StoreInUntypedColumn(assignment) ?? Assign(assignment.Value, Evaluate(assignment.Target));

    private Shape Calculate(IOperation calculation, IOperation target, IOperation? operand)
    {
        graph.Pin(Evaluate(target), calculation.Syntax, "calculates with it in place. Assign the result instead");
        if (operand is not null)
        {
            GivePrimitive(operand);
        }

        return Computed(calculation);
    }

    private Shape Choose(IOperation choice, IEnumerable<IOperation> conditions, IEnumerable<IOperation> results)
    {
        conditions.ToList().ForEach(condition => GivePrimitive(condition));
        var chosen = shapes.Inferred(choice.Type);
        foreach (var result in results)
        {
            Assign(result, chosen);
        }

        return chosen;
    }

    private Shape Await(IAwaitOperation awaited)
    {
        var task = Evaluate(awaited.Operation);
        if (task.Parts is [var result] && Libraries.OnlyCarries(task.Type!))
        {
            return result;
        }

        task.Restrict(Freedom.Reluctant);
        return Computed(awaited);
    }

    private Shape Convert(IConversionOperation conversion)
    {
        var operand = conversion.Operand;
        if (operand is IAnonymousFunctionOperation lambda)
        {
            return Lambda(lambda, conversion.Type);
        }

        if (operand is IThrowOperation)
        {
            Evaluate(operand);
            return Shape.None;
        }

        var written = conversion.IsImplicit ? null : CastType(conversion.Syntax);
        var isBetweenPrimitives = conversion.Type.Primitive() == operand.Type.Primitive();
        if (conversion.OperatorMethod is { } method)
        {
            return ConvertByOperator(conversion, method, written);
        }

        if (ReadUntypedColumn(conversion, written) is { } column)
        {
            return column;
        }

        if (!isBetweenPrimitives && operand.Type is not null && !IsTypeless(operand))
        {
            return Box(conversion);
        }

        var isTransparent = written is null && (conversion.Type.Primitive() is not null || operand.Type is null);
        return isTransparent ? Evaluate(operand) : Assign(operand, WrittenOrInferred(conversion.Type, written));
    }

    private Shape WrittenOrInferred(ITypeSymbol? type, TypeSyntax? written) =>
        written is null ? shapes.Inferred(type) : shapes.Written(type, written);

    private static TypeSyntax? CastType(SyntaxNode cast) =>
        (cast as CastExpressionSyntax)?.Type ?? (cast as BinaryExpressionSyntax)?.Right as TypeSyntax;

    private Shape Box(IConversionOperation conversion)
    {
        if (conversion.Parent is IArgumentOperation { Parameter.ContainingSymbol: var callee }
            && Codebase.IsView(conversion.Syntax.SyntaxTree) && Libraries.PrintsInView(callee))
        {
            Evaluate(conversion.Operand).Restrict(Freedom.Reluctant);
        }
        else
        {
            GivePrimitive(conversion.Operand);
        }

        return Computed(conversion);
    }

    private Shape ConvertByOperator(IConversionOperation conversion, IMethodSymbol method, TypeSyntax? written)
    {
        var isInto = method.ContainingType.Name == conversion.Type?.Name && conversion.Type.Primitive() is null;
        if (!isInto)
        {
            return Unrecognised(conversion);
        }

        var result = WrittenOrInferred(conversion.Type, written);
        Assign(conversion.Operand, members.Of(method.Parameters[0], result, conversion.Syntax));
        return result;
    }

    private Shape Binary(IBinaryOperation binary)
    {
        var (left, right) = (binary.LeftOperand, binary.RightOperand);
        var isEquality = binary.OperatorKind is BinaryOperatorKind.Equals or BinaryOperatorKind.NotEquals;
        var isOrder = binary.OperatorKind is BinaryOperatorKind.LessThan or BinaryOperatorKind.LessThanOrEqual
            or BinaryOperatorKind.GreaterThan or BinaryOperatorKind.GreaterThanOrEqual;
        if ((isEquality || isOrder) && (left.Type.Primitive() ?? right.Type.Primitive()) is not null)
        {
            Compare(left, right, isEquality);
        }
        else if (isEquality && (IsTypeless(left) || IsTypeless(right)))
        {
            Evaluate(IsTypeless(left) ? right.AsWritten() : left.AsWritten());
        }
        else if (binary is { Type.SpecialType: SpecialType.System_String, OperatorMethod: null })
        {
            Print(left);
            Print(right);
        }
        else
        {
            GivePrimitive(left).Slot?.LooksLikeQuantity = true;
            GivePrimitive(right).Slot?.LooksLikeQuantity = true;
        }

        return Computed(binary);
    }

    private void Compare(IOperation left, IOperation right, bool isEquality)
    {
        var (one, other) = (Evaluate(left).Slot, Evaluate(right).Slot);
        Note(left, one, other);
        Note(right, other, one);

        void Note(IOperation side, Slot? own, Slot? opposite)
        {
            if (own is not null && CanConvert(side))
            {
                graph.Comparands.Add(new(own, opposite, side, isEquality));
            }
            else if (own is not null && opposite is not null)
            {
                Transfer(side, own, opposite);
            }
        }
    }

    // Made into a FormattableString, as for raw SQL, the holes are passed on as objects.
    private Shape Interpolate(IInterpolatedStringOperation text)
    {
        var isString = text.Parent is not IConversionOperation { Type.Name: "FormattableString" or "IFormattable" };
        foreach (var part in text.Parts)
        {
            if (isString && part is IInterpolationOperation { FormatString: null, Alignment: null } hole)
            {
                Print(hole.Expression);
            }
            else
            {
                Evaluate(part);
            }
        }

        return shapes.Fixed(text.Type);
    }

    /// <summary>An ID's text is its primitive's, but a database cannot make it for every ID.</summary>
    private void Print(IOperation value)
    {
        if (value.AsWritten().Type.Primitive() is not null && !value.IsInExpressionTree())
        {
            Evaluate(value.AsWritten());
        }
        else
        {
            GivePrimitive(value);
        }
    }
}
