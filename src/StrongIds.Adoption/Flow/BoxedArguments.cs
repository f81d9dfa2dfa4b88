using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using StrongIds.Adoption.Code;
using StrongIds.Analyzers;
using StrongIds.Analyzers.Libraries;
using StrongIds.Generator.Compiler;

namespace StrongIds.Adoption.Flow;

/// <summary>
/// Keeps primitive the parameters whose arguments other code gets or gives as objects. A filter that asks
/// <c>is int</c> would let every request through.
/// </summary>
internal sealed class BoxedArguments(Codebase code, FlowGraph graph, Members members)
{
    private const string Cause = "passes it as an object. Call the member itself";

    public void Read()
    {
        var read = code.Operations.OfType<IPropertyReferenceOperation>().Select(use => use.Property).ToList();
        graph.HasEndpointFilterOnArguments = code.Calls.Any(GetsPrimitiveArgument)
            || read.Any(property => property.Name == "Arguments" && IsOfEndpointFilter(property));
        KeepIfRead(read, "ActionArguments", "ControllerBase");
        KeepIfRead(read, "HandlerArguments", "PageModel");
        KeepIfRead(read, "HubMethodArguments", "Hub");
        foreach (var call in code.Calls)
        {
            Read(call);
        }
    }

    private static bool IsOfEndpointFilter(ISymbol member) =>
        member.ContainingType.Is("Microsoft.AspNetCore.Http", "EndpointFilterInvocationContext");

    private static bool GetsPrimitiveArgument(IInvocationOperation call) => IsOfEndpointFilter(call.TargetMethod)
        && call.TargetMethod.TypeArguments.SelectMany(SymbolFacts.AndAllParts)
            .Any(type => type is ITypeParameterSymbol || type.Primitive() is not null);

    private static bool HasCallback(IInvocationOperation call) => Libraries.Mocks(call.TargetMethod)
        && call.Arguments.Any(argument => argument.Parameter?.Type.Name != "Expression"
            && argument.Value.Type is INamedTypeSymbol { DelegateInvokeMethod.Parameters.Length: > 0 });

    private static IEnumerable<IMethodSymbol> MethodsCalledIn(IOperation outer) =>
        outer.Descendants().OfType<IInvocationOperation>().Select(call => call.TargetMethod);

    private void KeepIfRead(List<IPropertySymbol> read, string arguments, string baseClass)
    {
        if (read.Any(property => property.Name == arguments && property.IsUnder("Microsoft.AspNetCore")))
        {
            Keep(code.Types.Where(type => type.AndBases().Any(parent => parent.Name == baseClass))
                .SelectMany(type => type.GetMembers().OfType<IMethodSymbol>())
                .Where(Symbols.IsPublic));
        }
    }

    private void Read(IInvocationOperation call)
    {
        var method = call.TargetMethod;

        // A job that is waiting names its method by the types of the parameters.
        if (HasCallback(call) || method.IsOfLibraryThat(AdoptionTraits.StoresCalls))
        {
            Keep(MethodsCalledIn(call));
        }
        else if (method is { Name: "GetMethod", ContainingType.Name: "Type" }
            && call.Arguments[0].Value.ConstantValue.Value is string name)
        {
            Keep(code.Types.SelectMany(type => type.GetMembers(name)).OfType<IMethodSymbol>());
        }
        else if (method is { Name: "CreateInstance", ContainingType.Name: "Activator" or "ActivatorUtilities" })
        {
            ReadCreation(call);
        }
    }

    private void ReadCreation(IInvocationOperation call)
    {
        var passed = call.Arguments.SelectMany(argument => argument.Value.WrittenElements() ?? [])
            .Select(value => value.Type.Primitive())
            .ToList();
        if (call.NamedType() is INamedTypeSymbol made)
        {
            var slots = SlotsOf(made.InstanceConstructors).Where(slot => passed.Contains(slot.Primitive));
            slots.ToList().ForEach(slot => graph.Pin(slot, call.Syntax, Cause));
        }
        else if (passed.Any(primitive => primitive is not null))
        {
            Keep(code.Types.SelectMany(type => type.InstanceConstructors));
        }
    }

    private IEnumerable<Slot> SlotsOf(IEnumerable<IMethodSymbol> methods) =>
        methods.SelectMany(method => method.Parameters).SelectMany(parameter => members.Declared(parameter).Slots);

    private void Keep(IEnumerable<IMethodSymbol> methods) =>
        SlotsOf(methods).ToList().ForEach(slot => slot.Restrict(Freedom.Reluctant));
}
