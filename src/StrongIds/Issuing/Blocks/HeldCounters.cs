using System.Collections.Concurrent;
using StrongIds.Issuing.Plans;
using StrongIds.Sql;

namespace StrongIds.Issuing.Blocks;

/// <summary>
/// The held counters of one database, in two generations: one that goes unused for a whole one is forgotten.
/// </summary>
internal sealed class HeldCounters
{
    public const int GenerationSize = 8192;

    private readonly Lock _lock = new();
    private volatile ConcurrentDictionary<CountKey, HeldCounter> _current = new();
    private ConcurrentDictionary<CountKey, HeldCounter>? _previous;
    private int _added;
    private long _draws;

    /// <inheritdoc cref="DatabaseState.Guards"/>
    public ConcurrentDictionary<SqlName, string?> Guards => LazyInitializer.EnsureInitialized(ref field!, () => new());

    public int Count => _current.Count + (_previous?.Count ?? 0);

    public HeldCounter this[CounterAddress address]
    {
        get
        {
            var key = address.BlockKey;
            return _current.TryGetValue(key, out var held) ? held : Add(key);
        }
    }

    /// <summary>Returns how often any of these counts has been drawn from.</summary>
    public long CountDraw() => Interlocked.Increment(ref _draws);

    /// <summary>The same counts, each with nothing but its high-water mark.</summary>
    public HeldCounters WithoutBlocks()
    {
        lock (_lock)
        {
            return new() { _current = MarksOf(_current), _previous = MarksOf(_previous ?? []), _added = _added };
        }

        static ConcurrentDictionary<CountKey, HeldCounter> MarksOf(ConcurrentDictionary<CountKey, HeldCounter> all) =>
            new(all.Select(entry => KeyValuePair.Create(entry.Key, new HeldCounter(entry.Value.Mark))));
    }

    private HeldCounter Add(CountKey key)
    {
        lock (_lock)
        {
            if (_current.TryGetValue(key, out var held))
            {
                return held;
            }

            if (_previous is null || !_previous.TryRemove(key, out held))
            {
                held = new HeldCounter(new());
            }

            if (++_added > GenerationSize)
            {
                (_previous, _current, _added) = (_current, new(), 1);
            }

            return _current[key] = held;
        }
    }
}
