using System.Linq.Expressions;
using Microsoft.EntityFrameworkCore.Query;
using Microsoft.EntityFrameworkCore.Query.SqlExpressions;
using StrongIds.Sql;

namespace StrongIds.EntityFrameworkCore.Querying;

/// <summary>
/// Writes a list of composite IDs as <c>(a, b) IN (SELECT ... @list ...)</c>, which is the same SQL for any list.
/// </summary>
internal sealed class CompositeSets(
    ISqlExpressionFactory factory,
    IRelationalTypeMappingSource mappings,
    QueryCompilationContext context,
    ListDialect dialect) : SqlTreeVisitor
{
    private const string SetOrChain = "strong_ids_set_or_chain";
    private const string PendingIn = "strong_ids_in_set";
    private const string PendingExists = "strong_ids_exists_in_set";

    private readonly RelationalTypeMapping _boolean = mappings.FindMapping(typeof(bool))!;
    private readonly HashSet<Expression> _filters = new(ReferenceEqualityComparer.Instance);
    private int _parameters;

    /// <summary>
    /// Where a list could not be written as JSON, gives its marker back for <see cref="CompositeChains"/>. EF Core
    /// caches SQL by which parameters are null, so each form is made once.
    /// </summary>
    public static Expression Choose(Expression node, ParametersCacheDecorator values) =>
        node is SqlFunctionExpression { Name: SetOrChain, Arguments: [SqlParameterExpression json, var set, var chain] }
            ? values.IsNull(json.InvariantName) ? chain : set
            : node;

    /// <summary>
    /// Call it last. Until then the test is an IN with two values, which EF Core leaves alone as a condition.
    /// </summary>
    public static Expression Finish(Expression query) => new Finisher().Visit(query);

    protected override Expression VisitExtension(Expression node)
    {
        if (node is SelectExpression { Predicate: { } where })
        {
            AddFilters(where);
        }

        var canBeJoined = _filters.Contains(node);
        node = base.VisitExtension(node);
        if (CompositeListMarker.Read(node) is not var (list, columns)
            || Array.ConvertAll(columns, Describe) is not { } described || dialect.Select(described) is not { } select)
        {
            return node;
        }

        var stored = Array.ConvertAll(columns, column => column.TypeMapping!);
        if (dialect.TakesArrays)
        {
            return ArraysOf(list, stored, canBeJoined) is { } arrays ? IsIn(columns, select, arrays) : node;
        }

        var json = Parameter(list, mappings.FindMapping(typeof(string))!, Json(new(stored, described, dialect)));
        return Call(SetOrChain, [json, IsIn(columns, select, [json]), (SqlExpression)node]);
    }

    // These three are static because the compiled query keeps them, and must hold nothing of one context's.
    private static Func<ListedIds, DbContext, object?> Leaves(int leaf) => (ids, _) => ids.ToArray(leaf);

    private static Func<ListedIds, DbContext, object?> Json(ListJson json) =>
        (ids, db) => json.Write(ids, db.Database.GetDbConnection());

    private static Expression<Func<QueryContext, object?>> Reading(
        string list, Func<ListedIds, DbContext, object?> read) =>
        run => read((ListedIds)run.Parameters[list]!, run.Context);

    private static ListColumn Describe(SqlExpression leaf)
    {
        var mapping = leaf.TypeMapping!;
        var stored = (mapping.Converter?.ProviderClrType ?? mapping.ClrType).NotNull();
        var source = (leaf as ColumnExpression)?.Column is { Table: ITable or IView } column
            ? (new SqlName(column.Table.Name), new SqlName(column.Name))
            : default((SqlName, SqlName)?);
        return new(stored, mapping.StoreType, mapping.Size, source);
    }

    private static SqlFunctionExpression Call(string name, SqlExpression[] arguments, RelationalTypeMapping? boolean) =>
        new(name, arguments, nullable: false, arguments.Select(_ => false), typeof(bool), boolean);

    private SqlFunctionExpression Call(string name, SqlExpression[] arguments) => Call(name, arguments, _boolean);

    private void AddFilters(SqlExpression test)
    {
        if (test is SqlBinaryExpression { OperatorType: ExpressionType.AndAlso } both)
        {
            AddFilters(both.Left);
            AddFilters(both.Right);
        }
        else
        {
            _filters.Add(test);
        }
    }

    private SqlExpression IsIn(SqlExpression[] columns, ListSelect select, SqlExpression[] parameters)
    {
        SqlExpression[] rest = select.Rest is null ? [] : [factory.Fragment(select.Rest)];
        var rows = Call(select.Function, [.. parameters, .. rest]);
        if (select.Parts is { } parts)
        {
            return Pending(PendingExists, [.. parts.Zip(columns, (part, column) => Call($"{part} = ", [column]))]);
        }

        // With a null in the row, IN would be neither true nor false.
        return columns.Select(column => factory.IsNotNull(column))
            .Append(Pending(PendingIn, columns))
            .Aggregate((left, right) => factory.AndAlso(left, right));

        InExpression Pending(string form, SqlExpression[] row) => new(Call("", row), [rows, Call(form, [])], _boolean);
    }

    private SqlExpression[]? ArraysOf(string list, RelationalTypeMapping[] stored, bool canBeJoined)
    {
        var arrays = Array.ConvertAll(
            stored, element => mappings.FindMapping(element.ClrType.NotNull().MakeArrayType(), context.Model, element));
        return arrays.Any(array => array?.ElementTypeMapping is null) ? null : [.. arrays.Select(ArrayOf)];

        // Where it cannot join, a planner that knows the list to be long searches it anew for each row. A subquery
        // hides the length.
        SqlExpression ArrayOf(RelationalTypeMapping? array, int leaf)
        {
            var parameter = Parameter(list, array!, Leaves(leaf));
            return canBeJoined ? parameter : Call("", [Call("SELECT ", [parameter])]);
        }
    }

    private SqlParameterExpression Parameter(
        string list, RelationalTypeMapping mapping, Func<ListedIds, DbContext, object?> read)
    {
        var name = $"{list}{_parameters++}";
        context.AddParameter(name, typeof(object), Reading(list, read));
        return new(name, name, mapping.ClrType, nullable: false, translationMode: null, mapping);
    }

    private sealed class Finisher : SqlTreeVisitor
    {
        protected override Expression VisitExtension(Expression node) => base.VisitExtension(node) switch
        {
            InExpression { Values: [var rows, SqlFunctionExpression { Name: PendingIn }] } test =>
                new InExpression(test.Item, [rows], test.TypeMapping!),
            InExpression { Values: [var rows, SqlFunctionExpression { Name: PendingExists }] } test =>
                Call("EXISTS ", [((SqlFunctionExpression)test.Item).Arguments!.Aggregate(rows, And)], test.TypeMapping),
            var visited => visited,
        };

        private static SqlExpression And(SqlExpression left, SqlExpression right) =>
            new SqlBinaryExpression(ExpressionType.AndAlso, left, right, typeof(bool), left.TypeMapping);
    }
}
