using System.Linq.Expressions;
using System.Reflection;
using Microsoft.EntityFrameworkCore.Query;
using StrongIds.EntityFrameworkCore.Composites;

namespace StrongIds.EntityFrameworkCore.Querying;

/// <summary>
/// Rewrites comparisons, orderings and Contains on composite IDs as the same on their leaves. It goes by names, so
/// <see cref="UserCodeGuard"/> must have run.
/// </summary>
internal sealed class CompositeOperators(QueryCompilationContext context) : ExpressionVisitor
{
    private const int MostSpelledOut = 16;

    private static readonly string[] Orderings =
    [
        nameof(Queryable.OrderBy), nameof(Queryable.OrderByDescending),
        nameof(Queryable.ThenBy), nameof(Queryable.ThenByDescending),
    ];

    private static readonly string[] Joins =
        [nameof(Queryable.Join), nameof(Queryable.LeftJoin), nameof(Queryable.RightJoin)];

    private readonly CompositeOperands _operands = new(context);
    private readonly CompositeLists _lists = new(context);

    protected override Expression VisitBinary(BinaryExpression node)
    {
        var (left, right) = (node.Left, node.Right);
        if (left is MethodCallExpression { Method.Name: nameof(IComparable.CompareTo), Object: { } self } call
            && call.Method.IsGenerated() && call.Arguments is [var other] && right is ConstantExpression { Value: 0 })
        {
            (left, right) = (self, other);
        }

        var isComparison = node.NodeType.IsEquality() || node.NodeType.IsOrdering();
        return (isComparison ? Compare(node.NodeType, left, right) : null) ?? base.VisitBinary(node);
    }

    protected override Expression VisitMember(MemberExpression node)
    {
        if (node is { Expression: { } id, Member.Name: nameof(IStrongId<>.IsEmpty) }
            && _operands.LayoutOf(id) is { } layout)
        {
            return Compare(ExpressionType.Equal, id, Expression.Constant(Activator.CreateInstance(layout.Type)))!;
        }

        var owner = Visit(node.Expression);
        return owner is not (null or MemberExpression or ParameterExpression) && node.Member is PropertyInfo part
            && _operands.LayoutOf(owner)?.Parts.Contains(part) == true
                ? _operands.LeafOf(owner, [part])
                : node.Update(owner);
    }

    protected override Expression VisitMethodCall(MethodCallExpression node)
    {
        List<Expression> operands = node.Object is null ? [.. node.Arguments] : [node.Object, .. node.Arguments];
        return (node.Method.Name, operands) switch
        {
            _ when !node.Method.IsFrameworks() && !node.Method.IsGenerated() => null,
            (nameof(Equals), [var left, var right]) => Compare(ExpressionType.Equal, left, right),
            (nameof(Enumerable.Contains), [var list, var item]) when _operands.LayoutOf(item) is { } layout =>
                Contains(list, item, layout),
            (nameof(Enumerable.Contains), [InlineQueryRootExpression, var item])
                when CompositeLayout.Find(item.Type) is { } layout => throw Opaque(layout),
            (var name, [var source, var key]) when Orderings.Contains(name) && IsQueryable(node) =>
                Order(name, source, key.AsLambda()),
            (var name, { Count: 5 }) when Joins.Contains(name) && IsQueryable(node) => Join(node),
            _ => null,
        } ?? base.VisitMethodCall(node);
    }

    private static bool IsQueryable(MethodCallExpression call) => call.Method.DeclaringType == typeof(Queryable);

    private static InvalidOperationException Opaque(CompositeLayout layout) => new(
        $"Contains could not be translated, since SQL cannot take a {layout.Type.Name} apart that a subquery or a "
        + "method gives. Compare its parts.");

    private Expression? Compare(ExpressionType comparison, Expression left, Expression right)
    {
        var layout = _operands.LayoutOf(left) ?? _operands.LayoutOf(right);
        return layout is not null && Fits(left) && Fits(right)
            ? LeafComparisons.Compare(comparison, LeavesOf(left, layout), LeavesOf(right, layout))
            : null;

        bool Fits(Expression side) => side is ConstantExpression { Value: null } || _operands.LayoutOf(side) == layout;
    }

