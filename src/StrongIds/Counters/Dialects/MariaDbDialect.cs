using System.Data.Common;

namespace StrongIds.Counters;

internal sealed class MariaDbDialect : MySqlDialect
{
    public override DatabaseKind Kind => DatabaseKind.MariaDb;

    public override SequenceDialect Sequences { get; } = new MariaDbSequences();

    private sealed class MariaDbSequences : SequenceDialect
    {
        public override int MaxNameBytes => 64;

        public override bool NeedsCounterTable => true;

        public override ValueTask<List<long>> DrawAsync(SqlSession session, SqlName sequence, int count) => session.QueryNumbersAsync(
            $"SELECT NEXTVAL({sequence}) FROM seq_1_to_{Literal(count)} WHERE (SELECT cycle_option FROM {sequence} AS settings) = 0; {Flush(sequence, $"COALESCE(LASTVAL({sequence}), 0)")}");

        public override FormattableString SelectState(SqlName sequence) =>
            $"SELECT GREATEST(start_value, CAST(next_not_cached_value AS DECIMAL(30)) - cache_size * increment), next_not_cached_value, cycle_option FROM {sequence}";

        // SETVAL ignores a value behind the sequence.
        public override async ValueTask AdvancePastAsync(SqlSession session, SqlName sequence, long number) =>
            await session.ExecuteAsync($"SELECT SETVAL({sequence}, {Literal(number)}); {Flush(sequence, Literal(number))}").ConfigureAwait(false);

        public override bool IsExhausted(DbException error) => error.Message.Contains("has run out", StringComparison.Ordinal);

        // A sequence reaches the disk only when some later write commits; until then a crash rewinds it. So each draw
        // changes a row. That row stays at or above every number drawn, so the MySQL dialect can carry on from it.
        private static FormattableString Flush(SqlName sequence, FormattableString reached)
        {
            var row = CounterTable.Row(schema: null, sequence.Name, CounterScope.None, period: 0);
            return $"""
                INSERT INTO {row.Table} ({row.Columns}) VALUES ({row.Values(reached)})
                ON DUPLICATE KEY UPDATE {row.Column} = GREATEST(LEAST({row.Column}, {long.MaxValue - 1}) + 1, VALUES({row.Column})); COMMIT
                """;
        }
    }
}
