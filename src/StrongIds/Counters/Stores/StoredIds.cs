namespace StrongIds.Counters;

/// <summary>Finds the highest IDs already in a counter's tables.</summary>
internal static class StoredIds
{
    /// <summary>The highest count stored under one scope and period, in any stripe, or null when there is none.</summary>
    public static async ValueTask<long?> HighestCountAsync(SqlSession session, CounterAddress address)
    {
        long? highest = null;
        foreach (var column in address.Plan.Columns)
        {
            var filter = column.Scope is { } scope ? (FormattableString)$"{scope.Column} = {scope.ToParameter(address.Scope!)}" : $"1 = 1";
            await ScanAsync(session, address, column, filter, groupByScope: false, stripe: null, (_, count) => highest = Math.Max(highest ?? count, count)).ConfigureAwait(false);
        }

        return highest;
    }

    /// <summary>The highest count of each scope in one period and stripe. Other stripes hold other databases' counts.</summary>
    public static async ValueTask<Dictionary<CounterAddress, long>> HighestCountsAsync(SqlSession session, CounterPlan plan, long period, int stripe)
    {
        Dictionary<CounterAddress, long> highest = [];
        var unscoped = new CounterAddress(plan, null, period);
        foreach (var column in plan.Columns)
        {
            var filter = column.Scope is { } scope ? (FormattableString)$"{scope.Column} IS NOT NULL" : $"1 = 1";
            await ScanAsync(session, unscoped, column, filter, groupByScope: column.Scope is not null, stripe, (scope, count) =>
            {
                var address = unscoped with { Scope = scope };
                highest[address] = Math.Max(highest.GetValueOrDefault(address), count);
            }).ConfigureAwait(false);
        }

        return highest;
    }

    private static ValueTask<int> ScanAsync(
        SqlSession session, CounterAddress address, IdColumn column, FormattableString filter, bool groupByScope, int? stripe, Action<object?, long> found)
    {
        var plan = address.Plan;
        var (least, greatest) = plan.ValuesOf(address.Period);
        var scope = groupByScope ? (FormattableString)$", {column.Scope!.Column}" : $"";
        FormattableString sql;
        if (column.Decode is null)
        {
            var inStripe = stripe is { } number && plan.Stripe > 1
                ? (FormattableString)$" AND {session.Dialect.Remainder(column.Column, plan.Stripe)} = {(least + number) % plan.Stripe}"
                : $"";
            var grouping = groupByScope ? (FormattableString)$" GROUP BY {column.Scope!.Column}" : $"";
            sql = $"SELECT MAX({column.Column}){scope} FROM {column.Table} WHERE {filter} AND {column.Column} BETWEEN {least} AND {greatest}{inStripe}{grouping}";
        }
        else
        {
            // Text does not sort as numbers do ("OD9" > "OD10"), so every row is read.
            sql = $"SELECT {column.Column}{scope} FROM {column.Table} WHERE {filter}";
        }

        return session.ScanAsync(sql, reader =>
        {
            var stored = reader.GetValue(0);
            if (stored is not DBNull && (column.Decode ?? ToNumber)(stored) is { } value && value > 0 && value >= least && value <= greatest
                && (stripe is null || plan.IsInStripe(value, stripe.Value)))
            {
                found(groupByScope ? column.Scope!.Read(reader) : null, plan.CountOf(value));
            }
        });
    }

    private static long? ToNumber(object stored) => SqlSession.ToNumber(stored);
}
