using System.Data.Common;
using System.Diagnostics;
using StrongIds.Databases;
using StrongIds.Issuing.Blocks;
using StrongIds.Sql;

namespace StrongIds.Issuing.Hosts;

/// <summary>Reaches the counters through a <see cref="DbDataSource"/>.</summary>
/// <param name="dataSource">Gives the independent connections.</param>
/// <param name="kind">Null to tell the dialect from a connection.</param>
/// <param name="transaction">The caller's, if there is one.</param>
/// <param name="options">Say whether spare connections may be opened.</param>
internal sealed class DataSourceHost(
    DbDataSource dataSource, DatabaseKind? kind, DbTransaction? transaction, StrongIdOptions options)
    : CounterHost(options)
{
    private volatile Dialect? _dialect = kind is { } named ? Dialects.Of(named) : null;

    // What the connection string alone says. Null until it is known to be the same for every request.
    private volatile DatabaseState? _configured;

    public override bool KnowsDialect => _dialect is not null;

    public override Dialect Dialect => _dialect!;

    public override object? CallersTransaction => transaction;

    public override bool IsInUse => transaction is not null;

    public override string ConnectionString => dataSource.ConnectionString;

    private DbConnection CallersConnection => transaction!.Connection ?? throw new InvalidOperationException(
        "The transaction given to IdSource.Within has ended. Call Within again with an open one.");

    public override async ValueTask LearnDialectAsync(string idName, CallMode mode)
    {
        using var opened = transaction is null
            ? await IndependentConnection.OpenAsync(dataSource, mode).ConfigureAwait(false)
            : null;
        _dialect = Dialects.Of(opened ?? CallersConnection, kind);
    }

    public override DatabaseState? KnownDatabase(bool isQualified)
    {
        if (transaction is not null)
        {
            _configured ??= DatabaseStates.Of(CallersConnection, Dialect);
        }

        if (isQualified || Dialect.Catalog is null)
        {
            return _configured;
        }

        // The caller may change its schema between any two requests.
        return transaction is null ? _configured?.HomeOf(dataSource) : null;
    }

    public override ValueTask<DatabaseState?> GlanceAsync(CallMode mode) =>
        transaction is not null && _configured is { } known ? Shortcuts.GlanceAsync(this, known, mode) : default;

    public override async ValueTask<Visit> VisitAsync(string idName, bool isQualified, CallMode mode)
    {
        if (transaction is not null)
        {
            return await VisitCallerAsync(idName, isQualified, mode).ConfigureAwait(false);
        }

        // The caller may hold the pool's last connection, so once the place is known a spare one draws.
        if (UsesSpares && _configured is { Spares.IsResting: false } known && known.HomeOf(dataSource) is { } home)
        {
            return new(this, idName, known, mode) { Names = home.Names, IsQualified = isQualified };
        }

        var opened = await JoinCallerAsync(mode).ConfigureAwait(false);
        var visit = await Visit.ThroughAsync(this, idName, opened, isQualified).ConfigureAwait(false);
        if (OpensAllAlike(opened.Connection))
        {
            visit.Configured.RememberHome(dataSource, visit.Configured.Under(visit.Names));
            _configured = visit.Configured;
        }

        return visit;
    }

    public override async ValueTask<SqlSession> JoinCallerAsync(CallMode mode)
    {
        if (transaction is not null)
        {
            return new(Dialect, CallersConnection, mode) { Transaction = transaction, IsInCallersTransaction = true };
        }

        var connection = await IndependentConnection.OpenAsync(dataSource, mode).ConfigureAwait(false);
        return new(Dialect, connection, mode, () => mode.DisposeAsync(connection));
    }

    public override async ValueTask<DbConnection?> CreateConnectionAsync(CallMode mode) =>
        transaction is null || OpensAllAlike(CallersConnection)
            ? dataSource.CreateConnection()
            : await IndependentConnection.OpenAsync(dataSource, mode).ConfigureAwait(false);

    public override void Warn(string message) => Trace.TraceWarning(message);

    private async ValueTask<Visit> VisitCallerAsync(string idName, bool isQualified, CallMode mode)
    {
        var configured = _configured ??= DatabaseStates.Of(CallersConnection, Dialect);
        var names = await TryAskCallerAsync(idName, mode).ConfigureAwait(false);
        if (names is null && !isQualified && Dialect.Catalog is not null)
        {
            throw new InvalidOperationException(
                $"{idName} cannot be drawn within this transaction, whose connection is reading a query and so cannot "
                + "be asked which schema it uses. Close its reader, or call NextId without Within.");
        }

        return new(this, idName, configured, mode)
        {
            Names = names,
            IsQualified = isQualified,
            IsAsked = names is not null,
        };
    }

    // An application's own data source may send each connection to another tenant. A driver's does not.
    private bool OpensAllAlike(DbConnection opened)
    {
        var maker = dataSource.GetType().Assembly;
        return maker == typeof(DbDataSource).Assembly
            || (Dialect.IsDrivers(opened) && maker == opened.GetType().Assembly);
    }
}
