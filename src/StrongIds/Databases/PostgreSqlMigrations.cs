using StrongIds.Sql;

namespace StrongIds.Databases;

internal sealed class PostgreSqlMigrations(PostgreSqlDialect dialect) : MigrationDialect
{
    public override bool IdentityPassesRows => false;

    public override (FormattableString Begin, FormattableString End)? SeeingEveryRow =>
        (Begin: $"SET LOCAL row_security = off", End: $"SET LOCAL row_security TO DEFAULT");

    protected override string DoNothing => "DO 'BEGIN END'";

    public override FormattableString Exists(SqlName name) => $"to_regclass({dialect.Quote(name)}) IS NOT NULL";

    public override FormattableString When(FormattableString condition, FormattableString statement) =>
        dialect.DoBlock($"""
            BEGIN
                IF {condition} THEN
                    {SqlStatement.Verbatim(dialect.Inline(statement).TrimEnd(';'))};
                END IF;
            END
            """);

    public override FormattableString MarkAsLeft(SqlName sequence) => When(Exists(sequence), $"""
        EXECUTE format('COMMENT ON SEQUENCE %s IS %L', {dialect.Quote(sequence)},
            concat({PostgreSqlCatalog.LeftAt}, (SELECT last_value FROM {sequence} WHERE is_called)))
        """);

    public override FormattableString Unmark(SqlName sequence) => When(
        $"starts_with(obj_description({dialect.Quote(sequence)}::regclass, 'pg_class'), {PostgreSqlCatalog.LeftAt})",
        $"COMMENT ON SEQUENCE {sequence} IS NULL");

    public override FormattableString SetDefault(SqlName table, SqlName column, FormattableString value) =>
        $"ALTER TABLE {table} ALTER COLUMN {column} SET DEFAULT ({value})";

    public override FormattableString LastOfIdentity(SqlName table, string column) =>
        $"(nextval({SequenceOf(table, column)}) - 1)";

    // The lock shuts out inserts, so nobody draws between reading the sequence and setting it.
    public override IEnumerable<FormattableString> RaiseIdentity(SqlName table, string column, FormattableString number)
    {
        yield return dialect.DoBlock($"""
            BEGIN
                LOCK TABLE {table} IN EXCLUSIVE MODE;
                PERFORM setval({SequenceOf(table, column)},
                    GREATEST({number}, {LastOfIdentity(table, column)}) + 1, false);
            END
            """);
    }

    // ALTER TABLE also takes a sequence.
    public override FormattableString MoveToDefaultSchema(SqlName name) => dialect.DoBlock($"""
        BEGIN
            EXECUTE format('ALTER TABLE %s SET SCHEMA %I', {dialect.Quote(name)}, current_schema());
        END
        """);

    public override FormattableString IsDigits(FormattableString text) => $"{text} ~ '^[0-9]+$'";

    private FormattableString SequenceOf(SqlName table, string column) =>
        $"pg_get_serial_sequence({dialect.Quote(table)}, {column})";
}
