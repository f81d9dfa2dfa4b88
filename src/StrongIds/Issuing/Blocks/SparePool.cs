using System.Data.Common;
using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using StrongIds.Sql;

namespace StrongIds.Issuing.Blocks;

/// <summary>
/// The spare connections of one connection string. They are in a small pool of the driver's, apart from the
/// application's, so no caller can hold them. The driver closes them when they are idle.
/// </summary>
[SuppressMessage("Design", "CA1001", Justification = "No wait handle is ever made.")]
internal sealed class SparePool
{
    private const int ConnectionsForEachMode = 4;

    private static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(3);
    private static readonly TimeSpan Rest = TimeSpan.FromSeconds(10);

    // So nobody waits in the driver's pool, and a synchronous caller never waits for an asynchronous one.
    private readonly SemaphoreSlim _syncSlots = new(ConnectionsForEachMode), _asyncSlots = new(ConnectionsForEachMode);

    // Kept, because a password that changes with each request would otherwise make a new pool each time.
    private volatile Template? _template;
    private long _failedAt;
    private int _waiters;

    /// <summary>The callers that found no block for their count, and are drawing or waiting for a draw.</summary>
    public int Waiters => Volatile.Read(ref _waiters);

    /// <summary>Whether the last attempt to get a spare connection failed.</summary>
    public bool HasFailed => Volatile.Read(ref _failedAt) != 0;

    /// <summary>Whether that was so recent that a caller who can do without should not try.</summary>
    public bool IsResting => Volatile.Read(ref _failedAt) is not 0 and var at && Stopwatch.GetElapsedTime(at) < Rest;

    public WaiterCount CountWaiter()
    {
        Interlocked.Increment(ref _waiters);
        return new(this);
    }

    public ValueTask<bool> TryEnterAsync(CallMode mode) => mode.IsAsync
        ? new(_asyncSlots.WaitAsync(LongestWait, mode.Cancellation))
        : new(_syncSlots.Wait(LongestWait));

    public void Leave(CallMode mode) => (mode.IsAsync ? _asyncSlots : _syncSlots).Release();

    /// <summary>Returns an unopened connection like the application's, or null if none can be made.</summary>
    public async ValueTask<DbConnection?> SeparateAsync(
        DriverDialect driver, DbConnection like, string? configured, CallMode mode)
    {
        if (_template is { } kept && kept.Settings == like.ConnectionString && driver.NamesLogin(like))
        {
            return (DbConnection)((ICloneable)kept.Connection).Clone();
        }

        var made = await driver.SeparateAsync(like, configured, 2 * ConnectionsForEachMode, mode).ConfigureAwait(false);
        _template = (made as ICloneable)?.Clone() is DbConnection copy ? new(like.ConnectionString, copy) : null;
        return made;
    }

    /// <summary>Has the next connection ask for its password again.</summary>
    public void ForgetLogin() => _template = null;

    public void Succeeded() => Volatile.Write(ref _failedAt, 0);

    /// <summary>Returns true for the first failure after a success.</summary>
    public bool Failed() => Interlocked.Exchange(ref _failedAt, Stopwatch.GetTimestamp()) == 0;

    /// <summary>Gives the server's connections back, because the application itself was refused one.</summary>
    public void MakeRoom(DriverDialect driver)
    {
        Failed();
        if (_template is { } kept)
        {
            driver.ClearPool(kept.Connection);
        }
    }

    internal readonly struct WaiterCount(SparePool pool) : IDisposable
    {
        public void Dispose() => Interlocked.Decrement(ref pool._waiters);
    }

    private sealed record Template(string Settings, DbConnection Connection);
}
