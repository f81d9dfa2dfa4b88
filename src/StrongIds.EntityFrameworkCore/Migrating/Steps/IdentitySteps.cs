using Microsoft.EntityFrameworkCore.Migrations.Operations;
using StrongIds.EntityFrameworkCore.Migrating.Descriptions;
using StrongIds.EntityFrameworkCore.Model;
using StrongIds.Sql;

namespace StrongIds.EntityFrameworkCore.Migrating.Steps;

/// <summary>Lets a key that foreign keys refer to gain or lose its identity, where the database refuses that.</summary>
internal static class IdentitySteps
{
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

    private static bool IsIdentity(ColumnDescription column) => column.Counter?.Home == CounterHome.Identity;

    private static bool IsReferenced(ColumnDescription description) => description.Column is { } column
        && column.Table.ReferencingForeignKeyConstraints.Any(key => key.PrincipalColumns.Contains(column));
}
