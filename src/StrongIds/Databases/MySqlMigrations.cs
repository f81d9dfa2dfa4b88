using StrongIds.Sql;

namespace StrongIds.Databases;

/// <summary>Also serves MariaDB.</summary>
internal sealed class MySqlMigrations(Dialect dialect) : MigrationDialect
{
    // Unless it has AllowUserVariables, Oracle's driver takes a variable for a parameter. It does not look into these
    // comments, which the server runs.
    private static readonly FormattableString Statement = $"/*! @strong_ids_sql */";
    private static readonly FormattableString Checks = $"/*! @strong_ids_checks */";
    private static readonly FormattableString Expiry = $"/*! @strong_ids_expiry */";

    public override string SelfFillingKeyType => "bigint AUTO_INCREMENT";

    public override bool LosesIdentityWithKey => true;

    // MySQL keeps a table's statistics, its next identity among them, for a day. MariaDB skips these comments.
    public override (FormattableString Begin, FormattableString End)? SeeingCurrentIdentities =>
        IsMariaDb ? null : (KeepNoStatistics, KeepStatisticsAgain);

    public override (FormattableString Begin, FormattableString End)? AlteringReferencedIdentity =>
        IsMariaDb ? null : (CheckNoForeignKeys, CheckForeignKeysAgain);

    protected override string DoNothing => "DO 0";

    private bool IsMariaDb => dialect.Kind == DatabaseKind.MariaDb;

    private static FormattableString CheckNoForeignKeys =>
        $"SET {Checks} = @@foreign_key_checks, SESSION foreign_key_checks = 0";

    private static FormattableString CheckForeignKeysAgain => $"SET SESSION foreign_key_checks = {Checks}";

    private static FormattableString KeepNoStatistics => $"""
        SET {Expiry} = 0
            /*!80003 + @@information_schema_stats_expiry, SESSION information_schema_stats_expiry = 0 */
        """;

    private static FormattableString KeepStatisticsAgain => $"""
        SET /*!80003 SESSION information_schema_stats_expiry = CAST(@strong_ids_expiry AS SIGNED), */
            {Expiry} = NULL
        """;

    public override FormattableString Exists(SqlName name) => $"""
        EXISTS (SELECT 1 FROM information_schema.TABLES WHERE TABLE_SCHEMA = DATABASE() AND TABLE_NAME = {name.Name})
        """;

    // A compound IF would need a script to change its delimiter.
    public override FormattableString When(FormattableString condition, FormattableString statement) => $"""
        SET {Statement} = IF({condition},
            {dialect.Inline(statement).TrimEnd(';')}, {DoNothing});
        EXECUTE IMMEDIATE {Statement}
        """;

    public override FormattableString ForEveryServer(string createSequence)
    {
        var create = createSequence.TrimEnd(';');
        return $"""
            SET {Statement} = IF({Galera.IsOn},
                {Galera.Adapt(create)},
                {create});
            EXECUTE IMMEDIATE {Statement}
            """;
    }

    public override FormattableString LastOfIdentity(SqlName table, string column) => $"""
        (SELECT CAST(AUTO_INCREMENT AS SIGNED) - 1 FROM information_schema.TABLES
        WHERE TABLE_SCHEMA = DATABASE() AND TABLE_NAME = {table.Name})
        """;

    // ALTER TABLE takes only a literal, and would also lower the counter.
    public override IEnumerable<FormattableString> RaiseIdentity(SqlName table, string column, FormattableString number)
    {
        yield return $"""
            SET {Statement} = CONCAT({$"ALTER TABLE {dialect.Quote(table)} AUTO_INCREMENT = "},
                GREATEST(COALESCE({number}, 0), COALESCE({LastOfIdentity(table, column)}, 0)) + 1);
            PREPARE strong_ids_raise FROM {Statement};
            EXECUTE strong_ids_raise;
            DEALLOCATE PREPARE strong_ids_raise
            """;
    }

    // The row that makes a sequence's draws durable. One that is left from an earlier counter of that name stays.
    public override FormattableString AfterSequenceRename(string from, string to)
    {
        SqlName table = new(CounterTable.Name), name = new(CounterTable.NameColumn);
        return $"UPDATE IGNORE {table} SET {name} = {to} WHERE {name} = {from}";
    }

    public override FormattableString NumberRows(RowNumbering rows) => $"""
        UPDATE {rows.Table} JOIN {rows.Numbers} ON {rows.Match}
        SET {rows.Table}.{rows.Column} = n.{RowNumbering.Number}
        """;

    public override FormattableString IsDigits(FormattableString text) => $"{text} REGEXP '^[0-9]+$'";

    public override FormattableString Concat(IEnumerable<FormattableString> texts) =>
        $"CONCAT({SqlStatement.Join(", ", texts)})";

    // Unlike a cast, this takes the collation of what it is compared with.
    public override FormattableString DigitsOf(SqlName number) => $"CONCAT({number})";
}
