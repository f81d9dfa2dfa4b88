using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using StrongIds.Generator.Compiler;

namespace StrongIds.Adoption.Code;

internal static class OperationFacts
{
    /// <summary>The expression as its author wrote it, without the compiler's conversions around it.</summary>
    public static IOperation AsWritten(this IOperation value) =>
        value is IConversionOperation { IsImplicit: true } conversion ? conversion.Operand.AsWritten() : value;

    public static IEnumerable<IOperation> Ancestors(this IOperation operation)
    {
        for (var parent = operation.Parent; parent is not null; parent = parent.Parent)
        {
            yield return parent;
        }
    }

    public static bool IsInExpressionTree(this IOperation operation) => operation.Ancestors().Any(
        parent => parent is IAnonymousFunctionOperation
            && parent.Parent?.Type.Is("System.Linq.Expressions", "Expression") == true);

    /// <summary>What stands before the dot, also for an extension method.</summary>
    public static IOperation? Receiver(this IInvocationOperation call) =>
        (call.TargetMethod.IsExtensionMethod ? call.Arguments.FirstOrDefault()?.Value : call.Instance)?.AsWritten();

    /// <summary>The calls of the fluent chain that this one is in, last first.</summary>
    public static IEnumerable<IInvocationOperation> Chain(this IInvocationOperation call)
    {
        var last = call;
        while (last.Ancestors().OfType<IInvocationOperation>().FirstOrDefault() is { } next && next.Receiver() == last)
        {
            last = next;
        }

        for (var link = last; link is not null; link = link.Receiver() as IInvocationOperation)
        {
            yield return link;
        }
    }

    /// <summary>The type that a call names: <c>Entity&lt;Order&gt;()</c> or <c>Entity(typeof(Order))</c>.</summary>
    public static ITypeSymbol? NamedType(this IInvocationOperation call) => call.TargetMethod.TypeArguments
        .Concat(call.Arguments.Select(one => one.Value).OfType<ITypeOfOperation>().Select(named => named.TypeOperand))
        .FirstOrDefault();

    /// <summary>The elements of a params argument, array or collection that is written in place. Else null.</summary>
    public static IReadOnlyList<IOperation>? WrittenElements(this IOperation value) => value.AsWritten() switch
    {
        IArrayCreationOperation { Initializer: { } initializer } => [.. initializer.ElementValues.Select(AsWritten)],
        ICollectionExpressionOperation collection when !collection.Elements.OfType<ISpreadOperation>().Any() =>
            [.. collection.Elements.Select(AsWritten)],
        _ => null,
    };

    /// <summary>The properties that a call names, as in <c>e => new { e.A, e.B }</c> or <c>"A", "B"</c>.</summary>
    public static List<string> PropertyNames(this IInvocationOperation call) =>
    [
        .. call.Arguments
            .Where(argument => argument.Parameter?.Name is { } name && NamesProperties(name))
            .SelectMany(argument => argument.Value.WrittenElements() ?? [argument.Value])
            .SelectMany(value => value.ConstantValue.Value is string name ? [name] : SelectedMembers(value)),
    ];

    private static bool NamesProperties(string parameter) =>
        parameter.EndsWith("Expression", StringComparison.Ordinal)
        || parameter is "propertyName" or "navigationName" or "name"
        || parameter.EndsWith("ropertyNames", StringComparison.Ordinal);

    private static IEnumerable<string> SelectedMembers(IOperation lambda) => lambda.Descendants()
        .OfType<IMemberReferenceOperation>()
        .Where(member => member.Instance?.AsWritten() is IParameterReferenceOperation)
        .Select(member => member.Member.Name);
}
