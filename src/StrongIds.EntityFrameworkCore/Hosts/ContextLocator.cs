using System.Data.Common;
using StrongIds.Issuing.Blocks;
using StrongIds.Issuing.Hosts;
using StrongIds.Sql;

namespace StrongIds.EntityFrameworkCore.Hosts;

/// <summary>
/// Finds out whose counters a context reaches. A connection in use is asked. One that is closed, or is reading, is
/// expected to lead where it did before. No guarantee rests on that, since every save checks where it really goes.
/// </summary>
internal sealed class ContextLocator(ContextHost host)
{
    private Route? _route;

    // The last visit's answer, and the connection string that it started from.
    private (DatabaseState From, DatabaseState Configured, NameResolution? Names)? _last;

    /// <summary>What the connection string alone says.</summary>
    public DatabaseState Configured => Current.State;

    private DbConnection Connection => host.Connection.DbConnection;

    // A context can be pointed at another database at any time.
    private Route Current => _route?.IsOf(Connection) == true ? _route : _route = new(host, Connection);

    /// <summary>Where a connection like this one has led on opening, if all are expected to.</summary>
    private DatabaseState? Home =>
        host.Interceptor is null && Current.Source is { } source ? Configured.HomeOf(source) : null;

    public DatabaseState? Known(bool isQualified)
    {
        var needsNoNames = isQualified || host.Dialect.Catalog is null;
        if (needsNoNames && (host.Interceptor is null || host.IsOpen))
        {
            return Configured;
        }

        if (!host.IsInUse && Home is { } home)
        {
            return home;
        }

        return _last is { } last && last.From == Configured && host.IssuedIds.JoinsWaitingEntity()
            ? last.Configured.Under(needsNoNames ? null : last.Names)
            : null;
    }

    public async ValueTask<DatabaseState?> GlanceAsync(CallMode mode)
    {
        if (!host.IsOpen || host.RewritesCommands)
        {
            return null;
        }

        var found = await Shortcuts.GlanceAsync(host, Configured, mode).ConfigureAwait(false);
        _last = found is null ? _last : (Configured, Configured, found.Names);
        return found;
    }

    public async ValueTask<Visit> VisitAsync(string idName, bool isQualified, CallMode mode)
    {
        var visit = host.IsInUse && !host.Dialect.HasOneWriter
            ? await VisitCallerAsync(idName, isQualified, mode).ConfigureAwait(false)
            : await VisitIdleAsync(idName, isQualified, mode).ConfigureAwait(false);
        _last = (Configured, visit.Configured, visit.Names);
        return visit;
    }

    public void Reset() => _last = null;

    private async ValueTask<Visit> VisitIdleAsync(string idName, bool isQualified, CallMode mode)
    {
        // A busy application's pool may be exhausted, and a blocked thread is what its other requests are waiting for.
        var prefersSpare = !mode.IsAsync && host.UsesSpares && Configured.Spares is { Waiters: > 0, IsResting: false };
        if (prefersSpare && Home is { } home)
        {
            return new(host, idName, Configured, mode) { Names = home.Names, IsQualified = isQualified };
        }

        // The connection is opened before the caller joins any line, so nobody waits for one who waits for the pool.
        using var waiting = Configured.Spares.CountWaiter();
        using var suppression = host.Dialect.HasOneWriter ? IndependentConnection.SuppressAmbientTransaction() : null;
        var opened = await host.JoinCallerAsync(mode).ConfigureAwait(false);
        var visit = await Visit.ThroughAsync(host, idName, opened, isQualified).ConfigureAwait(false);
        if (host.Interceptor is null && visit.Names is not null && Current.Source is { } source)
        {
            Configured.RememberHome(source, Configured.Under(visit.Names));
        }

        return visit;
    }

    private async ValueTask<Visit> VisitCallerAsync(string idName, bool isQualified, CallMode mode)
    {
        // Opening the connection would enlist it in the ambient transaction, which only a save is sure to do anyway.
        var mayOpen = host.IssuedIds.IsAdding || !host.UsesSpares || Configured.Spares.HasFailed
            || Connection is not ICloneable;
        if ((host.IsOpen || mayOpen) && await host.TryAskCallerAsync(idName, mode).ConfigureAwait(false) is { } names)
        {
            return new(host, idName, Configured, mode) { Names = names, IsQualified = isQualified, IsAsked = true };
        }

        var expected = host.IsOpen && _last is { } last && last.From == Configured ? last.Names : Home?.Names;
        return expected is null
            ? await new SpareConnection(new(host, idName, Configured, mode) { Names = null, IsQualified = isQualified })
                .VisitPooledAsync().ConfigureAwait(false)
            : new(host, idName, Configured, mode) { Names = expected, IsQualified = isQualified };
    }

    private sealed class Route(ContextHost host, DbConnection connection)
    {
        private readonly string _settings = connection.ConnectionString, _database = connection.Database;
        private bool _knowsSource;

        public DatabaseState State { get; } = DatabaseStates.Of(connection, host.Dialect);

        public object? Source
        {
            get
            {
                (field, _knowsSource) = (_knowsSource ? field : host.SourceOf(connection), true);
                return field;
            }
        }

        public bool IsOf(DbConnection other) =>
            other == connection && other.ConnectionString == _settings && other.Database == _database;
    }
}
