using System.Data.Common;
using System.Globalization;
using System.Text;
using StrongIds.Sql;

namespace StrongIds.Databases;

internal sealed class SqlServerDialect : Dialect
{
    private const int InvalidObjectName = 208, ObjectDenied = 229, ColumnDenied = 230, ObjectExists = 2714;
    private const int DeadlockVictim = 1205, SnapshotConflict = 3960;
    private const int SequenceAtLimit = 11728, RangeBeyondLimit = 11732;

    private static readonly string[] MarsKeys = ["MultipleActiveResultSets", "Multiple Active Result Sets"];

    public SqlServerDialect() => Sequences = new SqlServerSequences(this);

    public override DatabaseKind Kind => DatabaseKind.SqlServer;

    public override MigrationDialect Migrations => field ??= new SqlServerMigrations(this);

    public override ListDialect Lists { get; } = new SqlServerLists();

    public override string ConnectionType => "SqlConnection";

    public override bool IgnoresCaseOfNames => true;

    public override bool HasDecimalIdentity => true;

    public override string LengthFunction => "LEN";

    public override IReadOnlyList<string> Providers { get; } = ["Microsoft.EntityFrameworkCore.SqlServer"];

    public override SequenceDialect Sequences { get; }

    public override FormattableString UnixMilliseconds => $"DATEDIFF_BIG(millisecond, '19700101', SYSUTCDATETIME())";

    public override CatalogDialect Catalog => field ??= new SqlServerCatalog(this);

    // In a transaction, inserting a missing row holds a range lock, which also covers the next counter's key.
    public override bool LocksGaps => true;

    public override bool HasDistributedSavepoints => false;

    public override FormattableString EndAnyTransaction => $"IF @@TRANCOUNT > 0 ROLLBACK";

    public override bool IsMissingObject(DbException error) => NumberOf(error) == InvalidObjectName;

    public override bool IsDenied(DbException error) => NumberOf(error) is ObjectDenied or ColumnDenied;

    public override bool IsConflict(DbException error) => NumberOf(error) is DeadlockVictim or SnapshotConflict;

    public override bool IsAlreadyThere(DbException error) => NumberOf(error) == ObjectExists;

    public override FormattableString TextType(int length) => $"N{base.TextType(length)}";

    public override FormattableString CreateTableIfMissing(SqlName table, FormattableString columns) =>
        $"IF OBJECT_ID({Quote(table)}) IS NULL CREATE TABLE {table} ({columns})";

    // The session may run with IMPLICIT_TRANSACTIONS on. Under forced delayed durability, a commit is not yet safe.
    public override FormattableString Durably(FormattableString write) => $"""
        {write}; IF @@TRANCOUNT > 0 COMMIT;
        IF EXISTS (SELECT 1 FROM sys.databases WHERE name = DB_NAME() AND delayed_durability_desc = 'FORCED')
            EXEC sys.sp_flush_log
        """;

    // As EF Core has it: with MARS, a savepoint fails while another command is open.
    public override bool HasSavepoints(DbConnection connection)
    {
        var settings = new DbConnectionStringBuilder { ConnectionString = connection.ConnectionString };
        return !MarsKeys.Any(key => settings.TryGetValue(key, out var value)
            && $"{value}".Trim().ToUpperInvariant() is "TRUE" or "YES");
    }

    // Against nvarchar, a varchar column is converted, which scans it and so locks every counter's row.
    public override FormattableString ForAnyTextColumn(string text) => Ascii.IsValid(text)
        ? $"CAST({text} AS VARCHAR({SqlStatement.Number(text.Length)}))"
        : base.ForAnyTextColumn(text);

    public override FormattableString Savepoint(SqlName name) => $"SAVE TRANSACTION {name}";

    public override FormattableString RollbackTo(SqlName savepoint) => $"ROLLBACK TRANSACTION {savepoint}";

    public override FormattableString? Release(SqlName savepoint) => null;

    // OUTPUT without INTO is refused on a table that has triggers.
    public override ValueTask<List<long>> AddAsync(SqlSession session, CounterRow row, long amount, long atMost) =>
        session.QueryNumbersAsync(session.AsWrite($"""
            DECLARE @sums TABLE (number BIGINT);
            UPDATE {row.Table} SET {row.Column} = {row.Column} + {amount} OUTPUT inserted.{row.Column} INTO @sums
            WHERE {row.Filter} AND {row.Column} <= {atMost};
            SELECT number FROM @sums
            """));

