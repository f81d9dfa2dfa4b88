using System.Globalization;
using Microsoft.EntityFrameworkCore.Migrations.Operations;
using StrongIds.EntityFrameworkCore.Migrating.Descriptions;
using StrongIds.EntityFrameworkCore.Migrating.Rules;
using StrongIds.EntityFrameworkCore.Model;
using StrongIds.Sql;

namespace StrongIds.EntityFrameworkCore.Migrating.Steps;

/// <summary>Sees that the rows already in a table hold an ID in each column that is added or narrowed.</summary>
internal static class ColumnSteps
{
    /// <summary>EF Core fills a new required column with "" or no bytes, and neither is an ID.</summary>
    public static void FillWithEmpty(ModelChange change)
    {
        foreach (var (_, column) in change.Columns)
        {
            if (column is not { Column.Name: var name, StoredKind: not null, Empty: { } empty })
            {
                continue;
            }

            foreach (var operation in change.On<ColumnOperation>(column.Table).Where(one => one.Name == name))
            {
                operation.DefaultValue = IsBlank(operation.DefaultValue) ? empty : operation.DefaultValue;
            }

            // Some providers replace the nulls of a column that becomes required in an update of their own.
            foreach (var update in change.On<UpdateDataOperation>(column.Table))
            {
                if (update.Columns is [var only] && only == name && IsBlank(update.Values[0, 0]))
                {
                    update.Values[0, 0] = empty;
                }
            }
        }

        static bool IsBlank(object? value) => value is "" or byte[] { Length: 0 };
    }

    /// <summary>Stops a migration to a narrower ID while a row does not fit, where the database would not.</summary>
    public static void RequireFit(ModelChange change, MigrationScript script, Dialect dialect)
    {
        foreach (var (before, after) in change.KeptColumns)
        {
            if (before.Column is null || before.StoredKind is null || before.StoredKind != after.StoredKind
                || after.Limit is not { } limit || !(limit < before.Limit || (after.IsUnsigned && !before.IsUnsigned)))
            {
                continue;
            }

            var holdsNumber = before.StoredKind == DescriptionWords.Integers || before.Empty is string { Length: > 0 };
            var isNumberInText = holdsNumber && before.StoredKind != DescriptionWords.Integers;

            // Most databases hold an unsigned ID in a wider, signed column.
            var isWiderThanId = after.IsUnsignedId && before.Form is not null;
            if (isNumberInText || isWiderThanId || !dialect.Migrations.EnforcesColumnLimits)
            {
                var size = holdsNumber
                    ? StoredValueSql.Of(dialect, before, before.Prefix ?? "")
                    : $"LENGTH({new SqlName(before.Site.Name)})";

                // SQLite holds the upper half of a ulong as negative numbers.
                var least = before.IsUnsigned || after.IsUnsigned ? 0 : -limit - 1;
                script.RequireFit(before.Table, $"{size} NOT BETWEEN {Literal(least)} AND {Literal(limit)}");
            }
        }

        static FormattableString Literal(decimal number) =>
            SqlStatement.Verbatim(number.ToString(CultureInfo.InvariantCulture));
    }

    /// <summary>
    /// Numbers the rows of each table that gains a generated column. Returns those that it cannot number.
    /// </summary>
    public static List<RefusedChange> NumberOldRows(ModelChange change, MigrationScript? script, Dialect? dialect)
    {
        List<RefusedChange> refused = [];
        foreach (var column in change.Columns.Select(one => one.After).Where(column => NeedsValues(change, column)))
        {
            if (script is null || dialect is null || !CanBeNumbered(change, column))
            {
                refused.Add(new(
                    new ColumnChange(null, column),
                    "no column",
                    $"{column}",
                    "it is generated and required, and would be added to a table whose rows StrongIds cannot number, "
                    + "so they would all hold the empty ID. Make the property nullable, and give the old rows IDs from "
                    + "the application. Or fill the column in SQL, just after the migration's AddColumn.")
                {
                    IsMisreadByOldVersion = false,
                });
                continue;
            }

            var add = change.On<AddColumnOperation>(column.Table).First(add => add.Name == column.Site.Name);
            var number = script.OnRows(dialect.Migrations.NumberRows(NumberingOf(column)));
            change.Operations.Insert(change.Operations.IndexOf(add) + 1, number);
        }

        return refused;
    }

    private static bool NeedsValues(ModelChange change, ColumnDescription column) =>
        column.IsFilledByApplication && change.IsAdded(column.Table, column.Site.Name);

    // Only a counter that nothing has drawn from is known to stand at its start.
    private static bool CanBeNumbered(ModelChange change, ColumnDescription column)
    {
        if (column is not { Form: DescriptionWords.Integers, Counter: { Foreign: null, IsStriped: false } counter }
            || column.Column!.Table.PrimaryKey is not { } key)
        {
            return false;
        }

        var isShared = change.IsInUse(counter) || change.HoldersOf(counter).Count() > 1;
        var identifying = key.Columns.Append(column.Scope).OfType<IColumn>();
        return !isShared
            && !identifying.Any(part => change.IsAdded(column.Table, part.Name))
            && !change.On<UpdateDataOperation>(column.Table).Any();
    }

    private static RowNumbering NumberingOf(ColumnDescription column)
    {
        var key = column.Column!.Table.PrimaryKey!.Columns.Select(part => new SqlName(part.Name)).ToList();
        var keys = SqlStatement.Join(", ", key.Cast<object>());
        var table = new SqlName(column.Table.Name);
        var partition = column.Scope is { } scope ? $"PARTITION BY {new SqlName(scope.Name)} " : (FormattableString)$"";
        var skipped = (column.Counter!.Start ?? 1) - 1;
        FormattableString number = $"ROW_NUMBER() OVER ({partition}ORDER BY {keys}) + {skipped}";
        return new(
            column.Table,
            new SqlName(column.Site.Name),
            $"(SELECT {keys}, {number} AS {RowNumbering.Number} FROM {column.Table}) n",
            SqlStatement.Join(" AND ", key.Select(FormattableString (part) => $"n.{part} = {table}.{part}")));
    }
}
