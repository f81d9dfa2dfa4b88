using System.Data.Common;

namespace StrongIds.Counters;

internal sealed class SqlServerDialect : Dialect
{
    public SqlServerDialect() => Sequences = new SqlServerSequences(this);

    public override DatabaseKind Kind => DatabaseKind.SqlServer;

    public override FormattableString UnixMilliseconds => $"DATEDIFF_BIG(millisecond, '19700101', SYSUTCDATETIME())";

    public override SequenceDialect Sequences { get; }

    public override bool IsMissingObject(DbException error) => error.Message.Contains("Invalid object name", StringComparison.Ordinal);

    public override bool IsConflict(DbException error) => error.Message.Contains("deadlock victim", StringComparison.Ordinal);

    public override FormattableString CreateTableIfMissing(SqlName table, FormattableString columns) =>
        $"IF OBJECT_ID({Quote(table)}) IS NULL CREATE TABLE {table} ({columns})";

    public override FormattableString TextType(int length) => $"N{base.TextType(length)}";

    // The session may run with IMPLICIT_TRANSACTIONS on.
    public override FormattableString Durably(FormattableString write) => $"{write}; IF @@TRANCOUNT > 0 COMMIT";

    public override FormattableString Savepoint(SqlName name) => $"SAVE TRANSACTION {name}";

    public override FormattableString RollbackTo(SqlName savepoint) => $"ROLLBACK TRANSACTION {savepoint}";

    public override FormattableString? Release(SqlName savepoint) => null;

    // OUTPUT without INTO is refused on a table that has triggers.
    public override ValueTask<List<long>> AddAsync(SqlSession session, CounterRow row, long amount, long atMost) => session.QueryNumbersAsync(Write(session, $"""
        DECLARE @sums TABLE (number BIGINT);
        UPDATE {row.Table} SET {row.Column} = {row.Column} + {amount} OUTPUT inserted.{row.Column} INTO @sums WHERE {row.Filter} AND {row.Column} <= {atMost};
        SELECT number FROM @sums
        """));

    public override FormattableString InsertIfMissing(CounterRow row, long stored) => InsertWhereNotExists(row, stored, $" WITH (UPDLOCK, HOLDLOCK)");

    protected override string Quote(string identifier) => $"[{identifier.Replace("]", "]]", StringComparison.Ordinal)}]";

    private sealed class SqlServerSequences(Dialect dialect) : SequenceDialect
    {
        private static readonly FormattableString Next =
            $"CAST(current_value AS DECIMAL(28)) + CASE WHEN last_used_value IS NULL THEN 0 ELSE CAST(increment AS DECIMAL(28)) END";

        public override async ValueTask<List<long>> DrawAsync(SqlSession session, SqlName sequence, int count)
        {
            FormattableString draw = $"""
                DECLARE @first SQL_VARIANT, @step SQL_VARIANT;
                EXEC sys.sp_sequence_get_range @sequence_name = {dialect.Quote(sequence)}, @range_size = {(long)count}, @range_first_value = @first OUTPUT, @sequence_increment = @step OUTPUT;
                SELECT CAST(@first AS BIGINT), CAST(@step AS BIGINT) {From(sequence)} AND is_cycling = 0
                """;
            var ranges = await session.QueryAsync(dialect.Durably(draw), static reader => (First: reader.GetInt64(0), Step: reader.GetInt64(1))).ConfigureAwait(false);
            return [.. ranges.SelectMany(range => Enumerable.Range(0, count).Select(index => checked(range.First + (index * range.Step))))];
        }

        public override FormattableString SelectState(SqlName sequence) => $"SELECT {Next}, {Next}, is_cycling {From(sequence)}";

        // RESTART could move backwards. Taking a range and discarding it cannot.
        public override async ValueTask AdvancePastAsync(SqlSession session, SqlName sequence, long number) => await session.ExecuteAsync(dialect.Durably($"""
            DECLARE @first SQL_VARIANT, @size BIGINT = (SELECT FLOOR(({number} - ({Next})) / CAST(increment AS DECIMAL(28))) + 1 {From(sequence)});
            IF @size > 0 EXEC sys.sp_sequence_get_range @sequence_name = {dialect.Quote(sequence)}, @range_size = @size, @range_first_value = @first OUTPUT
            """)).ConfigureAwait(false);

        public override bool IsExhausted(DbException error) => error.Message.Contains("maximum", StringComparison.Ordinal);

        public override FormattableString CreateIfMissing(SqlName sequence, long start) =>
            $"IF OBJECT_ID({dialect.Quote(sequence)}) IS NULL CREATE SEQUENCE {sequence} AS BIGINT START WITH {Literal(start)} INCREMENT BY 1 MINVALUE 0 NO CYCLE";

        private FormattableString From(SqlName sequence) => $"FROM sys.sequences WHERE object_id = OBJECT_ID({dialect.Quote(sequence)})";
    }
}
