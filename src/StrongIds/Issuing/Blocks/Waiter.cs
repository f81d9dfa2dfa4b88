using StrongIds.Sql;

namespace StrongIds.Issuing.Blocks;

/// <summary>One caller's need for counts. Whoever draws them fills it, under the lock of its counter.</summary>
internal sealed class Waiter(int needed, CallMode mode)
{
    private volatile TaskCompletionSource _woken = NewSignal();
    private int _filled;

    public long[] Counts { get; } = new long[needed];

    public bool IsAsync => mode.IsAsync;

    public int Missing => Counts.Length - _filled;

    public void TakeFrom(Block? block)
    {
        while (Missing > 0 && block is not null && block.TryTake(out var count))
        {
            Counts[_filled++] = count;
        }
    }

    public void Wake() => _woken.TrySetResult();

    /// <summary>Returns false if nobody woke it in time. The caller then looks again at what has changed.</summary>
    public async ValueTask<bool> SleepAsync(TimeSpan limit)
    {
        var signal = _woken.Task;
        if (mode.IsAsync)
        {
            await signal.WaitAsync(limit, mode.Cancellation).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            mode.Cancellation.ThrowIfCancellationRequested();
        }
        else
        {
            // The drawer's own thread ends this wait. Unlike a lock's, it has the thread pool stand in another thread.
            signal.Wait(limit);
        }

        _woken = NewSignal();
        return signal.IsCompleted;
    }

    private static TaskCompletionSource NewSignal() => new(TaskCreationOptions.RunContinuationsAsynchronously);
}
