using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using StrongIds.Generator.Compiler;

namespace StrongIds.Generator.Libraries;

/// <summary>What database libraries cannot do with IDs.</summary>
internal static class DataLimits
{
    public static IEnumerable<Obstacle> InParameter(IOperation code, ISymbol _)
    {
        IEnumerable<IOperation> values = code switch
        {
            IObjectCreationOperation created when IsParameter(created.Type) => created.Arguments,
            IInvocationOperation { TargetMethod.Name: "AddWithValue" } call => call.Arguments,

            // Given a DbType, Dapper asks no handler.
            IInvocationOperation { TargetMethod: { Name: "Add", ContainingType.Name: "DynamicParameters" } } call
                when call.Arguments.Any(IsGivenDbType) => call.Arguments,
            ISimpleAssignmentOperation { Target: IPropertyReferenceOperation target } assignment
                when IsParameter(target.Property.ContainingType) => [assignment.Value],
            _ => [],
        };
        var types = values.SelectMany(value => HandledIds.TypesOf((value as IArgumentOperation)?.Value ?? value));
        return Obstacle.For(
            types.Select(ItemType).FirstOrDefault(Symbols.IsStrongId),
            "a driver knows no IDs, so pass what the column holds: id.Value, or id.ToString() for Storage.Text");
    }

    public static IEnumerable<Obstacle> InDapperAot(IOperation code, ISymbol caller)
    {
        if (code is not IInvocationOperation { TargetMethod.ContainingType.Name: "SqlMapper" } call || !IsAot(caller))
        {
            return [];
        }

        var handled = caller.ContainingAssembly.TypesNamedBy("Dapper", "TypeHandlerAttribute").ToList();
        return Obstacle.For(
            HandledIds.Within(HandledIds.TypesIn(call)).FirstOrDefault(id => !handled.Any(id.IsSameAs)),
            "its generated code ignores DapperStrongIds.Register(), so mark this method [DapperAot(false)], "
                + "or pass and read the ID's value");
    }

    public static IEnumerable<Obstacle> InMartenDocument(IOperation code, ISymbol _) => Obstacle.For(
        code is IInvocationOperation call ? HandledIds.Within(call.TargetMethod.TypeArguments).FirstOrDefault() : null,
        "it would issue its own values, whatever the kind and Start say, and a query on Value would find nothing, "
            + "so give the document a member of the ID's value type");

    private static bool IsParameter(ITypeSymbol? type) =>
        type.IsOrExtends("System.Data.Common", "DbParameter")
        || type.Is("System.Data", "IDataParameter")
        || type.Is("LinqToDB.Data", "DataParameter");

    private static bool IsGivenDbType(IArgumentOperation argument) =>
        argument is { Parameter.Name: "dbType", ArgumentKind: ArgumentKind.Explicit }
        && argument.Value.Syntax.ToString() != "null";

    private static ITypeSymbol? ItemType(ITypeSymbol type) => type switch
    {
        IArrayTypeSymbol array => array.ElementType.WithoutNullable(),
        INamedTypeSymbol { Arity: 1 } generic => generic.TypeArguments[0].WithoutNullable(),
        _ => type,
    };

    // The nearest attribute decides.
    private static bool IsAot(ISymbol? symbol) => symbol?.FindAttribute("Dapper", "DapperAotAttribute") switch
    {
        { } found => found.ConstructorArguments.FirstOrDefault().ValueOrNull() is true,
        null => symbol is not null && IsAot(symbol.ContainingSymbol),
    };
}
