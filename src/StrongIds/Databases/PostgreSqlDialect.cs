using System.Buffers.Binary;
using System.Data.Common;
using StrongIds.Sql;
using static StrongIds.Sql.SqlStatement;

namespace StrongIds.Databases;

internal sealed class PostgreSqlDialect : Dialect
{
    private static readonly FormattableString CommitSynchronously = $"""
        CASE WHEN current_setting('synchronous_commit') = 'off' THEN set_config('synchronous_commit', 'local', true) END
        """;

    public PostgreSqlDialect() => Sequences = new PostgreSqlSequences(this);

    public override DatabaseKind Kind => DatabaseKind.PostgreSql;

    public override MigrationDialect Migrations => field ??= new PostgreSqlMigrations(this);

    public override string ConnectionType => "NpgsqlConnection";

    public override IReadOnlyList<string> Providers { get; } = ["Npgsql.EntityFrameworkCore.PostgreSQL"];

    public override SequenceDialect Sequences { get; }

    public override ListDialect Lists { get; } = new PostgreSqlLists();

    public override bool PrefersSequences => true;

    public override FormattableString UnixMilliseconds =>
        $"CAST(EXTRACT(EPOCH FROM clock_timestamp()) * 1000 AS BIGINT)";

    public override CatalogDialect Catalog => field ??= new PostgreSqlCatalog(this);

    // A stricter level would take its snapshot before the lock is had.
    public override FormattableString IsolateKeylessInsert => $"SET TRANSACTION ISOLATION LEVEL READ COMMITTED";

    // ROLLBACK alone would put a warning in the server's log.
    public override FormattableString EndAnyTransaction => $"BEGIN{Then}ROLLBACK";

    public override DriverDialect Driver { get; } = new PostgreSqlDriver();

    // Npgsql writes all but a batch's first statement asynchronously, also for a synchronous caller.
    public override bool MustSplit(CallMode mode) => !mode.IsAsync;

    public override bool IsServerFull(DbException error) => error.SqlState == "53300";

    // What comes from the server has a state, and what comes from the network a cause.
    public override bool IsRefusedByDriver(DbException error) => error is { SqlState: null, InnerException: null };

    public override bool IsMissingObject(DbException error) => error.SqlState is "42P01" or "3F000";

    public override bool IsDenied(DbException error) => error.SqlState == "42501";

    public override bool IsConflict(DbException error) => error.SqlState is "40001" or "40P01";

    public override bool IsAlreadyThere(DbException error) => error.SqlState is "42P07" or "42710" or "23505";

    // A batch is one transaction. The comparison keeps the extra statement from returning a row.
    public override FormattableString Durably(FormattableString write) =>
        $"{write}{Then}SELECT 1 WHERE {CommitSynchronously} = 'never'";

    public override FormattableString InsertIfMissing(CounterRow row, long stored)
    {
        if (!row.IsForeign)
        {
            return $"{row.Insert(stored)} ON CONFLICT DO NOTHING";
        }

        // A foreign table may have no unique key, so the lock makes racing inserts take turns.
        return $"""
            SELECT pg_advisory_xact_lock(hashtext({Quote(row.Table)}), hashtext({row.Key[0].Value})){Then}
            {InsertWhereNotExists(row, stored)} ON CONFLICT DO NOTHING
            """;
    }

    // What a backslash means in a plain literal depends on a setting.
    protected override string Literal(string text) => text.Contains('\\', StringComparison.Ordinal)
        ? Enclose("E'", text.Replace("\\", "\\\\", StringComparison.Ordinal), "'")
        : base.Literal(text);

    /// <summary>A block also runs inside the block that an idempotent script puts around each statement.</summary>
    internal FormattableString DoBlock(FormattableString block)
    {
        var body = Inline(block);
        var tag = "$strong_ids$";
        while (body.Contains(tag, StringComparison.Ordinal))
        {
            tag = tag.Insert(1, "_");
        }

        return Verbatim($"DO {tag}\n{body}\n{tag}");
    }

    private class PostgreSqlSequences(PostgreSqlDialect dialect) : SequenceDialect
    {
        private const int MostDiscardedAtOnce = 1_000_000;

        // A commit waits for the log only if its own transaction wrote to it, and nextval writes only every 32 values.
        // Without this write, a draw could rest on a record that another, still open, transaction has not flushed.
        // The write is rolled back, so replication decodes nothing. The second serves where the first is revoked.
        private static readonly FormattableString WriteToLog = $"""
            DO $$ BEGIN
                BEGIN
                    PERFORM pg_logical_emit_message(true, 'strong_ids', '');
                EXCEPTION WHEN insufficient_privilege THEN
                    PERFORM lo_create(0);
                WHEN undefined_function OR feature_not_supported THEN
                END;
                RAISE SQLSTATE 'SI000';
            EXCEPTION WHEN SQLSTATE 'SI000' THEN
            END $$
            """;

