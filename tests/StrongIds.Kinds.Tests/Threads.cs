namespace StrongIds.Kinds.Tests;

internal static class Threads
{
    /// <summary>Starts the work on that many threads of their own at once.</summary>
    public static T[] Run<T>(int count, Func<T> work)
    {
        using var start = new Barrier(count);
        var tasks = Enumerable.Range(0, count).Select(_ => Task.Factory.StartNew(
            () =>
            {
                start.SignalAndWait();
                return work();
            },
            TaskCreationOptions.LongRunning));
        return Task.WhenAll(tasks).GetAwaiter().GetResult();
    }
}
