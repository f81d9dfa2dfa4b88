using Microsoft.EntityFrameworkCore.Migrations.Operations;
using StrongIds.EntityFrameworkCore.Migrating.Descriptions;
using StrongIds.EntityFrameworkCore.Model;
using StrongIds.Issuing.Plans;
using StrongIds.Sql;
using static StrongIds.EntityFrameworkCore.Migrating.Steps.MigrationScript;

namespace StrongIds.EntityFrameworkCore.Migrating.Steps;

/// <summary>Writes the statements that raise one counter, wherever it is kept. None of them can lower it.</summary>
/// <param name="script">Takes the statements.</param>
/// <param name="dialect">The database.</param>
/// <param name="owner">A column that draws from the counter.</param>
internal sealed class CounterRaising(MigrationScript script, Dialect dialect, ColumnDescription owner)
{
    // Within a subquery, this is the counter row that the statement is raising.
    private static readonly SqlName ThisRow = new(CounterTable.Name);

    private readonly CounterDescription _counter = owner.Counter!;

    public static IEnumerable<object?> ValuesOf(IEnumerable<InsertDataOperation> seeds, string column) =>
        from seed in seeds
        let index = Array.IndexOf(seed.Columns, column)
        where index >= 0
        from row in Enumerable.Range(0, seed.Values.GetLength(0))
        select seed.Values[row, index];

    public void ToStart() => Past($"{_counter.FirstNumber - 1}");

    public void PastCarried(int slot)
    {
        FormattableString carried = $"FROM {script.Table} c WHERE c.{Slot} = {slot} AND c.{Highest} > 0";
        FormattableString isThisRow = _counter.Home == CounterHome.OwnRows
            ? $" AND c.{Scope} = {ThisRow}.{Scope} AND c.{Period} = {ThisRow}.{Period}"
            : (FormattableString)$"";
        if (_counter is { Home: CounterHome.OwnRows or CounterHome.ForeignRow, Rows: { Key.Length: > 0 } rows })
        {
            var first = _counter.FirstNumber - 1 + rows.Lead;
            var (columns, values) = rows.IsForeign
                ? (rows.Columns, rows.Values(first))
                : ($"{Scope}, {Period}, {rows.Columns}", $"c.{Scope}, c.{Period}, {rows.Values(first)}");
            script.Append($"""
                INSERT INTO {rows.Table} ({columns}) SELECT DISTINCT {values}
                {carried} AND NOT EXISTS (SELECT 1 FROM {rows.Table} WHERE {rows.Filter}{isThisRow})
                """);
        }

        PastResult($"SELECT {NumberOf($"MAX(c.{Highest})")} {carried}{isThisRow}");
    }

    public void PastStored(ColumnDescription column, string prefix)
    {
        if (column == owner && _counter.Home == CounterHome.Identity && dialect.Migrations.IdentityPassesRows)
        {
            return;
        }

        // Only a number's key can be written in SQL. Any other scope passes the IDs of all, which leaves gaps.
        var inScope = _counter.IsScoped && HasNumberScope(column)
            ? $" AND {dialect.Migrations.DigitsOf(new(column.Scope!.Name))} = {ThisRow}.{Scope}"
            : (FormattableString)$"";
        script.ScansOldRows = true;
        PastResult(SelectHighest(column, prefix, inScope));
    }

    public void PastSeeds(ColumnDescription column, string prefix, List<InsertDataOperation> seeds)
    {
        // The provider moves an identity past its seeds.
        if (_counter.Home == CounterHome.Identity)
        {
            return;
        }

        if (!_counter.IsScoped || column is not { Scope: { } scope, ScopeIsConverted: false })
        {
            PastResult(SelectHighest(column, prefix, $""));
            return;
        }

        foreach (var value in ValuesOf(seeds, scope.Name).OfType<object>().Distinct())
        {
            var literal = SqlStatement.Verbatim(scope.StoreTypeMapping.GenerateProviderValueSqlLiteral(value));
            var key = CounterScope.KeyOf(value);
            PastResult(SelectHighest(
                column, prefix, $" AND {new SqlName(scope.Name)} = {literal} AND {ThisRow}.{Scope} = {key}"));
        }
    }

    private static bool HasNumberScope(ColumnDescription column) =>
        column is { Scope: { } scope, ScopeIsConverted: false }
        && ColumnDescription.KindOf(scope.ProviderClrType) == DescriptionWords.Integers;

    private FormattableString SelectHighest(ColumnDescription column, string prefix, FormattableString inScope)
    {
        var value = StoredValueSql.Of(dialect, column, prefix);
        if (_counter.PeriodSize is not (> 0 and var size))
        {
            return $"SELECT {NumberOf($"MAX({value})")} FROM {column.Table} WHERE {value} > 0{inScope}";
        }

        FormattableString least = $"{ThisRow}.{Period} * {size}";
        return $"""
            SELECT {NumberOf($"(MAX({value}) - {least})")} FROM {column.Table}
            WHERE {value} BETWEEN {least} AND {least} + {size - 1}{inScope}
            """;
    }

    private FormattableString NumberOf(FormattableString value) =>
        _counter.Step == 1 ? value : dialect.Quotient(value, _counter.Step);

    private void PastResult(FormattableString query)
    {
        if (_counter.Home == CounterHome.Sequence)
        {
            script.Append(dialect.Sequences!.AdvancePastResult(_counter.Name, query));
        }
        else
        {
            Past($"({query})");
        }
    }

    private void Past(FormattableString number)
    {
        if (_counter.Home == CounterHome.Identity)
        {
            script.ReadsIdentities = true;
            dialect.Migrations.RaiseIdentity(owner.Table, owner.Site.Name, number).ToList().ForEach(script.Append);
        }
        else
        {
            var rows = _counter.Rows;
            script.Append(rows.Raise(rows.Lead == 0 ? number : $"{number} + {rows.Lead}"));
        }
    }
}
