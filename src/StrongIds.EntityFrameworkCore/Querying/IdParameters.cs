using System.Linq.Expressions;
using Microsoft.EntityFrameworkCore.Query;

namespace StrongIds.EntityFrameworkCore.Querying;

/// <summary>
/// EF Core computes <c>new OrderId(n)</c> before it runs a query, except in a compiled one. This does so there too.
/// </summary>
internal sealed class IdParameters(QueryCompilationContext context)
{
    private int _count;

    /// <summary>
    /// SQL runs no check, so <c>n &lt;= 0 || o.Id == new OrderId(n)</c> works there for a number that the ID refuses.
    /// </summary>
    public static bool IsBetterComparedInSql(IdDescriptor id) =>
        id is { AcceptsEveryValue: false, KeepsValuesAsGiven: true, Declaration.Storage: Storage.Native };

    /// <summary>Returns null unless the ID is made from a parameter.</summary>
    /// <param name="made">A constructor's or a method's call.</param>
    /// <param name="argument">Its only argument.</param>
    public Expression? Compute(Expression made, Expression argument)
    {
        if (ParameterIn(argument) is not { } given)
        {
            return null;
        }

        var type = made.Type;
        var boxed = Expression.Parameter(typeof(object));
        made = ReplacingExpressionVisitor.Replace(given, boxed.As(given.Type), made).As(typeof(object));
        var compute = Expression.Lambda<Func<object?, object?>>(made.UnlessNull(boxed), boxed);
        var name = $"{given.Name}_id{_count++}";
        return context.AddParameter(name, type.OrNull(), Reading(given.Name, compute)).As(type);
    }

    private static QueryParameterExpression? ParameterIn(Expression value) => value switch
    {
        QueryParameterExpression { TranslationMode: null } parameter => parameter,
        UnaryExpression { NodeType: ExpressionType.Convert or ExpressionType.ConvertChecked } cast =>
            ParameterIn(cast.Operand),
        MemberExpression { Member.Name: nameof(Nullable<>.Value), Expression: { Type.IsValueType: true } owner } =>
            ParameterIn(owner),
        _ => null,
    };

    private static Expression<Func<QueryContext, object?>> Reading(
        string name, Expression<Func<object?, object?>> compute)
    {
        Expression<Func<QueryContext, object?>> read = run => run.Parameters[name];
        return read.Update(Expression.Invoke(compute, read.Body), read.Parameters);
    }
}
