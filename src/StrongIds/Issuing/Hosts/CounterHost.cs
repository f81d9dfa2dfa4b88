using System.Data.Common;
using StrongIds.Issuing.Blocks;
using StrongIds.Issuing.Plans;
using StrongIds.Sql;

namespace StrongIds.Issuing.Hosts;

/// <summary>How a connection is had: from a DbContext, or from a DbDataSource.</summary>
internal abstract class CounterHost(StrongIdOptions options)
{
    /// <summary>False until <see cref="LearnDialectAsync"/> has seen a connection.</summary>
    public virtual bool KnowsDialect => true;

    public abstract Dialect Dialect { get; }

    /// <summary>The caller's open transaction, as an object to compare by reference, or null.</summary>
    public abstract object? CallersTransaction { get; }

    /// <summary>Whether the caller's connection is in use, so that a draw on it would not commit by itself.</summary>
    public abstract bool IsInUse { get; }

    /// <summary>Whether a draw may open a second connection. If not, it runs on the caller's.</summary>
    public bool UsesSpares => options.SpareConnections && !Dialect.HasOneWriter;

    /// <summary>The connection string as the application gave it.</summary>
    public abstract string? ConnectionString { get; }

    /// <summary>Whether the application may choose a tenant for each of its commands, which ours would miss.</summary>
    public virtual bool RewritesCommands => false;

    public virtual int? CommandTimeout => null;

    public virtual ValueTask LearnDialectAsync(string idName, CallMode mode) => default;

    /// <summary>What is held for the counters that the caller reaches now. Null if only a visit can tell.</summary>
    /// <param name="isQualified">Whether the counter's names mean the same in every session.</param>
    public abstract DatabaseState? KnownDatabase(bool isQualified);

    /// <inheritdoc cref="Shortcuts.GlanceAsync"/>
    public abstract ValueTask<DatabaseState?> GlanceAsync(CallMode mode);

    /// <summary>Finds out where the caller's names lead, and so whose blocks may be used.</summary>
    public abstract ValueTask<Visit> VisitAsync(string idName, bool isQualified, CallMode mode);

    /// <summary>Opens a session on the caller's own connection, or on a pooled one if the caller has none.</summary>
    public abstract ValueTask<SqlSession> JoinCallerAsync(CallMode mode);

    /// <summary>
    /// Returns a second connection of the application's pool, or null if none can be made. It is unopened, unless only
    /// the application's own code can open it.
    /// </summary>
    public abstract ValueTask<DbConnection?> CreateConnectionAsync(CallMode mode);

    public virtual IConnectionEvents? EventsForSpare(CallMode mode) => null;

    /// <summary>Runs a draw again after a passing fault, if nothing of the caller's can have been lost to it.</summary>
    public virtual ValueTask<T> RetryAsync<T>(Func<ValueTask<T>> draw, CallMode mode) => draw();

    /// <summary>Told of a count after each request for it, served or not.</summary>
    public virtual void Wanted(in Origin origin)
    {
    }

    /// <summary>Told of every ID that a database has numbered for the caller.</summary>
    public virtual void Issued(in Origin origin, ReadOnlySpan<long> values)
    {
    }

    public abstract void Warn(string message);

    /// <summary>Returns null when the connection is reading a query, and a spare one can draw in its place.</summary>
    public async ValueTask<NameResolution?> TryAskCallerAsync(string idName, CallMode mode)
    {
        var caller = await JoinCallerAsync(mode).ConfigureAwait(false);
        await using var release = caller.ConfigureAwait(false);
        try
        {
            return await AskAsync(caller).ConfigureAwait(false);
        }
        catch (Exception error) when (caller.IsBusy(error))
        {
            return UsesSpares ? null : throw SpareErrors.CallerIsBusy(idName, error);
        }
    }

    /// <summary>Asks a session where it leads: on the caller's connection, as the caller's statements do.</summary>
    public virtual ValueTask<NameResolution?> AskAsync(SqlSession session) => Shortcuts.AskAsync(session);

    /// <summary>Lets a session that has just drawn answer what would otherwise cost each request a question.</summary>
    public virtual ValueTask LearnFromDrawAsync(Visit visit, SqlSession session, CounterPlan plan) =>
        Shortcuts.LearnAsync(visit, session);
}
