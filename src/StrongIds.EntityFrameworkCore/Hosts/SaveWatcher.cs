using System.Data.Common;
using Microsoft.EntityFrameworkCore.Diagnostics;
using StrongIds.Sql;

namespace StrongIds.EntityFrameworkCore.Hosts;

/// <summary>
/// Finds the moment before a save's first command. Only then is the connection open, the transaction begun, and every
/// choice of tenant made.
/// </summary>
internal sealed class SaveWatcher : DbCommandInterceptor
{
    /// <summary>Runs once.</summary>
    public Func<DbCommand, CallMode, ValueTask>? BeforeFirstCommand { get; set; }

    public override InterceptionResult<DbDataReader> ReaderExecuting(
        DbCommand command, CommandEventData eventData, InterceptionResult<DbDataReader> result)
    {
        CallMode.Wait(RunAsync(command, eventData, CallMode.Sync));
        return result;
    }

    public override async ValueTask<InterceptionResult<DbDataReader>> ReaderExecutingAsync(
        DbCommand command,
        CommandEventData eventData,
        InterceptionResult<DbDataReader> result,
        CancellationToken cancellationToken = default)
    {
        await RunAsync(command, eventData, CallMode.Async(cancellationToken)).ConfigureAwait(false);
        return result;
    }

    private ValueTask RunAsync(DbCommand command, CommandEventData eventData, CallMode mode)
    {
        if (eventData.CommandSource != CommandSource.SaveChanges || BeforeFirstCommand is not { } action)
        {
            return default;
        }

        BeforeFirstCommand = null;
        return action(command, mode);
    }
}
