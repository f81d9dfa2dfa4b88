using System.Data.Common;
using StrongIds.Issuing.Plans;
using StrongIds.Sql;

namespace StrongIds.Issuing.Stores;

/// <summary>Keeps a table that row-level security filters from passing for all the IDs in use.</summary>
internal static class RowSecurityCheck
{
    /// <summary>Returns a table of the counter that may hide rows from this session, or null.</summary>
    public static ValueTask<SqlName?> FindFilteredAsync(SqlSession session, CounterPlan plan) =>
        FindAsync(session, plan, security => security.MayHideRows);

    public static async ValueTask<bool> HasPolicyAsync(SqlSession session, CounterPlan plan) =>
        await FindAsync(session, plan, security => security.HasPolicy).ConfigureAwait(false) is not null;

    /// <summary>Throws if any table may hide rows. The session must be outside any transaction.</summary>
    public static async ValueTask RequireEveryRowAsync(SqlSession session, CounterPlan plan)
    {
        if (await FindFilteredAsync(session, plan).ConfigureAwait(false) is { } table)
        {
            throw CounterErrors.Filtered(plan, table);
        }

        // A view has no policy of its own, so its table's shows only when it is read.
        if (!await HasPolicyAsync(session, plan).ConfigureAwait(false))
        {
            foreach (var column in plan.Columns)
            {
                await RefuseFilteredReadAsync(session, plan, column).ConfigureAwait(false);
            }
        }
    }

    /// <summary>
    /// A counter's first row rests on a scan. A later scope or period does not: the counter has numbered the table
    /// since that scan, and advancing it after an import makes a row for every scope.
    /// </summary>
    public static async ValueTask RequireEarlierRowAsync(SqlSession session, CounterAddress address, SqlName filtered)
    {
        if (!await new RowCounter(session, address).HasAnyRowAsync().ConfigureAwait(false))
        {
            throw CounterErrors.Filtered(address.Plan, filtered);
        }
    }

    private static async ValueTask<SqlName?> FindAsync(
        SqlSession session, CounterPlan plan, Predicate<RowSecurity> matches)
    {
        foreach (var table in plan.Columns.Select(column => column.Table).Distinct())
        {
            if (session.Dialect.Catalog?.SelectRowSecurity(table) is { } select
                && (await session.QueryAsync(select, RowSecurity.Read).ConfigureAwait(false)).Exists(matches))
            {
                return table;
            }
        }

        return null;
    }

    private static async ValueTask RefuseFilteredReadAsync(SqlSession session, CounterPlan plan, IdColumn column)
    {
        try
        {
            FormattableString nothing = $"SELECT {column.Column} FROM {column.Table} WHERE 1 = 0";
            if (session.Dialect.Catalog?.Unfiltered(nothing) is { } probe)
            {
                await session.ExecuteAsync(probe).ConfigureAwait(false);
            }
        }
        catch (DbException error) when (session.Dialect.IsDenied(error))
        {
            throw CounterErrors.Filtered(plan, column.Table, error);
        }
    }
}
