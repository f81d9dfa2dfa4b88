namespace StrongIds.Counters;

/// <summary>How the user called. One code path serves both ways: a synchronous call never awaits anything unfinished.</summary>
internal readonly record struct Call(bool IsAsync, CancellationToken Cancellation)
{
    public static Call Sync => default;

    public static Call Async(CancellationToken cancellation) => new(true, cancellation);

    public static T Result<T>(ValueTask<T> task) => task.IsCompleted ? task.GetAwaiter().GetResult() : task.AsTask().GetAwaiter().GetResult();

    public static void Finish(ValueTask task) => task.AsTask().GetAwaiter().GetResult();

    public async ValueTask DisposeAsync<T>(T resource)
        where T : IDisposable, IAsyncDisposable
    {
        if (IsAsync)
        {
            await resource.DisposeAsync().ConfigureAwait(false);
        }
        else
        {
            resource.Dispose();
        }
    }
}
