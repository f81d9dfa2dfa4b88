using System.Linq.Expressions;
using Microsoft.EntityFrameworkCore.Query;
using StrongIds.EntityFrameworkCore.Composites;

namespace StrongIds.EntityFrameworkCore.Querying;

/// <summary>
/// In Find, joins and comparisons of entities, EF Core asks the entity itself for each part of a key. This leads it
/// through the stored composite that holds the part.
/// </summary>
internal sealed class StoredKeys(QueryCompilationContext context) : ExpressionVisitor
{
    private int _parameters;

    public static bool AreIn(IModel model) => model.GetOrAddRuntimeAnnotationValue(
        "StrongIds:HasStoredComposites",
        static model => model!.GetEntityTypes().SelectMany(entity => entity.GetFlattenedComplexProperties())
            .Any(holder => CompositeLayout.IsComposite(holder.ClrType)),
        model);

    protected override Expression VisitMethodCall(MethodCallExpression node)
    {
        node = (MethodCallExpression)base.VisitMethodCall(node);
        return node.Method.IsEFPropertyMethod()
            && node.Arguments is [var owner, ConstantExpression { Value: string name }]
            && EntityOf(owner) is var (entity, type) && type.FindMember(name) is null
            && StoredComposites.FindKeyPart(type, name) is { } leaf
                ? Read(entity, leaf).As(node.Type)
                : node;
    }

    protected override Expression VisitBinary(BinaryExpression node)
    {
        node = (BinaryExpression)base.VisitBinary(node);
        if (!node.NodeType.IsEquality() || (EntityOf(node.Left) ?? EntityOf(node.Right)) is not var (_, type)
            || StoredComposites.KeyOf(type) is not [_, ..] key)
        {
            return node;
        }

        // EF Core asks whether a subquery has a row by itself.
        var (left, right) = (node.Left.Uncast(), node.Right.Uncast());
        return left is MethodCallExpression || right is MethodCallExpression
            ? node
            : LeafComparisons.Compare(node.NodeType, LeavesOf(left, key), LeavesOf(right, key));
    }

    private static MemberExpression Read(Expression entity, StoredLeaf leaf) =>
        Expression.Property(Expression.Property(entity, leaf.Holder.PropertyInfo!), leaf.Property.PropertyInfo!);

    private static object? ValueIn(object? entity, StoredLeaf leaf) =>
        entity is null ? null : CompositeLayout.ValueAt(leaf.Holder.PropertyInfo!.GetValue(entity), leaf.Path);

    private static Expression<Func<QueryContext, object?>> Reading(string name, StoredLeaf leaf) =>
        run => ValueIn(run.Parameters[name], leaf);

    private (Expression Entity, IEntityType Type)? EntityOf(Expression node)
    {
        if (context.Model.FindEntityTypes(node.Type).FirstOrDefault() is { } type)
        {
            return (node, type);
        }

        return node is UnaryExpression { NodeType: ExpressionType.Convert } cast ? EntityOf(cast.Operand) : null;
    }

    private List<Expression> LeavesOf(Expression entity, List<StoredLeaf> key) => key.ConvertAll(leaf =>
    {
        var type = leaf.Property.ClrType.OrNull();
        return entity switch
        {
            ConstantExpression constant => Expression.Constant(ValueIn(constant.Value, leaf), type),
            QueryParameterExpression { Name: var name } =>
                context.AddParameter($"{name}_key{_parameters++}", type, Reading(name, leaf)),
            _ => Read(entity, leaf).As(type),
        };
    });
}
