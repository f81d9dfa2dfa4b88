using System.Runtime.CompilerServices;
using StrongIds.Making;

namespace StrongIds;

/// <summary>
/// For tests: until it is disposed, <c>New()</c> gives the same values on every run. It holds for the code that creates it
/// and for what that code calls, awaits or starts, so parallel tests do not meet. Its IDs are neither secret nor unique
/// beyond it.
/// </summary>
public sealed class RepeatableIds : IDisposable
{
    private static readonly DateTimeOffset DefaultTime = new(2030, 1, 1, 0, 0, 0, TimeSpan.Zero);
    private static readonly AsyncLocal<RepeatableIds?> Flow = new();

    private readonly RepeatableIds? _outer = Current;
    private readonly Lock _gate = new();
    private readonly TimeProvider? _clock;
    private readonly StampSequence _stamps = new();
    private readonly Dictionary<SnowflakeLayout, long> _lastSnowflakes = [];
    private ulong _state;
    private bool _isDisposed;

    /// <summary>Begins the scope.</summary>
    /// <param name="seed">Chooses the values.</param>
    /// <param name="timeProvider">The clock of time-based IDs. Without one the time stands at 2030-01-01 UTC.</param>
    public RepeatableIds(int seed = 0, TimeProvider? timeProvider = null)
    {
        _state = (ulong)seed;
        _clock = timeProvider;
        Interlocked.Increment(ref Open.Count);
        Flow.Value = this;
    }

    /// <summary>While no scope is open anywhere, this costs one read of a static field.</summary>
    internal static RepeatableIds? Current
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Open.Count == 0 ? null : FindCurrent();
    }

    private DateTimeOffset Now => _clock?.GetUtcNow() ?? DefaultTime;

    /// <summary>Ends the scope, also for tasks that were started in it and still run.</summary>
    public void Dispose()
    {
        if (!Interlocked.Exchange(ref _isDisposed, true))
        {
            Flow.Value = FindCurrent();
            Interlocked.Decrement(ref Open.Count);
        }
    }

    /// <summary>SplitMix64. Users keep these values in their tests, so they must not depend on the version of .NET.</summary>
    internal ulong NextRandom()
    {
        var bits = Interlocked.Add(ref _state, 0x9E3779B97F4A7C15);
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    internal (ulong Stamp, ulong Random) NextStampAndRandom()
    {
        _stamps.AdvanceTo(Now, NextRandom());
        return (_stamps.Next(), NextRandom());
    }

    /// <summary>A test's clock may stand still, so a full counter carries into the time instead of waiting. The node is 0.</summary>
    internal long NextSnowflake(SnowflakeLayout layout, string idName)
    {
        var now = _clock?.Milliseconds() ?? Math.Max(DefaultTime.ToUnixTimeMilliseconds(), layout.Epoch);
        layout.CheckTime(now, idName);
        lock (_gate)
        {
            var last = _lastSnowflakes.GetValueOrDefault(layout);
            var sameOrNext = layout.MillisecondOf(last) + (layout.IsCounterFull(last) ? 1 : 0);
            return _lastSnowflakes[layout] = Math.Max(last + 1, layout.First(Math.Max(now, sameOrNext), node: 0, idName));
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static RepeatableIds? FindCurrent()
    {
        var scope = Flow.Value;
        while (scope is not null && Volatile.Read(ref scope._isDisposed))
        {
            scope = scope._outer;
        }

        return scope;
    }

    // Apart from the fields that need initializing, so that reading it never runs a type initializer.
    private static class Open
    {
        public static int Count;
    }
}
