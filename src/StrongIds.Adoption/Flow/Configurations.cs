using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using StrongIds.Adoption.Code;
using StrongIds.Adoption.Model;
using StrongIds.Analyzers;

namespace StrongIds.Adoption.Flow;

/// <summary>Pins the keys whose EF Core configuration is written for their primitive.</summary>
internal sealed class Configurations(EfModel model, FlowGraph graph, Columns columns)
{
    public void Read()
    {
        foreach (var call in model.Code.Calls.Where(call => call.TargetMethod.IsOfEntityFramework()))
        {
            Read(call);
        }

        foreach (var comparison in model.Code.Operations.OfType<IBinaryOperation>())
        {
            var operands = comparison.ChildOperations.Select(OperationFacts.AsWritten).ToList();
            if (operands.Any(operand => operand is IPropertyReferenceOperation { Property.Name: "ClrType" })
                && operands.OfType<ITypeOfOperation>().FirstOrDefault()?.TypeOperand is { } type)
            {
                PinAll(type, comparison.Syntax);
            }
        }
    }

    private void Read(IInvocationOperation call)
    {
        var method = call.TargetMethod;
        var isUntypedProperty = method.Name == "Property" && call.Arguments is [{ Value: ITypeOfOperation }, _];
        if (isUntypedProperty || method.Name is "HasConversion" or "HasValueGenerator" or "HasValueGeneratorFactory")
        {
            foreach (var column in Keys.ConfiguredBy(call, model.Entities))
            {
                Pin(columns.SlotOf(column, call.Syntax), call.Syntax, "is written for the primitive. Remove it first");
            }
        }
        else if (method is { Name: "Properties" or "DefaultTypeMapping", TypeArguments: [var type] })
        {
            PinAll(type, call.Syntax);
        }
        else if (method is { Name: "Set", TypeArguments: [var row] }
            && model.Entities.Find(row) is { IsPropertyBag: true } bag)
        {
            foreach (var slot in columns.KeysOf(bag, call.Syntax).ToList())
            {
                Pin(slot, call.Syntax, "holds it as an object. Give the join table a class");
            }
        }
    }

    private void PinAll(ITypeSymbol type, SyntaxNode site)
    {
        foreach (var slot in graph.Keys.Values.Where(slot => slot.Primitive == type.Primitive()))
        {
            Pin(slot, site, $"configures every {slot.Primitive}, and would miss an ID. Name the properties");
        }
    }

    private void Pin(Slot? slot, SyntaxNode site, string cause)
    {
        if (slot is not null)
        {
            graph.Pin(slot, site, cause);
        }
    }
}
