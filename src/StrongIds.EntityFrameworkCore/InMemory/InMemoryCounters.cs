using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using RowKey = (object Identity, string Scope, long Period);

namespace StrongIds.EntityFrameworkCore;

/// <summary>The counters of one database of EF Core's InMemory provider.</summary>
internal sealed class InMemoryCounters
{
    private readonly Lock _lock = new();
    private readonly Dictionary<RowKey, long> _last = [];
    private readonly HashSet<ModelCounters> _seeded = [];

    public long Next(CounterAddress address)
    {
        lock (_lock)
        {
            var key = address.RowKey();
            var last = Math.Max(_last.GetValueOrDefault(key), address.Plan.FirstCount - 1);
            return _last[key] = last < long.MaxValue ? last + 1 : throw address.Plan.Exhausted();
        }
    }

    /// <summary>Moves a count past an ID that was stored without being drawn, as the provider does for its own integer keys.</summary>
    public void Count(CounterPlan plan, object? scope, object? stored)
    {
        if (stored is IDescribedId id && SqlSession.ToNumber(id.Describe().ValueOf(id)!) is > 0 and var value)
        {
            lock (_lock)
            {
                var key = new CounterAddress(plan, scope, plan.PeriodOf(value)).RowKey();
                _last[key] = Math.Max(_last.GetValueOrDefault(key), plan.CountOf(value));
            }
        }
    }

    /// <summary>HasData rows reach the store without a save.</summary>
    public void CountSeedData(DbContext context, ModelCounters counters)
    {
        lock (_lock)
        {
            if (!_seeded.Add(counters))
            {
                return;
            }

            foreach (var found in IdProperties.In<IProperty>(context.GetService<IDesignTimeModel>().Model).Where(found => found.IsCounted))
            {
                foreach (var row in found.Entity.GetDerivedTypesInclusive().SelectMany(entity => entity.GetSeedData()))
                {
                    row.TryGetValue(found.Property.Name, out var stored);
                    Count(counters.PlanOf(found.Id), found.Id.Declaration.Scope is { } name && row.TryGetValue(name, out var scope) ? scope : null, stored);
                }
            }
        }
    }

    public void Reset()
    {
        lock (_lock)
        {
            _last.Clear();
            _seeded.Clear();
        }
    }
}

/// <summary>Finds an InMemory database's counters by its root and name, as the provider finds its rows.</summary>
internal sealed class InMemoryDatabases
{
    private static readonly ConditionalWeakTable<object, ConcurrentDictionary<string, InMemoryCounters>> Roots = [];

    public InMemoryCounters Of(DatabaseProvider provider) =>
        Roots.GetOrCreateValue(provider.Option("DatabaseRoot") ?? this).GetOrAdd((string)provider.Option("StoreName")!, static _ => new InMemoryCounters());
}
