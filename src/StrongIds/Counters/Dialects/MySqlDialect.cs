using System.Data.Common;

namespace StrongIds.Counters;

internal class MySqlDialect : Dialect
{
    public override DatabaseKind Kind => DatabaseKind.MySql;

    public override FormattableString UnixMilliseconds => $"(TIMESTAMPDIFF(MICROSECOND, '1970-01-01', UTC_TIMESTAMP(3)) DIV 1000)";

    public override bool HasSchemas => false;

    public override bool LocksGaps => true;

    // Killed between two statements, the server drops the rest in silence, and a cancelled driver waits for them for ever.
    public override bool CancelsBatchesCleanly => false;

    public override FormattableString SelectNameResolution => $"SELECT COALESCE(DATABASE(), '')";

    protected override FormattableString FromNothing => $" FROM DUAL";

    public override bool IsMissingObject(DbException error) =>
        error.SqlState == "42S02" || error.Message.Contains("doesn't exist", StringComparison.Ordinal);

    // The server may run with autocommit off.
    public override FormattableString Durably(FormattableString write) => $"{write}; COMMIT";

    public override async ValueTask<List<long>> AddAsync(SqlSession session, CounterRow row, long amount, long atMost)
    {
        // No subquery: an interrupted one gives NULL and no error.
        FormattableString add = $"""
            UPDATE {row.Table} SET {row.Column} = LAST_INSERT_ID({row.Column} + {amount}) WHERE {row.Filter} AND {row.Column} <= {atMost};
            SELECT ROW_COUNT(), LAST_INSERT_ID(), COALESCE(MAX({row.Column}), 0) FROM {row.Table} WHERE {row.Filter}
            """;
        var results = await session.QueryAsync(Write(session, add), static reader =>
            (Rows: SqlSession.ToNumber(reader.GetValue(0)), Sum: SqlSession.ToNumber(reader.GetValue(1)), Stored: SqlSession.ToNumber(reader.GetValue(2)))).ConfigureAwait(false);
        var (rows, sum, stored) = results.Single();

        // LAST_INSERT_ID is stale when no row matched. Outside strict mode a full column keeps its greatest value with no error.
        return rows > 0 && stored < sum
            ? throw new InvalidOperationException($"The counter column {row.Table}.{row.Column} is exhausted at {stored}. Widen the column.")
            : [.. Enumerable.Repeat(sum, (int)Math.Max(rows, 0))];
    }

    public override FormattableString InsertIfMissing(CounterRow row, long stored)
    {
        var insert = row.IsForeign ? InsertWhereNotExists(row, stored) : $"INSERT INTO {row.Table} ({row.Columns}) VALUES ({row.Values(stored)})";
        return $"{insert} ON DUPLICATE KEY UPDATE {row.Column} = {row.Table}.{row.Column}";
    }

    protected override string Quote(string identifier) => $"`{identifier.Replace("`", "``", StringComparison.Ordinal)}`";
}
