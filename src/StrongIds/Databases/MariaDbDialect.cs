using System.Data.Common;
using StrongIds.Sql;

namespace StrongIds.Databases;

internal sealed class MariaDbDialect : MySqlDialect
{
    public MariaDbDialect() => Sequences = new MariaDbSequences(this);

    public override DatabaseKind Kind => DatabaseKind.MariaDb;

    public override IReadOnlyList<string> Providers => SharedProviders;

    public override string VersionMark => "MariaDB";

    public override SequenceDialect Sequences { get; }

    private class MariaDbSequences(Dialect dialect) : SequenceDialect
    {
        private const int RunOut = 4084;
        private const int Radix = 8;

        private static readonly FormattableString Digits =
            SqlStatement.Verbatim($"({string.Join(" UNION ALL ", Enumerable.Repeat("SELECT 1", Radix))})");

        public override int MaxNameBytes => 64;

        public override bool NeedsCounterTable => true;

        public override string Rights =>
            "SELECT and INSERT on the sequence, and SELECT, INSERT and UPDATE on the counter table";

        public override async ValueTask<SequenceDialect> ForServerAsync(SqlSession session) =>
            await session.QueryNumbersAsync($"SELECT {Galera.IsOn}").ConfigureAwait(false) is [1]
                ? new GaleraSequences(dialect)
                : this;

        public override ValueTask<List<long>> DrawAsync(SqlSession session, SqlName sequence, int count) =>
            session.RetryAsync(() => session.QueryNumbersAsync(
                Flushed(session, sequence, SelectNext(sequence, count), $"COALESCE(LASTVAL({sequence}), 0)")));

        public override FormattableString SelectState(SqlName sequence) => $"""
            SELECT GREATEST(start_value, CAST(next_not_cached_value AS DECIMAL(30)) - cache_size * increment),
                next_not_cached_value, cycle_option
            FROM {sequence}
            """;

        // SETVAL ignores a value behind the sequence. It takes only a literal.
        public override FormattableString AdvancePast(SqlName sequence, FormattableString number) =>
            $"EXECUTE IMMEDIATE COALESCE(CONCAT('DO SETVAL(', {dialect.Quote(sequence)}, ', ', {number}, ')'), 'DO 0')";

        // EXECUTE IMMEDIATE takes no subquery.
        public override FormattableString AdvancePastResult(SqlName sequence, FormattableString query) =>
            $"SET @strong_ids_highest = ({query});\n{AdvancePast(sequence, $"@strong_ids_highest")}";

        public override async ValueTask AdvancePastAsync(SqlSession session, SqlName sequence, long number)
        {
            var advance = Flushed(session, sequence, AdvancePast(sequence, $"{number}"), $"{number}");
            await session.RetryAsync(() => session.ExecuteAsync(advance)).ConfigureAwait(false);
        }

        public override bool IsExhausted(DbException error) => NumberOf(error) == RunOut;

        protected static CounterRow RowOf(SqlName sequence) =>
            CounterTable.Row(schema: null, sequence.Name, CounterTable.NoScope, period: 0);

        protected static FormattableString SelectNext(SqlName sequence, int count) => $"""
            SELECT NEXTVAL({sequence}) FROM {AtLeast(count)}
            WHERE (SELECT cycle_option FROM {sequence} AS settings) = 0 LIMIT {SqlStatement.Number(count)}
            """;

        // Rows from no table: each seq_1_to_N would need a grant of its own, and recursion has a low limit.
        private static FormattableString AtLeast(int rows)
        {
            List<FormattableString> factors = [$"(SELECT 1) AS one"];
            for (long product = 1; product < rows; product *= Radix)
            {
                factors.Add($"{Digits} AS {new SqlName($"times{factors.Count}")}");
            }

            return SqlStatement.Join(", ", factors);
        }

        // A sequence reaches the disk only when some later write commits; until then a crash rewinds it. So each draw
        // writes a row, lowering and raising it so that it is written even if a racing draw has passed this one.
        // The row ends at the highest number drawn, which the MySQL dialect can carry on from.
        private static FormattableString Flushed(
            SqlSession session, SqlName sequence, FormattableString move, FormattableString reached)
        {
            // The caller's own commit will do it, and transactions need not queue for the row.
            if (session.IsInCallersTransaction)
            {
                return move;
            }

            var row = RowOf(sequence);
            FormattableString highest = $"GREATEST({reached}, 0)";
            var write = session.Dialect.OnLatestRow(session.Connection, $"""
                {row.Insert(highest)}, ({row.Values(-1)}), ({row.Values(-2)}) ON DUPLICATE KEY UPDATE
                {row.Column} = CASE VALUES({row.Column}) WHEN -1 THEN {row.Column} - 1 WHEN -2 THEN {row.Column} + 1
                    ELSE GREATEST({row.Column}, VALUES({row.Column})) END
                """);
            return $"{move};\n{write};\nCOMMIT";
        }
    }

    /// <summary>
    /// Galera does not order the draws of two nodes, but it does order their writes to a row. So numbers are issued
    /// only by a draw that raises the sequence's row from below the first of them to the last.
    /// </summary>
    private sealed class GaleraSequences(Dialect dialect) : MariaDbSequences(dialect)
    {
        private const int MostAttempts = 1000;
        private const long NoRow = -2;

        private readonly Dialect _dialect = dialect;

        public override async ValueTask<List<long>> DrawAsync(SqlSession session, SqlName sequence, int count)
        {
            var draw = session.AsWrite(SelectNext(sequence, count));
            for (var attempt = 0; attempt < MostAttempts; attempt++)
            {
                var numbers = await session.RetryAsync(() => session.QueryNumbersAsync(draw)).ConfigureAwait(false);

                // A claim in the caller's transaction would be undone with it, so there the sequence's step must do.
                if (numbers.Count == 0 || session.IsInCallersTransaction
                    || await TryClaimAsync(session, sequence, numbers.Min(), numbers.Max()).ConfigureAwait(false))
                {
                    return numbers;
                }
            }

            throw new InvalidOperationException(
                $"Other Galera nodes keep drawing past {sequence}. Write to one node, or use Kind.Table.");
        }

        public override FormattableString CreateIfMissing(SqlName sequence, long start) =>
            SqlStatement.Verbatim(Galera.Adapt(_dialect.Inline(base.CreateIfMissing(sequence, start))));

        private async ValueTask<bool> TryClaimAsync(SqlSession session, SqlName sequence, long first, long last)
        {
            var row = RowOf(sequence);
            var raise = session.Dialect.OnLatestRow(session.Connection, $"""
                UPDATE {row.Table} SET {row.Column} = {last} WHERE {row.Filter} AND {row.Column} < {first}
                """);
            var claim = session.AsWrite($"""
                {raise};
                SELECT ROW_COUNT(), COALESCE(MAX({row.Column}), {NoRow}) FROM {row.Table} WHERE {row.Filter}
                """);
            var (raised, reached) = (await session.RetryAsync(() => session.QueryAsync(
                claim, reader => (SqlSession.ToNumber(reader[0]), SqlSession.ToNumber(reader[1]))))
                .ConfigureAwait(false)).Single();
            if (reached == NoRow)
            {
                await session.WriteAsync(session.Dialect.InsertIfMissing(row, stored: -1)).ConfigureAwait(false);
                return await TryClaimAsync(session, sequence, first, last).ConfigureAwait(false);
            }

            if (raised == 0)
            {
                await session.WriteAsync(AdvancePast(sequence, $"{reached}")).ConfigureAwait(false);
            }

            return raised == 1;
        }
    }
}
