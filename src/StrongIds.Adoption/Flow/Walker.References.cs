using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using StrongIds.Adoption.Code;
using StrongIds.Analyzers;

namespace StrongIds.Adoption.Flow;

// Variables and members.
internal sealed partial class Walker
{
    private Shape? Reference(IOperation operation) => operation switch
    {
        IFieldReferenceOperation { Field: { IsConst: true } or { ContainingType.Name: "Guid" } }
            or ILocalReferenceOperation { Local.IsConst: true } => Computed(operation),
        ILocalReferenceOperation local => members.Declared(local.Local),
        IParameterReferenceOperation parameter => members.Declared(parameter.Parameter),
        IDeclarationExpressionOperation declaration => Evaluate(declaration.Expression),
        IDiscardOperation => shapes.Inferred(operation.Type),
        IFieldReferenceOperation field => members.Of(field.Field, Receive(field.Instance, field.Field), field.Syntax),
        IPropertyReferenceOperation property => Property(property),
        IArrayElementReferenceOperation element => Element(element),
        IConditionalAccessOperation access => ConditionalAccess(access),
        IConditionalAccessInstanceOperation => _accessed,
        IInstanceReferenceOperation { ReferenceKind: InstanceReferenceKind.ContainingTypeInstance } =>
            shapes.Fixed(_enclosingType),
        IInstanceReferenceOperation
        {
            ReferenceKind: InstanceReferenceKind.ImplicitReceiver or InstanceReferenceKind.PatternInput,
        } => _initialized,
        _ => null,
    };

    /// <summary>A primitive's own members are called on it. Those of its nullable fit an ID as well.</summary>
    private Shape? Receive(IOperation? instance, ISymbol member)
    {
        if (instance is null)
        {
            return null;
        }

        var isOfNullable = member.ContainingType.OriginalDefinition.SpecialType == SpecialType.System_Nullable_T
            && (member.Name is "Value" or "HasValue"
                || (member.Name == "GetValueOrDefault" && !instance.IsInExpressionTree()));
        return instance.Type.Primitive() is null || isOfNullable
            ? Evaluate(instance)
            : shapes.Fixed(GivePrimitive(instance).Type);
    }

    private Shape Property(IPropertyReferenceOperation reference)
    {
        var receiver = Receive(reference.Instance, reference.Property) ?? StaticReceiver(reference);
        PassArguments(reference.Arguments, receiver, shapes.Bind(reference.Property.ContainingType, receiver));
        NoteUntypedColumn(reference);
        return members.Of(reference.Property, receiver, reference.Syntax);
    }

    private Shape Element(IArrayElementReferenceOperation element)
    {
        var array = Evaluate(element.ArrayReference);
        foreach (var index in element.Indices)
        {
            GivePrimitive(index);
        }

        var isSlice = element.Indices is [{ Type.Name: "Range" }];
        return isSlice ? array : shapes.ElementOf(array) ?? shapes.Fixed(element.Type);
    }

    private Shape ConditionalAccess(IConditionalAccessOperation access)
    {
        var accessed = access.Operation.Type.Primitive() is null
            ? Evaluate(access.Operation)
            : shapes.Fixed(GivePrimitive(access.Operation).Type);
        return With(ref _accessed, accessed, () => Evaluate(access.WhenNotNull));
    }
}
