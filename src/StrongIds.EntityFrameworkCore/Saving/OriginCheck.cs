using System.Data.Common;
using Microsoft.EntityFrameworkCore.Update;
using StrongIds.EntityFrameworkCore.Hosts;
using StrongIds.EntityFrameworkCore.Issuing;
using StrongIds.EntityFrameworkCore.Model;
using StrongIds.Issuing.Blocks;
using StrongIds.Issuing.Hosts;
using StrongIds.Issuing.Plans;
using StrongIds.Issuing.Stores;
using StrongIds.Kinds;
using StrongIds.Sql;

namespace StrongIds.EntityFrameworkCore.Saving;

/// <summary>
/// Makes sure, as a save begins to write, that the counters of the place where it writes have given its IDs, and still
/// count them as given.
/// </summary>
internal sealed class OriginCheck(ContextIssuer issuer, ContextHost host)
{
    private readonly HashSet<Origin> _looseOrigins = [];

    // A rollback gives back a number that a counter row gave inside a transaction, though an entity still holds it.
    private readonly List<(CounterAddress Address, long Number)> _revocable = [];

    // Those that the save's own first command checks.
    private readonly List<Origin> _guarded = [];
    private InvalidOperationException? _refusal;

    public bool IsNeeded => host.IssuedIds.OfEntities.Count > 0 || _looseOrigins.Count > 0 || _revocable.Count > 0;

    public void Include(IUpdateEntry entry, IdProperty<IProperty> found)
    {
        var drawsInTransactions = !host.UsesSpares && !host.Dialect.HasOneWriter;
        if (found.Id.Source != ValueSource.Counter || !(drawsInTransactions || host.IssuedIds.HasLoose)
            || EntityIds.IsUnset(entry, found))
        {
            return;
        }

        var value = EntityIds.NumberOf(entry, found);
        if (host.IssuedIds.OriginOfLoose(found.Id, value) is { } origin)
        {
            _looseOrigins.Add(origin);
        }

        if (drawsInTransactions && issuer.Counters.PlanOf(found.Id) is { IsSequence: false } plan)
        {
            var address = new CounterAddress(plan, EntityIds.ScopeOf(entry, found), plan.PeriodOf(value));
            _revocable.Add((address, plan.NumberOf(plan.CountOf(value))));
        }
    }

    public async ValueTask RunAsync(DbCommand first, CallMode mode)
    {
        host.BeginWriting();
        var origins = SavedOrigins();
        HashSet<string> guards = [];
        DatabaseState? destination = null;
        foreach (var origin in origins)
        {
            var drawnFrom = origin.Database;
            if (!drawnFrom.IsSameDatabase(host.Database) && drawnFrom.Names is null)
            {
                throw Refuse(origin);
            }

            if (drawnFrom.Names is null || TryGuard(origin, guards))
            {
                continue;
            }

            destination ??= await AskAsync(mode).ConfigureAwait(false);
            if (!drawnFrom.IsSameDatabase(destination) || !drawnFrom.Names.LeadsWhere(destination.Names!))
            {
                throw Refuse(origin);
            }
        }

        foreach (var guard in guards)
        {
            await SendAsync(guard, first, mode).ConfigureAwait(false);
        }

        if (_revocable.Count > 0)
        {
            destination ??= origins.Find(origin => origin.Database.Names is not null).Database;
            await RetakeAsync(destination, mode).ConfigureAwait(false);
        }
    }

    /// <summary>Returns null unless this check made the save fail. EF Core wraps whatever a command throws.</summary>
    public InvalidOperationException? RefusalIn(DbUpdateException error) =>
        _guarded.Count > 0 && error.InnerException is DbException cause && host.Dialect.Catalog!.IsOtherSchema(cause)
            ? Refuse([.. _guarded])
            : _refusal;

    private List<Origin> SavedOrigins()
    {
        List<Origin> origins = [.. _looseOrigins];
        foreach (var (entry, origin) in host.IssuedIds.OfEntities)
        {
            var isListed = origins.Exists(listed => listed.Id == origin.Id && listed.Database == origin.Database);
            if (!isListed && host.IssuedIds.IsWaiting(entry))
            {
                origins.Add(origin);
            }
        }

        return origins;
    }

    // Unlike a comparison of paths, a guard lets two tenants' paths end at one shared counter.
    private bool TryGuard(Origin origin, HashSet<string> guards)
    {
        if (origin.Address is not { Plan.Store: var store } || !origin.Database.IsSameDatabase(host.Database)
            || origin.Database.Guards.GetValueOrDefault(store) is not { } guard)
        {
            return false;
        }

        guards.Add(guard);
        _guarded.Add(origin);
        return true;
    }

    // As the end of the save's own command it costs no round trip.
    private ValueTask SendAsync(string guard, DbCommand first, CallMode mode)
    {
        if (host.Dialect.MustSplit(mode))
        {
            return InterceptedCommands.RunAsync(host, guard, static _ => { }, mode);
        }

        first.CommandText += $"{guard};\n";
        return default;
    }

    private async ValueTask<DatabaseState> AskAsync(CallMode mode)
    {
        var session = await host.JoinCallerAsync(mode).ConfigureAwait(false);
        await using var release = session.ConfigureAwait(false);
        return host.Database.Under(await host.AskAsync(session).ConfigureAwait(false));
    }

    private InvalidOperationException Refuse(params Origin[] suspects)
    {
        host.Database.Distrust();
        _guarded.ForEach(origin => origin.Database.DropOwnUnissued());
        var drawn = string.Join(" or ", suspects.Select(origin => $"{origin.Id.Name} from {origin.Database}"));
        return _refusal = new(
            $"Nothing was saved: an ID came from the counter of another tenant than its row is going to ({drawn}), and "
            + "so may be taken. Choose the tenant before the ID is drawn. If a transaction chooses it, begin that "
            + "first. If an asynchronous interceptor does, use AddAsync. While a query is being read, add entities "
            + "after the query has been read to its end. Discard these entities.");
    }

    private async ValueTask RetakeAsync(DatabaseState? destination, CallMode mode)
    {
        foreach (var count in _revocable.GroupBy(saved => saved.Address, saved => saved.Number))
        {
            var database = count.Key.Plan.IsQualified
                ? host.Database
                : destination ??= await AskAsync(mode).ConfigureAwait(false);
            var mark = database.Counters[count.Key].Mark;
            if (count.Where(mark.IsInDoubt).Max(number => (long?)number) is not { } highest)
            {
                continue;
            }

            // An open connection may be in a transaction that EF Core was not told of.
            var session = await host.JoinCallerAsync(mode).ConfigureAwait(false);
            await using var release = session.ConfigureAwait(false);
            var row = new RowCounter(session with { IsInCallersTransaction = true }, count.Key);
            if (!(await row.ReadLastAsync().ConfigureAwait(false) >= highest))
            {
                await row.RaiseAsync(highest).ConfigureAwait(false);
            }
        }
    }
}