    public override FormattableString InsertIfMissing(CounterRow row, long stored) =>
        InsertWhereNotExists(row, stored, $" WITH (UPDLOCK, HOLDLOCK)");

    // HOLDLOCK would wait for the next key, which the caller may hold. A plain insert does not, and the key refuses a
    // second row: 2627 and 2601 say so. With XACT_ABORT on, that error leaves an implicit transaction to roll back.
    public override FormattableString InsertBesideCaller(CounterRow row, long stored) => $"""
        BEGIN TRY {row.Insert(stored)} END TRY
        BEGIN CATCH IF @@TRANCOUNT > 0 ROLLBACK; IF ERROR_NUMBER() NOT IN (2627, 2601) THROW; END CATCH
        """;

    protected override string Quote(string identifier) => Enclose("[", identifier, "]");

    protected override string Literal(string text) => Enclose("N'", text, "'");

    // Both SqlClient packages put the number here, where no reflection is needed to read it.
    private static int? NumberOf(DbException error) =>
        int.TryParse(error.Data["HelpLink.EvtID"] as string, CultureInfo.InvariantCulture, out var number)
            ? number
            : null;

    /// <summary>
    /// Gives variables a scope of their own, since a script may hold several such blocks in one batch.
    /// </summary>
    internal FormattableString OwnBatch(FormattableString block) =>
        SqlStatement.Verbatim($"EXEC({Literal(Inline(block))})");

    private sealed class SqlServerSequences(SqlServerDialect dialect) : SequenceDialect
    {
        private static readonly FormattableString Step = $"CAST(increment AS DECIMAL(28))";

        private static readonly FormattableString Next =
            $"CAST(current_value AS DECIMAL(28)) + CASE WHEN last_used_value IS NULL THEN 0 ELSE {Step} END";

        public override string Rights => "UPDATE and VIEW DEFINITION on the sequence";

        public override async ValueTask<List<long>> DrawAsync(SqlSession session, SqlName sequence, int count)
        {
            var draw = session.AsWrite($"""
                DECLARE @first SQL_VARIANT, @step SQL_VARIANT;
                {TakeRange(sequence, $"{(long)count}")}, @sequence_increment = @step OUTPUT;
                SELECT CAST(@first AS BIGINT), CAST(@step AS BIGINT) {From(sequence)} AND is_cycling = 0
                """);
            return (await session.QueryAsync(draw, ReadRange).ConfigureAwait(false)).SingleOrDefault() ?? [];

            List<long> ReadRange(DbDataReader reader)
            {
                var (first, step) = (reader.GetInt64(0), reader.GetInt64(1));
                return [.. Enumerable.Range(0, count).Select(index => checked(first + (index * step)))];
            }
        }

        public override FormattableString SelectState(SqlName sequence) =>
            $"SELECT {Next}, {Next}, is_cycling {From(sequence)}";

        // RESTART could move backwards. Taking a range and discarding it cannot.
        public override FormattableString AdvancePast(SqlName sequence, FormattableString number) =>
            dialect.OwnBatch($"""
                DECLARE @first SQL_VARIANT, @highest BIGINT = {number};
                DECLARE @size BIGINT = (SELECT FLOOR((@highest - ({Next})) / {Step}) + 1 {From(sequence)});
                IF @size > 0 {TakeRange(sequence, $"@size")}
                """);

        public override bool IsExhausted(DbException error) => NumberOf(error) is SequenceAtLimit or RangeBeyondLimit;

        public override FormattableString CreateIfMissing(SqlName sequence, long start) => $"""
            IF OBJECT_ID({dialect.Quote(sequence)}) IS NULL
            CREATE SEQUENCE {sequence} AS BIGINT START WITH {SqlStatement.Number(start)}
            INCREMENT BY 1 MINVALUE 0 NO CYCLE
            """;

        private FormattableString TakeRange(SqlName sequence, FormattableString size) => $"""
            EXEC sys.sp_sequence_get_range
            @sequence_name = {dialect.Quote(sequence)}, @range_size = {size}, @range_first_value = @first OUTPUT
            """;

        private FormattableString From(SqlName sequence) =>
            $"FROM sys.sequences WHERE object_id = OBJECT_ID({dialect.Quote(sequence)})";
    }
}
