namespace StrongIds.Counters;

/// <summary>Works on one counter row. The row only ever rises, and each rise is a single atomic statement.</summary>
/// <param name="session">Where the statements run.</param>
/// <param name="address">The count.</param>
/// <param name="findHighest">Finds the highest stored count for a new row, when that needs another session.</param>
internal sealed class RowStore(SqlSession session, CounterAddress address, Func<ValueTask<long?>>? findHighest = null)
{
    private const int MostAttempts = 100;

    private readonly CounterRow _row = CounterRow.Of(address);

    private CounterPlan Plan => address.Plan;

    private long MaxNumber => Math.Min(Plan.MaxNumber, long.MaxValue - _row.Lead);

    /// <summary>Takes the next numbers, or those that are left when fewer are.</summary>
    public async ValueTask<(long First, long Last)> TakeAsync(long amount)
    {
        for (var attempt = 0; attempt < MostAttempts; attempt++)
        {
            // The bound keeps the sum from overflowing, which SQLite would turn into floating point.
            var sums = await session.RetryAsync(() => session.Dialect.AddAsync(session, _row, amount, MaxNumber - amount + _row.Lead)).ConfigureAwait(false);
            if (sums.Count > 0)
            {
                var last = sums.Count == 1 ? sums[0] - _row.Lead : throw Unusable("has more than one row for it");
                return (last - amount + 1, last);
            }

            var left = (Int128)MaxNumber - await EnsureAsync().ConfigureAwait(false);
            amount = left > 0 ? (long)Int128.Min(amount, left) : throw Plan.Exhausted();
        }

        throw Unusable("has a row for it that cannot be updated");
    }

    /// <summary>Returns the last number used, after making the row if it is missing.</summary>
    public async ValueTask<long> EnsureAsync()
    {
        if (await ReadLastAsync().ConfigureAwait(false) is { } last)
        {
            return last;
        }

        // With no key, nothing could keep the table's owner from adding its one row at the same moment.
        if (_row.Key.Length == 0)
        {
            throw Unusable("has no row");
        }

        var highest = findHighest is null ? await StoredIds.HighestCountAsync(session, address).ConfigureAwait(false) : await findHighest().ConfigureAwait(false);
        var start = Math.Max(Plan.FirstNumber - 1, highest is { } count ? Plan.NumberOf(count) : -1);
        await session.WriteAsync(session.Dialect.InsertIfMissing(_row, Math.Min(start, MaxNumber) + _row.Lead)).ConfigureAwait(false);
        return await ReadLastAsync().ConfigureAwait(false) ?? start;
    }

    /// <summary>Makes every later number exceed <paramref name="number"/>.</summary>
    public async ValueTask RaiseAsync(long number)
    {
        await EnsureAsync().ConfigureAwait(false);
        var stored = Math.Min(number, MaxNumber) + _row.Lead;
        await session.WriteAsync($"UPDATE {_row.Table} SET {_row.Column} = {stored} WHERE {_row.Filter} AND {_row.Column} < {stored}").ConfigureAwait(false);
    }

    public async ValueTask<long?> ReadLastAsync() =>
        await session.QueryAsync($"SELECT {_row.Column} FROM {_row.Table} WHERE {_row.Filter}", static reader => reader.GetValue(0)).ConfigureAwait(false) switch
        {
            [] => null,
            [DBNull] => throw Unusable("holds NULL for it"),
            [var stored] => SqlSession.ToNumber(stored) - _row.Lead,
            _ => throw Unusable("has more than one row for it"),
        };

    private InvalidOperationException Unusable(string cause) =>
        new($"{Plan.Id.Name} cannot use its counter {address}: the table {_row.Table} {cause}. Give it exactly one row with a number in {_row.Column}.");
}
