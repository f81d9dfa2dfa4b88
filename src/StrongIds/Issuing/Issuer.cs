using StrongIds.CompilerServices;
using StrongIds.Issuing.Blocks;
using StrongIds.Issuing.Hosts;
using StrongIds.Issuing.Plans;
using StrongIds.Issuing.Stores;
using StrongIds.Kinds;
using StrongIds.Sql;

namespace StrongIds.Issuing;

/// <summary>
/// The way from a request to a new ID, which EF Core, its InMemory provider and IdSource all take. Each refuses
/// beforehand the IDs that it cannot serve.
/// </summary>
internal sealed class Issuer(ICounterPlans plans, StrongIdOptions options)
{
    /// <summary>The way to the database. Null when <see cref="Memory"/> stands in for one.</summary>
    public CounterHost? Host { get; init; }

    public MemoryStore? Memory { get; init; }

    public IGeneratorRunner? Generators { get; init; }

    public ValueTask<TId> NextAsync<TId>(object? scope, object? entity, CallMode mode)
        where TId : struct, IStrongId<TId>
    {
        var id = IdDescriptor<TId>.Instance;
        return id.Source switch
        {
            ValueSource.Process => new(id.Make()),
            ValueSource.Generator => Generators!.NextAsync(id, entity, mode),
            ValueSource.Counter when TryTakeHeld(id, scope, found: null, out var value) => new(id.IssueNumber(value)),
            _ => DrawOneAsync(id, scope, mode),
        };
    }

    public async Task<TId[]> NextManyAsync<TId>(int count, object? scope, CallMode mode)
        where TId : struct, IStrongId<TId>
    {
        var id = IdDescriptor<TId>.Instance;
        if (id.Source is not (ValueSource.Process or ValueSource.Generator))
        {
            return Array.ConvertAll(await DrawAsync(id, scope, count, mode).ConfigureAwait(false), id.IssueNumber);
        }

        var ids = new TId[count];
        for (var i = 0; i < count; i++)
        {
            ids[i] = await NextAsync<TId>(scope, entity: null, mode).ConfigureAwait(false);
        }

        return ids;
    }

    /// <summary>Takes the values of an ID that a database numbers, from whichever store it has.</summary>
    public async ValueTask<long[]> DrawAsync(IdDescriptor id, object? scope, int count, CallMode mode)
    {
        if (Host is { KnowsDialect: false })
        {
            await Host.LearnDialectAsync(id.Name, mode).ConfigureAwait(false);
        }

        if (Host is { } host && id.Source == ValueSource.Query)
        {
            return await host.RetryAsync(() => QueryStore.TakeAsync(host, id, count, mode), mode).ConfigureAwait(false);
        }

        var (address, databaseNumber) = CountOf(id, scope);
        if (Host is null)
        {
            return Memory!.Take(address, count, databaseNumber);
        }

        if (id.Source == ValueSource.Transaction)
        {
            await GaplessStore.PrepareAsync(Host, address, mode).ConfigureAwait(false);
            var caller = await Host.JoinCallerAsync(mode).ConfigureAwait(false);
            await using var release = caller.ConfigureAwait(false);
            return await GaplessStore.TakeAsync(caller, address, count, above: 0, databaseNumber).ConfigureAwait(false);
        }

        return await Host.RetryAsync(() => TakeFromBlocksAsync(Host, address, databaseNumber, count, mode), mode)
            .ConfigureAwait(false);
    }

    private async ValueTask<long[]> TakeFromBlocksAsync(
        CounterHost host, CounterAddress address, int databaseNumber, int count, CallMode mode)
    {
        var plan = address.Plan;
        var visit = await host.VisitAsync(plan.Id.Name, plan.IsQualified, mode).ConfigureAwait(false);
        await using var leave = visit.ConfigureAwait(false);
        var origin = new Origin(plan.Id, address, visit.Database);
        try
        {
            var refill = new BlockRefill(visit, address, options.TimeProvider);
            var counts = await refill.TakeAsync(count).ConfigureAwait(false);
            var values = Array.ConvertAll(counts, taken => plan.ValueOf(taken, address.Period, databaseNumber));
            host.Issued(origin, values);
            return values;
        }
        finally
        {
            host.Wanted(origin);
        }
    }

    private (CounterAddress Address, int DatabaseNumber) CountOf(IdDescriptor id, object? scope)
    {
        var plan = plans.PlanOf(id, Host?.Dialect);
        var databaseNumber = plan.DatabaseNumber(options);
        return (CounterAddress.Current(plan, scope, options), databaseNumber);
    }

    // With no database found just now, it goes by what the host knows.
    private bool TryTakeHeld(IdDescriptor id, object? scope, DatabaseState? found, out long value)
    {
        value = 0;
        if (Host is not { KnowsDialect: true })
        {
            return false;
        }

        var (address, databaseNumber) = CountOf(id, scope);
        if ((found ?? Host.KnownDatabase(address.Plan.IsQualified)) is not { } database
            || !database.Counters[address].TryTake(out var count))
        {
            return false;
        }

        value = address.Plan.ValueOf(count, address.Period, databaseNumber);
        var origin = new Origin(id, address, database);
        Host.Issued(origin, [value]);
        Host.Wanted(origin);
        return true;
    }

    private async ValueTask<TId> DrawOneAsync<TId>(IdDescriptor<TId> id, object? scope, CallMode mode)
        where TId : struct, IStrongId<TId>
    {
        if (id.Source == ValueSource.Counter && Host is { KnowsDialect: true } host
            && !plans.PlanOf(id, host.Dialect).IsQualified
            && await host.GlanceAsync(mode).ConfigureAwait(false) is { } found
            && TryTakeHeld(id, scope, found, out var value))
        {
            return id.IssueNumber(value);
        }

        return id.IssueNumber((await DrawAsync(id, scope, count: 1, mode).ConfigureAwait(false))[0]);
    }
}