        public override int MaxNameBytes => 63;

        public override string Rights =>
            "USAGE on the sequence, USAGE on the language plpgsql and EXECUTE on pg_logical_emit_message. "
            + "Validating also needs SELECT on the sequence, and advancing needs its owner";

        public override async ValueTask<SequenceDialect> ForServerAsync(SqlSession session)
        {
            FormattableString select = $"""
                SELECT 1 FROM pg_proc, pg_language WHERE proname = 'pg_logical_emit_message' AND lanname = 'plpgsql'
                """;
            return await session.QueryNumbersAsync(select).ConfigureAwait(false) is []
                ? new PlainSequences(dialect)
                : this;
        }

        // One row, since a row costs more than its number. An array would need a driver option under Native AOT.
        public override async ValueTask<List<long>> DrawAsync(SqlSession session, SqlName sequence, int count)
        {
            FormattableString draw = $"""
                SELECT string_agg(int8send(nextval(seqrelid)), ''), {CommitSynchronously}
                FROM (
                    SELECT seqrelid, generate_series(1, {count}) FROM pg_sequence
                    WHERE seqrelid = {Reference(sequence)} AND NOT seqcycle) times{Then}
                {WriteToLog}
                """;
            return (await session.QueryAsync(draw, Unpack).ConfigureAwait(false)).Single();
        }

        // Drawing is the one way forward that needs no owner, and that does not wait for the caller's transaction.
        public override async ValueTask CatchUpAsync(SqlSession session, SqlName sequence, long number) =>
            await session.ExecuteAsync($"""
                SELECT count(nextval(seqrelid)) FROM (
                    SELECT seqrelid, generate_series(1, LEAST(({number} - drawn) / seqincrement, {MostDiscardedAtOnce}))
                    FROM pg_sequence, nextval({Reference(sequence)}) drawn WHERE seqrelid = {Reference(sequence)}) times
                """).ConfigureAwait(false);

        public override FormattableString SelectState(SqlName sequence) => $"""
            SELECT next, next, seqcycle::int
            FROM pg_sequence,
                LATERAL (SELECT last_value::numeric + is_called::int * seqincrement AS next FROM {sequence}) s
            WHERE seqrelid = {Reference(sequence)}
            """;

        // setval can move backwards. ALTER SEQUENCE shuts out nextval until the commit, so the comparison holds.
        public override FormattableString AdvancePast(SqlName sequence, FormattableString number) =>
            dialect.DoBlock($"""
                DECLARE strong_ids_highest bigint := {number};
                BEGIN
                    ALTER SEQUENCE {sequence} NO CYCLE;
                    PERFORM setval({Reference(sequence)}, strong_ids_highest) FROM {sequence}
                    WHERE last_value <= strong_ids_highest;
                END
                """);

        public override FormattableString SelectIfCachedPast(SqlName sequence, long number) => $"""
            SELECT 1 FROM pg_sequence
            WHERE seqrelid = {Reference(sequence)} AND seqcache > 1 AND pg_sequence_last_value(seqrelid) >= {number}
            """;

        public override bool IsExhausted(DbException error) => error.SqlState == "2200H";

        public override FormattableString SelectIdentitySequence(SqlName table, string column) => $"""
            SELECT n.nspname, c.relname FROM pg_class c JOIN pg_namespace n ON n.oid = c.relnamespace
            WHERE c.oid = pg_get_serial_sequence({dialect.Quote(table)}, {column})::regclass
            """;

        private static List<long> Unpack(DbDataReader reader)
        {
            var bytes = reader.IsDBNull(0) ? [] : (byte[])reader.GetValue(0);
            var numbers = new List<long>(bytes.Length / sizeof(long));
            for (var at = 0; at < bytes.Length; at += sizeof(long))
            {
                numbers.Add(BinaryPrimitives.ReadInt64BigEndian(bytes.AsSpan(at)));
            }

            return numbers;
        }

        protected FormattableString Reference(SqlName sequence) => $"{dialect.Quote(sequence)}::regclass";
    }

    /// <summary>For a server that speaks PostgreSQL's protocol but lacks its log. Its own nextval is trusted.</summary>
    private sealed class PlainSequences(PostgreSqlDialect dialect) : PostgreSqlSequences(dialect)
    {
        public override ValueTask<List<long>> DrawAsync(SqlSession session, SqlName sequence, int count) =>
            session.QueryNumbersAsync($"""
                SELECT nextval({Reference(sequence)}) FROM generate_series(1, {count})
                WHERE NOT EXISTS (SELECT 1 FROM pg_sequence WHERE seqrelid = {Reference(sequence)} AND seqcycle)
                """);
    }
}
