using System.Linq.Expressions;
using Microsoft.EntityFrameworkCore.Query.SqlExpressions;
using StrongIds.EntityFrameworkCore.Composites;

namespace StrongIds.EntityFrameworkCore.Querying;

/// <summary>
/// In the result of FromSql, EF Core looks for a stored composite's part under a name such as Id_PlayerId, whatever
/// its column is called. This gives it the column's name.
/// </summary>
internal sealed class RawSqlColumns : SqlTreeVisitor
{
    private readonly Dictionary<string, ITableBase> _results = [];

    protected override Expression VisitExtension(Expression node)
    {
        // A table is visited before the columns that refer to it.
        if (node is FromSqlExpression { Table: { } result and not ISqlQuery } raw)
        {
            _results[raw.Alias] = result;
        }

        return node is ColumnExpression column && PartIn(column)?.GetColumnName() is { } name
            ? new ColumnExpression(
                name, column.TableAlias, column.Column, column.Type, column.TypeMapping, column.IsNullable)
            : base.VisitExtension(node);
    }

    private IProperty? PartIn(ColumnExpression column) =>
        _results.GetValueOrDefault(column.TableAlias)?.FindColumn(column.Name)?.PropertyMappings is [var first, ..]
        && first.Property.DeclaringType is IComplexType holder
        && StoredComposites.LeavesOf(holder.ComplexProperty).Count > 0
            ? first.Property
            : null;
}
