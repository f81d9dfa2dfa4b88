using Microsoft.EntityFrameworkCore.Migrations.Operations;
using StrongIds.EntityFrameworkCore.Migrating.Descriptions;
using StrongIds.EntityFrameworkCore.Migrating.Rules;
using StrongIds.EntityFrameworkCore.Model;
using StrongIds.Sql;

namespace StrongIds.EntityFrameworkCore.Migrating.Steps;

/// <summary>Sees to a column that gains or loses its identity, where the database limits that.</summary>
internal static class IdentitySteps
{
    public static IEnumerable<RefusedChange> FindRefusals(ModelChange change, Dialect dialect) =>
        from pair in change.KeptColumns
        where !dialect.Migrations.AltersIdentity && change.IsAltered(pair.After)
            && IsIdentity(pair.Before) != IsIdentity(pair.After)
        select new RefusedChange(
            new ColumnChange(pair.Before, pair.After),
            OriginOf(pair.Before),
            OriginOf(pair.After),
            "this database cannot add an identity to a column, which either Up or Down would do. Keep a kind that "
            + "leaves the column as it is, which for an identity is Kind.Identity. Or accept the change, and in both "
            + "Up and Down put SQL in the place of that column's AlterColumn: create the table again under another "
            + "name, move the rows into it, drop the old table, and rename the new one. Keep the other steps, which "
            + "carry the count. docs/migrations.md has the SQL.")
        {
            IsMisreadByOldVersion = false,
        };

    public static void AllowUnderForeignKeys(ModelChange change, MigrationScript script, Dialect dialect)
    {
        if (dialect.Migrations.AlteringReferencedIdentity is not var (begin, end))
        {
            return;
        }

        foreach (var (before, after) in change.KeptColumns)
        {
            var alter = change.On<AlterColumnOperation>(after.Table).FirstOrDefault(one => one.Name == after.Site.Name);
            if (alter is null || IsIdentity(before) == IsIdentity(after) || !IsReferenced(before))
            {
                continue;
            }

            // A new identity would renumber such a row, and nothing would check what refers to it.
            if (IsIdentity(after))
            {
                script.RequireFit(before.Table, $"{new SqlName(before.Site.Name)} = 0");
            }

            var place = change.Operations.IndexOf(alter);
            change.Operations.Insert(place + 1, script.Sql(end));
            change.Operations.Insert(place, script.Sql(begin));
        }
    }

    private static string OriginOf(ColumnDescription column) => IsIdentity(column) ? "an identity" : "no identity";

    private static bool IsIdentity(ColumnDescription column) => column.Counter?.Home == CounterHome.Identity;

    private static bool IsReferenced(ColumnDescription description) => description.Column is { } column
        && column.Table.ReferencingForeignKeyConstraints.Any(key => key.PrincipalColumns.Contains(column));
}
