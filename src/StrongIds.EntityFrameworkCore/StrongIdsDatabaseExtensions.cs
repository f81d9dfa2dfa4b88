using StrongIds.EntityFrameworkCore;

namespace Microsoft.EntityFrameworkCore;

/// <summary>Checks and mends counters after rows were written with their own IDs.</summary>
public static class StrongIdsDatabaseExtensions
{
    /// <summary>Checks every counter and identity column of the model against the IDs in its tables.</summary>
    /// <exception cref="InvalidOperationException">Names each counter that is missing or behind.</exception>
    public static async Task ValidateStrongIdsAsync(this DatabaseFacade database, CancellationToken cancellationToken = default)
    {
        List<string> problems = [];
        await ForEachCounterAsync(
            database, async (upkeep, plan) => problems.AddRange(await upkeep.FindProblemsAsync(plan).ConfigureAwait(false)), dropsBlocks: false, cancellationToken).ConfigureAwait(false);
        if (problems.Count > 0)
        {
            throw new InvalidOperationException(string.Join(
                Environment.NewLine,
                ["Some counters could issue an ID that is in use. Apply any pending migration, then call Database.AdvanceStrongIdsAsync().", .. problems]));
        }
    }

    /// <summary>Moves every counter past the IDs in its tables, creating it if it is missing. It never moves one backwards, and others may draw meanwhile.</summary>
    public static Task AdvanceStrongIdsAsync(this DatabaseFacade database, CancellationToken cancellationToken = default) =>
        ForEachCounterAsync(database, static (upkeep, plan) => upkeep.AdvanceAsync(plan), dropsBlocks: true, cancellationToken);

    private static async Task ForEachCounterAsync(
        DatabaseFacade database, Func<CounterUpkeep, CounterPlan, ValueTask> work, bool dropsBlocks, CancellationToken cancellation)
    {
        ArgumentNullException.ThrowIfNull(database);
        var issuer = IdIssuer.Of(((IDatabaseFacadeDependenciesAccessor)database).Context);
        var plans = issuer.Counters.All;
        if (plans.Count == 0 || issuer.IsInMemory)
        {
            return;
        }

        var host = issuer.Host;
        if (host.CallersTransaction is not null)
        {
            throw new InvalidOperationException("Counters are checked and moved outside any transaction, where rows that are not committed cannot be seen. Commit first.");
        }

        var session = await host.OpenIndependentAsync(plans[0].Id.Name, Call.Async(cancellation)).ConfigureAwait(false);
        await using var release = session.ConfigureAwait(false);
        try
        {
            foreach (var plan in plans)
            {
                await work(new CounterUpkeep(host, session), plan).ConfigureAwait(false);
            }
        }
        finally
        {
            // A held block may overlap the imported rows.
            if (dropsBlocks)
            {
                host.Database.DropBlocks();
            }
        }
    }
}
