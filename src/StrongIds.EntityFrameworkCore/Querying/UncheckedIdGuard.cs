using System.Linq.Expressions;

namespace StrongIds.EntityFrameworkCore.Querying;

/// <summary>
/// SQL cannot run the checks of <c>From</c>. So an ID that has any may be made there only to be compared, and never to
/// be returned or stored.
/// </summary>
internal sealed class UncheckedIdGuard(IdParameters parameters) : ExpressionVisitor
{
    private readonly HashSet<Expression> _compared = [];

    protected override Expression VisitBinary(BinaryExpression node)
    {
        var isComparison = node.NodeType.IsEquality() || node.NodeType.IsOrdering();
        var added = isComparison ? Allow(node.Left, node.Right) : null;
        return Disallow(added, base.VisitBinary(node));
    }

    protected override Expression VisitMethodCall(MethodCallExpression node)
    {
        if (node.Method.Name == nameof(IStrongId<,>.From) && node.Method.IsGenerated() && !_compared.Contains(node)
            && IdDescriptor.Find(node.Type) is { AcceptsEveryValue: false } id)
        {
            var reason = $"SQL cannot check that a value is a valid {id.Name}. "
                + "Keep it a value until the final Select, or load the rows and save them.";
            return parameters.Compute(node, node.Arguments[0])
                ?? node.Update(null, [CSharpOnly.Mark(Visit(node.Arguments[0]), reason)]);
        }

        Expression?[] compared = node.Method.Name switch
        {
            "Equals" or "CompareTo" or "Contains" => [node.Object, .. node.Arguments],
            "Join" or "LeftJoin" or "RightJoin" => [.. node.Arguments.Skip(2).Take(2).Select(BodyOf)],
            "OrderBy" or "OrderByDescending" or "ThenBy" or "ThenByDescending" => [.. node.Arguments.Select(BodyOf)],
            _ => [],
        };
        return Disallow(Allow(compared), base.VisitMethodCall(node));
    }

    private static Expression? BodyOf(Expression argument) => argument.AsLambda()?.Body;

    // One node can stand both in a comparison and in the projection, so it is allowed only for this visit.
    private List<Expression>? Allow(params ReadOnlySpan<Expression?> operands)
    {
        List<Expression>? added = null;
        foreach (var operand in operands)
        {
            if (operand?.Uncast() is MethodCallExpression { Object: null } call && _compared.Add(call))
            {
                (added ??= []).Add(call);
            }
        }

        return added;
    }

    private Expression Disallow(List<Expression>? added, Expression visited)
    {
        _compared.ExceptWith(added ?? Enumerable.Empty<Expression>());
        return visited;
    }
}
