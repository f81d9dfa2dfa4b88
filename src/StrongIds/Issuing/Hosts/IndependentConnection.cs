using System.Data.Common;
using System.Diagnostics;
using System.Transactions;
using StrongIds.Sql;

namespace StrongIds.Issuing.Hosts;

/// <summary>Opens a connection that takes part in no transaction of the caller's.</summary>
internal static class IndependentConnection
{
    // A driver's timer may be coarser than ours.
    private const double TimerSlack = 0.9;

    public static TransactionScope? SuppressAmbientTransaction() => Transaction.Current is null
        ? null
        : new TransactionScope(TransactionScopeOption.Suppress, TransactionScopeAsyncFlowOption.Enabled);

    /// <summary>Tells a timeout from other failures, which no two drivers report alike.</summary>
    public static bool HasLasted(long started, int timeoutSeconds) =>
        timeoutSeconds > 0 && Stopwatch.GetElapsedTime(started).TotalSeconds >= timeoutSeconds * TimerSlack;

    public static async ValueTask OpenAsync(DbConnection connection, string idName, CallMode mode)
    {
        var started = Stopwatch.GetTimestamp();
        try
        {
            await mode.OpenAsync(connection).ConfigureAwait(false);
        }
        catch (Exception error) when (IsTimeout(started, connection, mode))
        {
            throw SpareErrors.NoneInTime(idName, error);
        }
    }

    public static async ValueTask<DbConnection> OpenAsync(DbDataSource source, CallMode mode)
    {
        using var suppression = SuppressAmbientTransaction();
        var started = Stopwatch.GetTimestamp();
        try
        {
            return mode.IsAsync
                ? await source.OpenConnectionAsync(mode.Cancellation).ConfigureAwait(false)
                : source.OpenConnection();
        }
        catch (Exception error)
        {
            using var unopened = source.CreateConnection();
            if (IsTimeout(started, unopened, mode))
            {
                throw SpareErrors.DataSourceIsExhausted(error);
            }

            throw;
        }
    }

    private static bool IsTimeout(long started, DbConnection connection, CallMode mode) =>
        !mode.Cancellation.IsCancellationRequested && HasLasted(started, connection.ConnectionTimeout);
}
