using StrongIds.CompilerServices;
using StrongIds.Issuing.Plans;

namespace StrongIds.Issuing.Stores;

/// <summary>The counters of one database that has no SQL: that of EF Core's InMemory provider.</summary>
internal sealed class MemoryStore
{
    private readonly Lock _lock = new();
    private readonly Dictionary<CountKey, long> _last = [];
    private readonly HashSet<ICounterPlans> _seeded = [];

    public long[] Take(CounterAddress address, int count, int databaseNumber)
    {
        var (plan, key) = (address.Plan, address.RowKey);
        var values = new long[count];
        lock (_lock)
        {
            for (var i = 0; i < count; i++)
            {
                var last = Math.Max(_last.GetValueOrDefault(key), plan.FirstCount - 1);
                var next = _last[key] = last < long.MaxValue ? last + 1 : throw plan.Exhausted();
                values[i] = plan.ValueOf(next, address.Period, databaseNumber);
            }
        }

        return values;
    }

    /// <summary>
    /// Moves a count past an ID that was stored undrawn, as the provider does for its own integer keys.
    /// </summary>
    public void Pass(CounterPlan plan, object? scope, object? stored)
    {
        var number = stored is IDescribedId id ? Convert.ToDecimal(id.Describe().ValueOf(id), provider: null) : 0;
        if (number is > 0 and <= long.MaxValue)
        {
            var value = (long)number;
            lock (_lock)
            {
                var key = new CounterAddress(plan, scope, plan.PeriodOf(value)).RowKey;
                _last[key] = Math.Max(_last.GetValueOrDefault(key), plan.CountOf(value));
            }
        }
    }

    /// <summary>Lets a model pass its seed data once. Nobody draws meanwhile.</summary>
    public void SeedOnce(ICounterPlans model, Action<MemoryStore> seed)
    {
        lock (_lock)
        {
            if (_seeded.Add(model))
            {
                seed(this);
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