    private Expression? Contains(Expression list, Expression item, CompositeLayout layout) => list switch
    {
        MethodCallExpression { Method.Name: nameof(Queryable.AsQueryable), Arguments: [var inner] } =>
            Contains(inner, item, layout),
        UnaryExpression { NodeType: ExpressionType.Convert } cast => Contains(cast.Operand, item, layout),
        ParameterQueryRootExpression root => Contains(root.QueryParameterExpression, item, layout),
        QueryParameterExpression parameter => _lists.InParameter(parameter.Name, item.Type, LeavesOf(item, layout)),
        ConstantExpression constant => _lists.InConstant(constant.Value, item.Type, LeavesOf(item, layout)),
        InlineQueryRootExpression inline => IsOneOf(item, inline.Values, layout),
        NewArrayExpression array => IsOneOf(item, array.Expressions, layout),
        _ when list.Type.IsAssignableTo(typeof(IQueryable)) => IsInSubquery(item, list),
        _ => null,
    };

    private Expression? IsOneOf(Expression item, IReadOnlyList<Expression> candidates, CompositeLayout layout)
    {
        if (candidates.Count > MostSpelledOut && candidates.All(candidate => candidate is ConstantExpression))
        {
            var ids = candidates.Select(candidate => ((ConstantExpression)candidate).Value).ToList();
            return _lists.InConstant(ids, item.Type, LeavesOf(item, layout));
        }

        var tests = candidates.Select(candidate => Compare(ExpressionType.Equal, item, candidate)).ToList();
        return tests.Contains(null)
            ? throw Opaque(layout)
            : tests.DefaultIfEmpty(Expression.Constant(false)).Aggregate(Expression.OrElse!);
    }

    private MethodCallExpression IsInSubquery(Expression item, Expression subquery)
    {
        var element = Expression.Parameter(item.Type, "id");
        var matches = Expression.Lambda(Compare(ExpressionType.Equal, element, item)!, element);
        return Expression.Call(typeof(Queryable), nameof(Queryable.Any), [item.Type], Visit(subquery), matches);
    }

    private Expression? Order(string method, Expression source, LambdaExpression? key)
    {
        if (key is null || _operands.LayoutOf(key.Body) is not { } layout)
        {
            return null;
        }

        var isDescending = method is nameof(Queryable.OrderByDescending) or nameof(Queryable.ThenByDescending);
        var leaves = LeavesOf(key.Body, layout);
        var ordered = Visit(source);
        foreach (var leaf in leaves)
        {
            var byLeaf = Expression.Lambda(leaf, key.Parameters);
            ordered = Expression.Call(typeof(Queryable), method, [key.Parameters[0].Type, leaf.Type], ordered, byLeaf);
            method = isDescending ? nameof(Queryable.ThenByDescending) : nameof(Queryable.ThenBy);
        }

        return ordered;
    }

    private MethodCallExpression? Join(MethodCallExpression join)
    {
        if (join.Arguments[2].AsLambda() is not { } outerKey || join.Arguments[3].AsLambda() is not { } innerKey
            || _operands.LayoutOf(outerKey.Body) is not { } layout || _operands.LayoutOf(innerKey.Body) != layout)
        {
            return null;
        }

        var types = join.Method.GetGenericArguments();
        types[2] = typeof(object);
        var (outer, inner, result) = (Visit(join.Arguments[0]), Visit(join.Arguments[1]), Visit(join.Arguments[4]));
        var (left, right) = (LeavesOf(outerKey.Body, layout), LeavesOf(innerKey.Body, layout));

        // A null key joins nothing, but EF Core matches a null part with a null part.
        if (outerKey.Body.Type.AllowsNull())
        {
            var witness = left[0].Lifted();
            left.Add(Expression.NotEqual(witness, Expression.Constant(null, witness.Type)));
            right.Add(Expression.Constant(true));
        }

        Expression[] arguments = [outer, inner, AsArray(outerKey, left), AsArray(innerKey, right), result];
        return Expression.Call(typeof(Queryable), join.Method.Name, types, arguments);

        // An array of objects is how EF Core itself joins on a key of several columns.
        static LambdaExpression AsArray(LambdaExpression key, List<Expression> leaves) => Expression.Lambda(
            Expression.GetFuncType(key.Parameters[0].Type, typeof(object)),
            Expression.NewArrayInit(typeof(object), leaves.Select(leaf => leaf.As(typeof(object)))),
            key.Parameters);
    }

    private List<Expression> LeavesOf(Expression composite, CompositeLayout layout)
    {
        var visited = Visit(CompositeOperands.Unwrap(composite));
        return [.. layout.Leaves.Select(path => _operands.LeafOf(visited, path))];
    }
}
