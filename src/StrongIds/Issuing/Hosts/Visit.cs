using System.Data.Common;
using StrongIds.Issuing.Blocks;
using StrongIds.Issuing.Plans;
using StrongIds.Sql;

namespace StrongIds.Issuing.Hosts;

/// <summary>
/// One request's way to its database. Every draw made through it reaches the counters that <see cref="Database"/>
/// stands for: it runs on the very connection that was asked, or on one that is checked to lead to the same place.
/// </summary>
/// <param name="host">Gives the connections.</param>
/// <param name="idName">For error messages.</param>
/// <param name="configured">What the connection string alone names.</param>
/// <param name="mode">How the user called.</param>
internal sealed class Visit(CounterHost host, string idName, DatabaseState configured, CallMode mode) : IAsyncDisposable
{
    public CounterHost Host => host;

    public string IdName => idName;

    public CallMode Mode => mode;

    public Dialect Dialect => host.Dialect;

    public DatabaseState Configured => configured;

    public SparePool Spares => configured.Spares;

    /// <summary>How the caller resolves names, for a second connection to follow.</summary>
    public required NameResolution? Names { get; init; }

    /// <summary>Whether the counter's names mean the same in every session.</summary>
    public required bool IsQualified { get; init; }

    /// <summary>Whether <see cref="Names"/> is what the caller's connection has just answered.</summary>
    public bool IsAsked { get; init; }

    /// <summary>The connection that was opened to find the place. The visit closes it.</summary>
    public SqlSession? Opened { get; init; }

    /// <summary>Readies <see cref="Opened"/> for a draw, where it is not known to lead to the place.</summary>
    public Func<SqlSession, ValueTask<SqlSession>>? Prepare { get; init; }

    public DatabaseState Database => field ??= IsQualified ? configured : configured.Under(Names);

    /// <summary>The caller's transaction, if a draw may come to run in it.</summary>
    public object? JoinableTransaction => CanJoin ? host.CallersTransaction : null;

    private bool CanJoin => IsAsked || Dialect.HasOneWriter;

    /// <summary>Asks a newly opened connection where it leads, and keeps it for the draws.</summary>
    public static async ValueTask<Visit> ThroughAsync(
        CounterHost host, string idName, SqlSession opened, bool isQualified)
    {
        try
        {
            var names = await host.AskAsync(opened).ConfigureAwait(false);
            var configured = DatabaseStates.Of(opened.Connection, host.Dialect);
            return new(host, idName, configured, opened.Mode)
            {
                Names = names,
                IsQualified = isQualified,
                Opened = opened,
                Prepare = host.RewritesCommands ? session => session.FollowAsync(idName, names) : null,
            };
        }
        catch
        {
            await opened.DisposeAsync().ConfigureAwait(false);
            throw;
        }
    }

    public bool ExpectsToJoin(CounterPlan plan) =>
        JoinableTransaction is not null && (!host.UsesSpares || (plan.IsSequence && Spares.IsResting));

    public bool IsFallback(SqlSession session) => session.IsInCallersTransaction && host.UsesSpares;

    /// <summary>No question tells two servers apart, so their connection strings must.</summary>
    public void RequireSameServer(DbConnection second)
    {
        var other = DatabaseStates.Of(second, Dialect);
        if (other.Server != configured.Server)
        {
            throw SpareErrors.LeadsElsewhere(idName, configured, other);
        }
    }

    /// <summary>Opens a session whose writes commit at once, unless it has to be the caller's.</summary>
    /// <param name="mayJoin">Whether the caller's transaction will do when no second connection can be had.</param>
    public async ValueTask<SqlSession> OpenAsync(bool mayJoin = false)
    {
        if (Opened is not null)
        {
            var opened = Opened with { Release = null };
            return Prepare is null ? opened : await Prepare(opened).ConfigureAwait(false);
        }

        if (!host.UsesSpares)
        {
            return await JoinCallerAsync().ConfigureAwait(false);
        }

        var canDoWithout = !host.IsInUse || (mayJoin && CanJoin);
        if (canDoWithout && Spares.IsResting)
        {
            return await JoinCallerAsync().ConfigureAwait(false);
        }

        var spare = new SpareConnection(this);
        if (await spare.TryOpenAsync().ConfigureAwait(false) is { } session)
        {
            return session;
        }

        return canDoWithout
            ? await JoinCallerAsync().ConfigureAwait(false)
            : await spare.OpenPooledAsync().ConfigureAwait(false);
    }

    public ValueTask DisposeAsync() => Opened?.DisposeAsync() ?? default;

    public async ValueTask<SqlSession> JoinCallerAsync()
    {
        if (Dialect.HasOneWriter)
        {
            // Such a database takes no part in ambient transactions.
            using var suppression = IndependentConnection.SuppressAmbientTransaction();
            return await host.JoinCallerAsync(mode).ConfigureAwait(false);
        }

        // An open connection may be in a transaction that nobody told us of.
        var isInUse = host.IsInUse;
        var session = await host.JoinCallerAsync(mode).ConfigureAwait(false);
        return isInUse
            ? session with { IsInCallersTransaction = true }
            : await session.FollowAsync(idName, Names).ConfigureAwait(false);
    }
}
