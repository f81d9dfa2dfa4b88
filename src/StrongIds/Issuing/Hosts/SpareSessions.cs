using System.Data.Common;
using System.Diagnostics;
using StrongIds.Sql;

namespace StrongIds.Issuing.Hosts;

/// <summary>Makes sure that a second connection answers, and that it reaches the caller's counters.</summary>
internal static class SpareSessions
{
    /// <summary>The question waits on no lock, so it can be given less time than a draw.</summary>
    public static async ValueTask<NameResolution> AskPromptlyAsync(this SqlSession spare, string idName, int? seconds)
    {
        var started = Stopwatch.GetTimestamp();
        try
        {
            var hasty = spare with { CommandTimeout = seconds ?? spare.CommandTimeout };
            return (await hasty.ReadNameResolutionAsync().ConfigureAwait(false))!;
        }
        catch (DbException error) when (IndependentConnection.HasLasted(started, seconds ?? 0))
        {
            throw SpareErrors.NoAnswer(idName, error);
        }
    }

    /// <summary>Returns the session to use in place of the spare one, which is closed if there is none.</summary>
    /// <param name="spare">Open, and in no transaction.</param>
    /// <param name="idName">For error messages.</param>
    /// <param name="callers">How the caller resolves names. Null if any way will do.</param>
    /// <param name="seconds">How long to wait for an answer, if not as long as for any other.</param>
    public static async ValueTask<SqlSession> FollowAsync(
        this SqlSession spare, string idName, NameResolution? callers, int? seconds = null)
    {
        NameResolution? own = null;
        try
        {
            own = await spare.AskPromptlyAsync(idName, seconds).ConfigureAwait(false);
            if (callers is null || own == callers)
            {
                return spare;
            }

            if (own.Database != callers.Database)
            {
                await spare.Mode.ChangeDatabaseAsync(spare.Connection, callers.Database).ConfigureAwait(false);
            }

            spare = await spare.Dialect.Catalog!.FollowAsync(spare, own, callers).ConfigureAwait(false);
            own = await spare.AskPromptlyAsync(idName, seconds).ConfigureAwait(false);
            return own.LeadsWhere(callers) ? spare : throw SpareErrors.LeadsElsewhere(idName, callers, own);
        }
        catch (DbException error) when (own is not null && spare.Dialect.IsDenied(error))
        {
            await spare.DisposeAsync().ConfigureAwait(false);
            throw SpareErrors.LeadsElsewhere(idName, callers!, own, error);
        }
        catch
        {
            await spare.DisposeAsync().ConfigureAwait(false);
            throw;
        }
    }
}
