using System.Linq.Expressions;
using Microsoft.EntityFrameworkCore.Query;
using Microsoft.EntityFrameworkCore.Query.SqlExpressions;

namespace StrongIds.EntityFrameworkCore.Querying;

/// <summary>
/// Writes a list of composite IDs as <c>a = @1 AND b IN (@2, @3) OR ...</c>, which every database can answer from the
/// key's index. It serves where <see cref="CompositeSets"/> cannot, up to the database's limit on parameters.
/// </summary>
internal sealed class CompositeChains(
    ISqlExpressionFactory factory, ParametersCacheDecorator parameters, bool limitsDepth) : SqlTreeVisitor
{
    // SQLite refuses an expression more than 1,000 deep, and reads a flat chain of ORs as that deep.
    private const int LongestChain = 200;

    protected override Expression VisitExtension(Expression node)
    {
        node = base.VisitExtension(CompositeSets.Choose(node, parameters));
        return CompositeListMarker.Read(node) is var (name, columns) ? Chain(name, columns) : node;
    }

    private SqlExpression Chain(string name, SqlExpression[] columns)
    {
        var values = parameters.GetAndDisableCaching();
        return Match([.. ((ListedIds)values[name]!).DistinctRows()], 0);

        SqlExpression Match(List<object[]> rows, int leaf) => leaf == columns.Length - 1
            ? factory.In(columns[leaf], [.. rows.Select(row => Parameter(row[leaf], columns[leaf]))])
            : AnyOf([.. rows.GroupBy(row => row[leaf]).Select(group => factory.AndAlso(
                factory.Equal(columns[leaf], Parameter(group.Key, columns[leaf])),
                Match([.. group], leaf + 1)))]);

        SqlExpression Parameter(object value, SqlExpression column)
        {
            // The count only grows, so the name is new also when the commands of a split query share these values.
            var parameter = $"{name}part{values.Count}";
            values[parameter] = value;
            return new SqlParameterExpression(parameter, value.GetType(), column.TypeMapping);
        }
    }

    private static SqlExpression Bracket(SqlExpression chain) => IdSql.Bracket(chain, typeof(bool), chain.TypeMapping);

    private SqlExpression AnyOf(SqlExpression[] tests) => tests.Length switch
    {
        0 => factory.ApplyDefaultTypeMapping(factory.Constant(false)),
        1 => tests[0],
        > LongestChain when limitsDepth => AnyOf([.. tests.Chunk(LongestChain).Select(AnyOf).Select(Bracket)]),

        // Halving keeps the tree shallow for the visitors that follow.
        _ => factory.OrElse(AnyOf(tests[..(tests.Length / 2)]), AnyOf(tests[(tests.Length / 2)..])),
    };
}
