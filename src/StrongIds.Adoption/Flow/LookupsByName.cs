using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using StrongIds.Adoption.Code;

namespace StrongIds.Adoption.Flow;

/// <summary>Pins the members that reflection or <c>dynamic</c> reaches by a name that is written in the code.</summary>
internal sealed class LookupsByName(Codebase code, FlowGraph graph, Shapes shapes, Members members)
{
    public void Read()
    {
        foreach (var operation in code.Operations)
        {
            if (FindLookup(operation) is var (name, owner))
            {
                Pin(name, owner, operation.Syntax);
            }
        }
    }

    /// <summary>The name, and the type that has the member if the code says.</summary>
    private static (string Name, ITypeSymbol? Owner)? FindLookup(IOperation operation) => operation switch
    {
        // A view's bag holds what was put in it, which is the primitive.
        IDynamicMemberReferenceOperation { Instance: IPropertyReferenceOperation { Property.Name: "ViewBag" } } => null,
        IDynamicMemberReferenceOperation member => (member.MemberName, null),
        IInvocationOperation { TargetMethod: var method } call
            when method.Name is "GetProperty" or "GetRuntimeProperty" or "GetField" or "Property" or "PropertyOrField"
                && method.ContainingType.Name is "Type" or "RuntimeReflectionExtensions" or "Expression"
                && call.Arguments.Select(one => one.Value.ConstantValue.Value).OfType<string>().ToList() is [var name]
            => (name, Reflected(call.Receiver())),
        _ => null,
    };

    private static ITypeSymbol? Reflected(IOperation? type) => type switch
    {
        ITypeOfOperation named => named.TypeOperand,
        IInvocationOperation { TargetMethod.Name: "GetType", Instance: { } instance } => instance.AsWritten().Type,
        _ => null,
    };

    private void Pin(string name, ITypeSymbol? owner, SyntaxNode site)
    {
        var isKnown = owner is { TypeKind: TypeKind.Class, SpecialType: SpecialType.None };
        foreach (var type in code.Types.Where(type => !isKnown || type.DerivesFrom(owner!)))
        {
            foreach (var member in type.DataMembers().Where(member => member.Name == name))
            {
                var shape = members.Of(member, shapes.Fixed(type), site);
                graph.Pin(shape, site, "reaches it by name, and may expect the primitive. Use the member itself");
            }
        }
    }
}
