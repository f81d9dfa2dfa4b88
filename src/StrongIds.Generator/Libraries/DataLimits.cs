using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using StrongIds.Generator.Compiler;
using StrongIds.Generator.Model;
using StrongIds.Generator.Parsing;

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

    public static IEnumerable<Obstacle> AsUnsetKey(IOperation code, ISymbol _)
    {
        if (code is not IInvocationOperation { TargetMethod: { Arity: 1 } method }
            || method.Name is not ("BulkCopy" or "BulkCopyAsync" or "Insert" or "InsertAsync")
            || method.Parameters.Any(parameter => parameter.Type.Name is "Expression" or "IValueInsertable")
            || ReachableIds.DataMembers(method.TypeArguments[0]).FirstOrDefault(IsIssuedKey).Member is not { } key)
        {
            return [];
        }

        return Obstacle.For(
            HandledIds.StepsAround(code).Any(step => Sets(step, key)) ? null : ReachableIds.TypeOf(key),
            $"it issues no IDs and would store an unset '{key.Name}' as it is, so set it in this method, "
                + "from NextId or New");
    }

    public static IEnumerable<Obstacle> InMartenDocument(IOperation code, ISymbol _) => Obstacle.For(
        code is IInvocationOperation call ? HandledIds.Within(call.TargetMethod.TypeArguments).FirstOrDefault() : null,
        "it would issue its own values, whatever the kind and Start say, and a query on Value would find nothing, "
            + "so give the document a member of the ID's value type");

    private static bool IsParameter(ITypeSymbol? type) =>
        type.IsOrExtends("System.Data.Common", "DbParameter") || type.Is("System.Data", "IDataParameter");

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

    private static bool IsIssuedKey(ReachedType reached)
    {
        var (type, member) = (reached.Type, reached.Member!);
        var marks = member.GetAttributes().Select(attribute => attribute.AttributeClass?.Name).ToList();
        var isKey = member.Name == "Id" || member.Name == member.ContainingType.Name + "Id"
            || marks.Contains("KeyAttribute") || marks.Contains("PrimaryKeyAttribute");
        return isKey && !marks.Contains("IdentityAttribute") && !IsSetOnCreation(member)
            && Declaration.Read(type) is { } id && !id.Kind.Has(KindTraits.NeedsValueType | KindTraits.HasParts);
    }

    private static bool IsSetOnCreation(ISymbol key) =>
        key is IPropertySymbol { IsRequired: true }
        || key.ContainingType.InstanceConstructors.All(constructor => constructor.Parameters.Any(parameter =>
            parameter.Type.IsSameAs(ReachableIds.TypeOf(key)) || parameter.Type.IsSameAs(key.ContainingType)))
        || key.DeclaringSyntaxReferences.Any(part =>
            part.GetSyntax() is PropertyDeclarationSyntax { Initializer: not null });

    private static bool Sets(IOperation step, ISymbol key) => step switch
    {
        ISimpleAssignmentOperation { Target: IMemberReferenceOperation target } => target.Member.IsSameAs(key),
        IArgumentOperation { Parent: IObjectCreationOperation, Parameter: { } parameter } =>
            string.Equals(parameter.Name, key.Name, StringComparison.OrdinalIgnoreCase),
        _ => false,
    };
}
