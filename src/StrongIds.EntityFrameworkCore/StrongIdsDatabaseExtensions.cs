using StrongIds.EntityFrameworkCore.Issuing;
using StrongIds.EntityFrameworkCore.Model;
using StrongIds.Issuing;
using StrongIds.Issuing.Stores;
using StrongIds.Sql;

namespace Microsoft.EntityFrameworkCore;

/// <summary>Checks and mends counters after rows were written with their own IDs.</summary>
public static class StrongIdsDatabaseExtensions
{
    /// <summary>Checks every counter and identity column of the model against the IDs in its tables.</summary>
    /// <exception cref="InvalidOperationException">
    /// Names each counter that is missing or behind, and each ID that another schema also counts.
    /// </exception>
    public static async Task ValidateStrongIdsAsync(
        this DatabaseFacade database, CancellationToken cancellationToken = default)
    {
        var rivals = new RivalCounters(LoadedIds.HasNamesakeOf);
        List<string> doubled = [], behind = [];
        await ForEachCounterAsync(IssuerOf(database), CheckAsync, cancellationToken).ConfigureAwait(false);
        if (doubled.Count + behind.Count > 0)
        {
            const string Danger = "Some counters could issue an ID that is in use.";
            const string Cure = " Apply any pending migration, then call Database.AdvanceStrongIdsAsync().";
            var heading = doubled.Count == 0 ? Danger + Cure : Danger;
            throw new InvalidOperationException(string.Join(Environment.NewLine, [heading, .. doubled, .. behind]));
        }

        // Advancing would not mend a second counter.
        async ValueTask CheckAsync(CounterUpkeep counter)
        {
            if (await counter.FindRivalAsync(rivals).ConfigureAwait(false) is { } rival)
            {
                doubled.Add(rival);
            }
            else
            {
                behind.AddRange(await counter.FindProblemsAsync().ConfigureAwait(false));
            }
        }
    }

    /// <summary>
    /// Moves every counter past the IDs in its tables, creating it if it is missing. It never moves one backwards, and
    /// others may draw meanwhile.
    /// </summary>
    /// <exception cref="InvalidOperationException">A missing counter would be its ID's second.</exception>
    public static async Task AdvanceStrongIdsAsync(
        this DatabaseFacade database, CancellationToken cancellationToken = default)
    {
        var issuer = IssuerOf(database);
        var rivals = new RivalCounters(LoadedIds.HasNamesakeOf);
        try
        {
            await ForEachCounterAsync(issuer, counter => counter.AdvanceAsync(rivals), cancellationToken)
                .ConfigureAwait(false);
        }
        finally
        {
            // A held block may overlap the imported rows.
            issuer.Host?.Database.DropUnissued();
        }
    }

    private static ContextIssuer IssuerOf(DatabaseFacade database)
    {
        ArgumentNullException.ThrowIfNull(database);
        return ContextIssuer.Of(((IDatabaseFacadeDependenciesAccessor)database).Context);
    }

    private static async Task ForEachCounterAsync(
        ContextIssuer issuer, Func<CounterUpkeep, ValueTask> work, CancellationToken cancellation)
    {
        if (issuer.Counters.All is not [var first, ..] plans || issuer.For(first.Id).Host is not { } host)
        {
            return;
        }

        if (host.CallersTransaction is not null)
        {
            throw new InvalidOperationException(
                "Counters are checked and moved outside any transaction, where rows that are not committed cannot be "
                + "seen. Commit first.");
        }

        var mode = CallMode.Async(cancellation);
        foreach (var plan in plans)
        {
            await CounterUpkeep.RunAsync(host, plan, issuer.Options, work, mode).ConfigureAwait(false);
        }
    }
}
