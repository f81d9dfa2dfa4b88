using StrongIds.Sql;

namespace StrongIds.Databases;

internal sealed class SqliteMigrations : MigrationDialect
{
    // The provider rebuilds a table under this prefix, after all else in the migration, and then renames it.
    private const string RebuildPrefix = "ef_temp_";

    public override bool RebuildsTables => true;

    public override bool EnforcesColumnLimits => false;

    protected override string DoNothing => "SELECT 1";

    public override FormattableString LastOfIdentity(SqlName table, string column) =>
        $"(SELECT MAX(seq) FROM sqlite_sequence WHERE name = {table.Name})";

    // An empty table has no row here yet. The copy of a rebuild takes up the row that waits under its name.
    public override IEnumerable<FormattableString> RaiseIdentity(SqlName table, string column, FormattableString number)
    {
        foreach (var name in new[] { table.Name, RebuildPrefix + table.Name })
        {
            yield return $"""
                INSERT INTO sqlite_sequence (name, seq) SELECT {name}, 0
                WHERE NOT EXISTS (SELECT 1 FROM sqlite_sequence WHERE name = {name});
                UPDATE sqlite_sequence SET seq = {number} WHERE name = {name} AND seq < {number}
                """;
        }
    }

    public override FormattableString IsDigits(FormattableString text) => $"{text} NOT GLOB '*[^0-9]*'";
}
