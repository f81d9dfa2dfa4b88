using System.Linq.Expressions;
using Microsoft.EntityFrameworkCore.Query;

namespace StrongIds.EntityFrameworkCore.Querying;

/// <summary>
/// EF Core computes <c>new OrderId(n)</c> before it runs a query, except in a compiled one. This does so there too.
/// </summary>
internal sealed class IdParameters(QueryCompilationContext context)
{
    private int _count;

    /// <summary>Returns null unless the ID is made from a parameter, and is best made in C#.</summary>
    /// <param name="made">A constructor's or a method's call.</param>
    /// <param name="argument">Its only argument.</param>
    public Expression? Compute(Expression made, Expression argument)
    {
        var id = IdDescriptor.Find(made.Type)!;
        var hasSql = made is MethodCallExpression call && call.Method.IsGenerated();
        if (ParameterIn(argument) is not { } given || (hasSql && IsBetterMadeInSql(id)))
        {
            return null;
        }

        var boxed = Expression.Parameter(typeof(object));
        made = ReplacingExpressionVisitor.Replace(given, boxed.As(given.Type), made).As(typeof(object));
        var compute = Expression.Lambda<Func<object?, object?>>(made.UnlessNull(boxed), boxed);
        var name = $"{given.Name}_id{_count++}";
        return context.AddParameter(name, id.IdType.OrNull(), Reading(given.Name, compute)).As(id.IdType);
    }

    // SQL runs no check, so "n <= 0 || o.Id == new OrderId(n)" works there for a number that the ID refuses.
    private static bool IsBetterMadeInSql(IdDescriptor id) =>
        id is { AcceptsEveryValue: false, KeepsValuesAsGiven: true, Declaration.Storage: Storage.Native };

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
