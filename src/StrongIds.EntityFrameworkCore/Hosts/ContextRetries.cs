using StrongIds.Sql;

namespace StrongIds.EntityFrameworkCore.Hosts;

/// <summary>Has a context's execution strategy retry a draw.</summary>
internal static class ContextRetries
{
    // This method is asynchronous, so what it does to the current strategy ends with it.
    public static async ValueTask<T> RunAsync<T>(DbContext context, Func<ValueTask<T>> draw, CallMode mode)
    {
        // Inside Execute a strategy leaves retrying to the outer one, which would find its entities half added.
        OuterStrategy.Leave();
        var strategy = context.Database.CreateExecutionStrategy();
        if (!strategy.RetriesOnFailure)
        {
            return await draw().ConfigureAwait(false);
        }

        return mode.IsAsync
            ? await strategy.ExecuteAsync(_ => draw().AsTask(), mode.Cancellation).ConfigureAwait(false)
            : strategy.Execute(() => CallMode.Wait(draw()));
    }

    // Only a strategy may say which one is current.
    private abstract class OuterStrategy(DbContext context) : ExecutionStrategy(context, 0, TimeSpan.Zero)
    {
        public static void Leave() => Current = null;
    }
}
