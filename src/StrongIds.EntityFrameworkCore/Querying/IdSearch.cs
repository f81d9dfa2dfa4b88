using System.Linq.Expressions;
using System.Runtime.CompilerServices;
using Microsoft.EntityFrameworkCore.Query.SqlExpressions;
using StrongIds.EntityFrameworkCore.Composites;

namespace StrongIds.EntityFrameworkCore.Querying;

/// <summary>What a query holds, and so which rewrites it needs.</summary>
[Flags]
internal enum HeldIds
{
    None = 0,
    Simple = 1,
    Composite = 2,
}

/// <summary>Looks through LINQ or SQL for IDs, in one pass that allocates nothing for a node.</summary>
internal sealed class IdSearch : SqlTreeVisitor
{
    // Process-wide: one entry for as long as a generic or array type is loaded.
    private static readonly ConditionalWeakTable<Type, object> InArguments = [];

    private HeldIds _found;

    public static HeldIds In(Expression query)
    {
        var search = new IdSearch();
        search.Visit(query);
        return search._found;
    }

    /// <summary>A nullable, list or query of IDs holds them too. An entity with an ID property does not.</summary>
    public static HeldIds In(Type? type) => type switch
    {
        { IsValueType: true } when type.IsAssignableTo(typeof(IDescribedId)) =>
            CompositeLayout.IsComposite(type) ? HeldIds.Composite : HeldIds.Simple,
        { IsArray: true } => In(type.GetElementType()),
        { IsConstructedGenericType: true } => (HeldIds)InArguments.GetValue(
            type, static type => type.GenericTypeArguments.Aggregate(HeldIds.None, (found, one) => found | In(one))),
        _ => HeldIds.None,
    };

    public override Expression? Visit(Expression? node)
    {
        _found |= In(node?.Type);
        if (node is SqlExpression { TypeMapping: { } mapping })
        {
            _found |= In(mapping.ClrType) | In(mapping.ElementTypeMapping?.ClrType);
        }

        _found |= node is SqlFunctionExpression { Name: CompositeListMarker.Function } ? HeldIds.Composite : 0;
        return base.Visit(node);
    }
}
