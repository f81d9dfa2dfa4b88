using System.Linq.Expressions;
using Microsoft.EntityFrameworkCore.Query;
using Microsoft.EntityFrameworkCore.Query.SqlExpressions;
using Microsoft.EntityFrameworkCore.Storage.ValueConversion;
using StrongIds.EntityFrameworkCore.Mapping;

namespace StrongIds.EntityFrameworkCore.Querying;

/// <summary>
/// Refuses SQL in which two stored forms of one ID meet. It knows no operators: whatever a node is, a provider's own
/// included, the IDs that go into it and the one that comes out must be stored alike.
/// </summary>
internal sealed class StoredFormCheck : SqlTreeVisitor
{
    private static readonly int[] Samples = [9, 1234];

    private readonly Dictionary<string, TableExpressionBase> _tables = [];
    private int _idsSeen;

    protected override Expression VisitExtension(Expression node)
    {
        if (node is TableExpressionBase { Alias: { } alias } table)
        {
            _tables[alias] = table;
        }

        // Two forms can meet in a value only if it is an ID or has one below it.
        var idsBefore = _idsSeen;
        _idsSeen += node is SqlExpression value && IsId(value) ? 1 : 0;
        base.VisitExtension(node);
        if (_idsSeen > idsBefore)
        {
            foreach (var meeting in MeetingsIn(node))
            {
                Check(meeting);
            }
        }

        return node;
    }

    private static CoreTypeMapping? MappingOf(SqlExpression value) =>
        value.TypeMapping?.ElementTypeMapping ?? value.TypeMapping;

    private static bool IsId(SqlExpression value) =>
        value is not SqlConstantExpression { Value: null } && IdSearch.In(MappingOf(value)?.ClrType) != HeldIds.None;

    private static void Check(IEnumerable<SqlExpression> meeting)
    {
        var mappings = meeting.Where(IsId).Select(value => MappingOf(value)!);
        foreach (var ofOneType in mappings.GroupBy(mapping => mapping.ClrType.NotNull()))
        {
            Check(ofOneType.Key, [.. ofOneType.Select(mapping => mapping.Converter).OfType<ValueConverter>()]);
        }
    }

    private static IReadOnlyList<SqlExpression> Projected(SelectExpression select) =>
        [.. select.Projection.Select(projection => projection.Expression)];

    private static IEnumerable<IEnumerable<SqlExpression>> Across(IEnumerable<IReadOnlyList<SqlExpression>> rows) =>
        rows.SelectMany(row => row.Index()).GroupBy(cell => cell.Index, cell => cell.Item);

    private static void Check(Type type, ValueConverter[] converters)
    {
        if (converters is [var first, _, ..] && IdDescriptor.Find(type) is { Held: not null } id
            && Array.Find(converters, other => !AreAlike(id, first, other)) is { } different)
        {
            var (one, other) = (Describe(first), Describe(different));
            var forms = other == "as text" ? $"{other} with one stored {one}" : $"{one} with one stored {other}";
            throw new InvalidOperationException(
                $"The query mixes a {id.Name} stored {forms}, which SQL would take for different IDs. "
                + "Use their Value, or store both alike.");
        }
    }

    // Converters are judged by what they write, since the user's own may well store the plain value.
    private static bool AreAlike(IdDescriptor id, ValueConverter one, ValueConverter other) =>
        one == other
        || ExpressionEqualityComparer.Instance.Equals(
            one.ConvertToProviderExpression, other.ConvertToProviderExpression)
        || Samples.Select(number => id.WrapBoxed(id.Held!.Sample(number)))
            .All(sample => Equals(Comparable(one, sample), Comparable(other, sample)));

    private static object? Comparable(ValueConverter converter, object id) => converter.ConvertToProvider(id) switch
    {
        byte[] bytes => (typeof(byte[]), Convert.ToHexString(bytes)),
        var number and (short or int or long or byte or ushort or uint or ulong or decimal) =>
            Convert.ToDecimal(number, null),
        var stored => stored,
    };

    private static string Describe(ValueConverter converter) => IdConversion.StorageOf(converter) switch
    {
        Storage.Native => "as its value",
        Storage.Text => "as text",
        Storage.Binary => "as bytes",
        _ => "by a converter of your own",
    };

    private IEnumerable<IEnumerable<SqlExpression>> MeetingsIn(Expression node) => node switch
    {
        UpdateExpression update => update.ColumnValueSetters.Select(setter => new[] { setter.Column, setter.Value }),
        SetOperationBase set => Across([Projected(set.Source1), Projected(set.Source2)]),
        ValuesExpression { RowValues: { } rows } => Across(rows.Select(row => row.Values)),
        ColumnExpression column => [[column, .. SourceOf(column)]],
        SqlBinaryExpression { Left: var left, Right: var right } when left.IsRowValue() =>
            Across([Inputs.Of(left), Inputs.Of(right)]),

        // These only carry their members, or hand them to the user's own function.
        SqlExpression row when row.IsRowValue() => [],
        SqlFunctionExpression { IsBuiltIn: false } => [],
        SqlFunctionExpression { Name: CompositeListMarker.Function } => [],
        SqlExpression value => [[value, .. Inputs.Of(value)]],
        _ => [],
    };

    // EF Core types a list's element after whatever it is compared with, however the list itself is stored.
    private IEnumerable<SqlExpression> SourceOf(ColumnExpression column) =>
        _tables.GetValueOrDefault(column.TableAlias) switch
        {
            TableValuedFunctionExpression function =>
                Inputs.Of(function).Where(argument => argument.TypeMapping?.ElementTypeMapping is not null),
            ValuesExpression { ValuesParameter: { } list } => [list],
            ValuesExpression { RowValues: [var row, ..] } => [row.Values[^1]],
            SelectExpression select =>
                select.Projection.Where(one => one.Alias == column.Name).Select(one => one.Expression),
            _ => [],
        };

    /// <summary>Collects the SQL values that go straight into a node.</summary>
    private sealed class Inputs(Expression parent) : ExpressionVisitor
    {
        private readonly List<SqlExpression> _found = [];

        public static List<SqlExpression> Of(Expression node)
        {
            var inputs = new Inputs(node);
            inputs.Visit(node);
            return inputs._found;
        }

        protected override Expression VisitExtension(Expression node)
        {
            if (ReferenceEquals(node, parent))
            {
                return base.VisitExtension(node);
            }

            _found.AddRange(node switch
            {
                SqlUnaryExpression { OperatorType: ExpressionType.Convert, TypeMapping: null } boxed => [boxed.Operand],
                SqlExpression value => [value],
                SelectExpression { Projection: [var only] } => [only.Expression],
                _ => (SqlExpression[])[],
            });
            return node;
        }
    }
}
