using StrongIds.Issuing.Hosts;
using StrongIds.Issuing.Plans;
using StrongIds.Sql;

namespace StrongIds.Issuing.Stores;

/// <summary>Finds the highest IDs already in a counter's tables.</summary>
internal static class HighestIdScan
{
    /// <summary>
    /// The highest count stored under one scope and period, in any stripe, or null when there is none.
    /// </summary>
    /// <param name="session">Where to read.</param>
    /// <param name="address">The count.</param>
    /// <param name="host">If its caller has a transaction, the rows that it has not yet committed count too.</param>
    public static async ValueTask<long?> FindCountAsync(SqlSession session, CounterAddress address, CounterHost? host)
    {
        var found = session.IsSpare && host?.CallersTransaction is not null
            ? await ScanBesideCallerAsync(session, address, host).ConfigureAwait(false)
            : await ScanVisibleAsync(session, address).ConfigureAwait(false);
        if (found.Filtered is { } table)
        {
            await RowSecurityCheck.RequireEarlierRowAsync(session, address, table).ConfigureAwait(false);
        }

        return found.Highest;
    }

    /// <summary>
    /// The highest count of each scope in one period and stripe. Other stripes are other databases'. It throws if the
    /// session cannot see every row.
    /// </summary>
    public static async ValueTask<Dictionary<CounterAddress, long>> FindCountsAsync(
        SqlSession session, CounterPlan plan, long period, int stripe)
    {
        await RowSecurityCheck.RequireEveryRowAsync(session, plan).ConfigureAwait(false);
        return await ScanAsync(session, new CounterAddress(plan, Scope: null, period), stripe).ConfigureAwait(false);
    }

    // A scan takes locks or a snapshot, so it is kept out of the caller's transaction wherever it can be.
    private static async ValueTask<Visible> ScanBesideCallerAsync(
        SqlSession spare, CounterAddress address, CounterHost host)
    {
        if (spare.Dialect.ReadUncommitted is { } readUncommitted)
        {
            return await ScanVisibleAsync(spare with { Preamble = readUncommitted }, address).ConfigureAwait(false);
        }

        if (await CallerMaySeeMoreAsync(spare, address.Plan).ConfigureAwait(false))
        {
            var caller = await host.JoinCallerAsync(spare.Mode).ConfigureAwait(false);
            await using var release = caller.ConfigureAwait(false);
            try
            {
                return await ScanVisibleAsync(caller, address).ConfigureAwait(false);
            }
            catch (Exception error) when (caller.IsBusy(error))
            {
                // Nothing was sent, so the caller's transaction is as it was.
            }
        }

        return await ScanVisibleAsync(spare, address).ConfigureAwait(false);
    }

    private static async ValueTask<bool> CallerMaySeeMoreAsync(SqlSession session, CounterPlan plan)
    {
        foreach (var table in plan.Columns.Select(column => column.Table).Distinct())
        {
            if (session.Dialect.Catalog?.SelectIfSeenAlike(table) is not { } select
                || await session.QueryNumbersAsync(select).ConfigureAwait(false) is [])
            {
                return true;
            }
        }

        return false;
    }

    private static async ValueTask<Visible> ScanVisibleAsync(SqlSession session, CounterAddress address)
    {
        var filtered = await RowSecurityCheck.FindFilteredAsync(session, address.Plan).ConfigureAwait(false);
        var counts = await ScanAsync(session, address, stripe: null).ConfigureAwait(false);
        return new(counts.Count > 0 ? counts.Values.Max() : null, filtered);
    }

    /// <summary>An address with no scope stands for every scope.</summary>
    private static async ValueTask<Dictionary<CounterAddress, long>> ScanAsync(
        SqlSession session, CounterAddress address, int? stripe)
    {
        var plan = address.Plan;
        var (least, greatest) = plan.ValuesOf(address.Period);
        Dictionary<CounterAddress, long> highest = [];
        foreach (var column in plan.Columns)
        {
            var eachScope = address.Scope is null ? column.Scope : null;
            await session.ScanAsync(Select(session.Dialect, address, column, stripe), reader =>
            {
                if (column.ValueIn(reader.GetValue(0)) is > 0 and long value && value >= least && value <= greatest
                    && (stripe is null || plan.IsInStripe(value, stripe.Value)))
                {
                    var found = eachScope is null ? address : address with { Scope = eachScope.Read(reader) };
                    highest[found] = Math.Max(highest.GetValueOrDefault(found), plan.CountOf(value));
                }
            }).ConfigureAwait(false);
        }

        return highest;
    }

    private static FormattableString Select(Dialect dialect, CounterAddress address, IdColumn column, int? stripe)
    {
        FormattableString alsoScope = $"", filter = $"1 = 1", grouping = $"";
        if (column.Scope is { } scope && address.Scope is not null)
        {
            filter = $"{scope.Column} = {scope.ToParameter(address.Scope)}";
        }
        else if (column.Scope is { Column: var name })
        {
            alsoScope = $", {name}";
            filter = $"{name} IS NOT NULL";
            grouping = $" GROUP BY {name}";
        }

        // Text does not sort as numbers do ("OD9" > "OD10"), so every row is read.
        if (column.Decode is not null)
        {
            return $"SELECT {column.Column}{alsoScope} FROM {column.Table} WHERE {filter}";
        }

        var stripes = address.Plan.Stripe;
        var (least, greatest) = address.Plan.ValuesOf(address.Period);
        if (stripe is { } number && stripes > 1)
        {
            filter = $"{filter} AND {dialect.Remainder(column.Column, stripes)} = {(least + number) % stripes}";
        }

        return $"""
            SELECT MAX({column.Column}){alsoScope} FROM {column.Table}
            WHERE {filter} AND {column.Column} BETWEEN {least} AND {greatest}{grouping}
            """;
    }

    /// <summary>The highest count that a session sees, and a table that may hide a higher one from it.</summary>
    private sealed record Visible(long? Highest, SqlName? Filtered);
}
