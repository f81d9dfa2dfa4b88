using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using StrongIds.Adoption.Code;
using StrongIds.Adoption.Model;
using StrongIds.Generator.Compiler;

namespace StrongIds.Adoption.Flow;

// A column's value as an object, as in entry.Property("OrderId").CurrentValue or entry.CurrentValues["OrderId"].
internal sealed partial class Walker
{
    /// <summary>Gives the expression that names the column, which is null if that cannot be seen.</summary>
    private static (IOperation? Name, ITypeSymbol? Entity)? AsUntypedColumn(IOperation value)
    {
        if (value is not IPropertyReferenceOperation { Type.SpecialType: SpecialType.System_Object } reference
            || !reference.Property.IsOfEntityFramework())
        {
            return null;
        }

        if (reference is { Arguments: [var index], Property.ContainingType.Name: "PropertyValues" })
        {
            return (index.Value, Entities.SubjectOf(reference.Instance));
        }

        var call = reference.Instance as IInvocationOperation;
        return reference.Property.Name is "CurrentValue" or "OriginalValue"
            ? (call?.Arguments.LastOrDefault()?.Value, Entities.SubjectOf(call?.Instance))
            : null;
    }

    private Shape? StoreInUntypedColumn(IAssignmentOperation assignment)
    {
        var value = assignment.Value.AsWritten();
        if (AsUntypedColumn(assignment.Target) is not var (name, entity) || !IsPrimitive(value.Type))
        {
            return null;
        }

        Evaluate(((IPropertyReferenceOperation)assignment.Target).Instance!);
        var target = shapes.Inferred(value.Type);
        TieToColumns(target, name, entity, assignment.Syntax);
        Assign(value, target);
        return shapes.Fixed(assignment.Type);
    }

    private Shape? ReadUntypedColumn(IConversionOperation cast, TypeSyntax? written)
    {
        if (AsUntypedColumn(cast.Operand) is not var (name, entity) || !IsPrimitive(cast.Type))
        {
            return null;
        }

        Evaluate(((IPropertyReferenceOperation)cast.Operand).Instance!);
        var read = shapes.Written(cast.Type, written);
        TieToColumns(read, name, entity, cast.Syntax);
        return read;
    }

    /// <summary>Any other use is let through only if it prints the value, or walks over every column alike.</summary>
    private void NoteUntypedColumn(IPropertyReferenceOperation reference)
    {
        if (AsUntypedColumn(reference) is not var (name, entity)
            || reference.Parent is IInterpolationOperation { FormatString: null }
                or IInvocationOperation { TargetMethod.Name: "ToString" }
                or IConditionalAccessOperation { WhenNotNull: IInvocationOperation { TargetMethod.Name: "ToString" } })
        {
            return;
        }

        const string Cause = "uses its value as an object. Cast it to the key's type";
        if (name?.ConstantValue.HasValue == true)
        {
            SlotsOf(ColumnsNamed(name, entity), reference.Syntax).ToList()
                .ForEach(slot => graph.Pin(slot, reference.Syntax, Cause));
        }
        else if (AndCopies(reference).FirstOrDefault(use => IsPrimitive(ExpectedType(use))) is { } unboxed)
        {
            TieToColumns(shapes.Fixed(ExpectedType(unboxed)), null, entity, unboxed.Parent!.Syntax);
        }
    }

    /// <summary>The value, and the uses of the local variable that it is put in.</summary>
    private static IEnumerable<IOperation> AndCopies(IOperation value)
    {
        var local = (value.Parent?.Parent as IVariableDeclaratorOperation)?.Symbol
            ?? ((value.Parent as IAssignmentOperation)?.Target as ILocalReferenceOperation)?.Local;
        var scope = local is null ? [] : value.Ancestors().Last().Descendants();
        return scope.Where(use => use is ILocalReferenceOperation copy && copy.Local.IsSameAs(local)).Prepend(value);
    }

    private static ITypeSymbol? ExpectedType(IOperation boxed) => boxed.Parent switch
    {
        IIsPatternOperation test => test.Pattern.NarrowedType,
        IIsTypeOperation test => test.TypeOperand,
        IConversionOperation cast => cast.Type,
        ISwitchOperation or ISwitchExpressionOperation => boxed.Parent.Descendants().OfType<IPatternOperation>()
            .Select(pattern => pattern.NarrowedType)
            .FirstOrDefault(IsPrimitive),
        IArgumentOperation { Parent: IInvocationOperation { TargetMethod.ContainingType.Name: "Convert" } call } =>
            call.Type,
        _ => null,
    };
}
