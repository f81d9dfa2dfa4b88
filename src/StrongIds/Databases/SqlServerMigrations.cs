using StrongIds.Sql;

namespace StrongIds.Databases;

internal sealed class SqlServerMigrations(SqlServerDialect dialect) : MigrationDialect
{
    public override bool AltersIdentity => false;

    // A table that is rebuilt to gain an identity starts that at its seed.
    public override bool IdentityPassesRows => false;

    protected override string DoNothing => "EXEC('')";

    // A script's whole batch is compiled first: before a column is added, and again after one has been renamed.
    public override FormattableString Deferred(FormattableString statement) =>
        dialect.Inline(statement).StartsWith("EXEC(", StringComparison.Ordinal)
            ? statement
            : dialect.OwnBatch(statement);

    public override FormattableString IfMissing(SqlName name, string create) =>
        When($"NOT {Exists(name)}", SqlStatement.Verbatim(create));

    public override FormattableString Exists(SqlName name) => $"({IdOf(name)} IS NOT NULL)";

    public override FormattableString When(FormattableString condition, FormattableString statement) =>
        $"IF {condition} {dialect.OwnBatch(statement)}";

    public override FormattableString MarkAsLeft(SqlName sequence) => When(Exists(sequence), $"""
        {DropMark(sequence)};
        DECLARE @reached SQL_VARIANT = (SELECT current_value FROM sys.sequences WHERE object_id = {IdOf(sequence)});
        EXEC sys.sp_addextendedproperty {SqlServerCatalog.LeftAt}, @reached, {PlaceOf(sequence)}
        """);

    public override FormattableString Unmark(SqlName sequence) => dialect.OwnBatch(DropMark(sequence));

    public override FormattableString LastOfIdentity(SqlName table, string column) => $"""
        (SELECT CAST(last_value AS BIGINT) FROM sys.identity_columns
        WHERE object_id = OBJECT_ID({dialect.Quote(table)}))
        """;

    // A table that never had a row gives the new seed itself next, and any other the number after it.
    public override IEnumerable<FormattableString> RaiseIdentity(SqlName table, string column, FormattableString number)
    {
        yield return dialect.OwnBatch($"""
            DECLARE @highest BIGINT = {number}, @last BIGINT = {LastOfIdentity(table, column)};
            DECLARE @seed BIGINT = @highest + CASE WHEN @last IS NULL THEN 1 ELSE 0 END;
            IF @seed > IDENT_CURRENT({dialect.Quote(table)}) DBCC CHECKIDENT ({dialect.Quote(table)}, RESEED, @seed)
            """);
    }

    public override FormattableString IsDigits(FormattableString text) => $"{text} NOT LIKE '%[^0-9]%'";

    public override FormattableString Concat(IEnumerable<FormattableString> texts) => SqlStatement.Join(" + ", texts);

    private static FormattableString PlaceOf(SqlName sequence) => $"'SCHEMA', @schema, 'SEQUENCE', {sequence.Name}";

    private FormattableString IdOf(SqlName name) => $"OBJECT_ID({dialect.Quote(name)})";

    private FormattableString DropMark(SqlName sequence) => $"""
        DECLARE @schema SYSNAME = OBJECT_SCHEMA_NAME({IdOf(sequence)});
        IF EXISTS (SELECT 1 FROM sys.extended_properties
                WHERE major_id = {IdOf(sequence)} AND name = {SqlServerCatalog.LeftAt})
            EXEC sys.sp_dropextendedproperty {SqlServerCatalog.LeftAt}, {PlaceOf(sequence)}
        """;
}
