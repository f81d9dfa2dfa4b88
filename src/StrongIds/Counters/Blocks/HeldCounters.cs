using System.Collections.Concurrent;

namespace StrongIds.Counters;

/// <summary>The held counters of one database, in two generations: a counter that goes unused for a whole one is forgotten.</summary>
internal sealed class HeldCounters
{
    public const int GenerationSize = 8192;

    private readonly Lock _lock = new();
    private volatile ConcurrentDictionary<CounterAddress, HeldCounter> _current = new();
    private ConcurrentDictionary<CounterAddress, HeldCounter>? _previous;
    private int _added;

    public int Count => _current.Count + (_previous?.Count ?? 0);

    public HeldCounter this[CounterAddress address] => _current.TryGetValue(address, out var held) ? held : Add(address);

    private HeldCounter Add(CounterAddress address)
    {
        lock (_lock)
        {
            if (_current.TryGetValue(address, out var held))
            {
                return held;
            }

            if (_previous is null || !_previous.TryRemove(address, out held))
            {
                held = new HeldCounter();
            }

            if (++_added > GenerationSize)
            {
                (_previous, _current, _added) = (_current, new(), 1);
            }

            return _current[address] = held;
        }
    }
}
