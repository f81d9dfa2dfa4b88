using StrongIds.Issuing.Hosts;
using StrongIds.Issuing.Plans;
using StrongIds.Sql;

namespace StrongIds.Issuing.Stores;

/// <summary>Works on one counter row. The row only ever rises, and each rise is a single atomic statement.</summary>
/// <param name="session">Where the statements run.</param>
/// <param name="address">The count.</param>
/// <param name="host">Its caller may have rows that a spare session cannot see, and a new row starts above.</param>
internal sealed class RowCounter(SqlSession session, CounterAddress address, CounterHost? host = null)
{
    private const int MostAttempts = 100;

    private readonly CounterRow _row = address.Row;

    private CounterPlan Plan => address.Plan;

    private long MaxNumber => Math.Min(Plan.MaxNumber, long.MaxValue - _row.Lead);

    /// <summary>Takes the next numbers, or those that are left when fewer are.</summary>
    public async ValueTask<(long First, long Last)> TakeAsync(long amount)
    {
        for (var attempt = 0; attempt < MostAttempts; attempt++)
        {
            // The bound keeps the sum from overflowing, which SQLite would turn into floating point.
            var atMost = MaxNumber - amount + _row.Lead;
            var sums = await session.RetryAsync(() => session.Dialect.AddAsync(session, _row, amount, atMost))
                .ConfigureAwait(false);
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

        if (Plan.IsForAnotherSchemasTable
            && await new RivalCounters().FindAsync(session, Plan, HasAnyRowAsync).ConfigureAwait(false) is { } rival)
        {
            throw new InvalidOperationException(rival);
        }

        var highest = await HighestIdScan.FindCountAsync(session, address, host).ConfigureAwait(false);
        var start = Math.Max(Plan.FirstNumber - 1, highest is { } count ? Plan.NumberOf(count) : -1);
        await InsertAsync(StoredFor(start)).ConfigureAwait(false);
        return await ReadLastAsync().ConfigureAwait(false) ?? start;
    }

    /// <summary>Makes every later number exceed <paramref name="number"/>.</summary>
    public async ValueTask RaiseAsync(long number)
    {
        await EnsureAsync().ConfigureAwait(false);
        var raise = session.Dialect.OnLatestRow(session.Connection, _row.Raise(StoredFor(number)));
        await session.WriteAsync(raise).ConfigureAwait(false);
    }

    public async ValueTask<long?> ReadLastAsync()
    {
        FormattableString select = $"SELECT {_row.Column} FROM {_row.Table} WHERE {_row.Filter}";
        return await session.QueryAsync(select, static reader => reader.GetValue(0)).ConfigureAwait(false) switch
        {
            [] => null,
            [DBNull] => throw Unusable("holds NULL for it"),
            [var stored] => SqlSession.ToNumber(stored) - _row.Lead,
            _ => throw Unusable("has more than one row for it"),
        };
    }

    /// <summary>Whether the counter has a row for any scope or period.</summary>
    public async ValueTask<bool> HasAnyRowAsync()
    {
        var (column, name) = _row.Key[0];
        FormattableString rows = $"SELECT COUNT(*) FROM {_row.Table} WHERE {column} = {name}";
        return await session.QueryNumbersAsync(rows).ConfigureAwait(false) is [> 0];
    }

    private async ValueTask InsertAsync(long stored)
    {
        var (dialect, writer) = (session.Dialect, session);
        var lacksKey = await session.LacksUniqueKeyAsync(_row).ConfigureAwait(false);
        if (lacksKey)
        {
            if (session.IsInCallersTransaction)
            {
                throw new InvalidOperationException(
                    $"{Plan.Id.Name} cannot use its counter {address}: this transaction sees no row for it in "
                    + $"{_row.Table}, and cannot safely add one, since {_row.Key[0].Column} is not a unique key. "
                    + "Make it one, or add the row and run the transaction again.");
            }

            if (dialect.IsolateKeylessInsert is { } isolate)
            {
                FormattableString both = $"{isolate}{SqlStatement.Then}{session.Preamble}";
                writer = session with { Preamble = session.Preamble is null ? isolate : both };
            }
        }

        var insert = lacksKey || session.IsInCallersTransaction
            ? dialect.InsertIfMissing(_row, stored)
            : dialect.InsertBesideCaller(_row, stored);
        await writer.WriteAsync(dialect.OnLatestRow(session.Connection, insert)).ConfigureAwait(false);
    }

    private long StoredFor(long lastUsed) => Math.Min(lastUsed, MaxNumber) + _row.Lead;

    private InvalidOperationException Unusable(string cause) => new(
        $"{Plan.Id.Name} cannot use its counter {address}: the table {_row.Table} {cause}. "
        + $"Give it exactly one row with a number in {_row.Column}.");
}
