using System.Data;
using System.Data.Common;
using System.Transactions;
using Microsoft.EntityFrameworkCore.Diagnostics;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using StrongIds.EntityFrameworkCore.Providers;
using StrongIds.Issuing.Blocks;
using StrongIds.Issuing.Hosts;
using StrongIds.Issuing.Plans;
using StrongIds.Sql;

namespace StrongIds.EntityFrameworkCore.Hosts;

/// <summary>Reaches the counters through a context's connection.</summary>
internal sealed partial class ContextHost(
    DbContext context, DatabaseProvider provider, IServiceProvider services, StrongIdOptions options)
    : CounterHost(options)
{
    private readonly IInterceptors _interceptors = services.GetRequiredService<IInterceptors>();
    private readonly TimeProvider _clock = options.TimeProvider;
    private DrawingAhead? _drawingAhead;

    public DbContext Context => context;

    public IRelationalConnection Connection { get; } = services.GetRequiredService<IRelationalConnection>();

    public override Dialect Dialect { get; } = provider.Dialect!;

    public IssuedIds IssuedIds { get; } = new(context);

    /// <summary>Null when the application has no connection interceptor.</summary>
    public IDbConnectionInterceptor? Interceptor =>
        _interceptors.Aggregate<IDbConnectionInterceptor>() is not ConnectionWatcher and var all ? all : null;

    public override bool RewritesCommands => _interceptors.Aggregate<IDbCommandInterceptor>() is not SaveWatcher;

    public SaveWatcher Saves => field ??= services.GetRequiredService<SaveWatcher>();

    /// <summary>The state that the connection string names. Dropping its blocks drops those of every schema.</summary>
    public DatabaseState Database => Locator.Configured;

    // A driver may use one object for a connection's every transaction, but EF Core does not.
    public override object? CallersTransaction => Dialect.HasOneWriter
        ? Connection.CurrentTransaction?.GetDbTransaction()
        : Connection.CurrentTransaction ?? (object?)AmbientTransaction;

    public bool IsOpen => Connection.DbConnection.State != ConnectionState.Closed;

    /// <summary>An open connection may be reading, or be in a transaction that EF Core was not told of.</summary>
    public override bool IsInUse => IsOpen || CallersTransaction is not null;

    public override string? ConnectionString => Connection.ConnectionString;

    public override int? CommandTimeout => Connection.CommandTimeout;

    public Transaction? AmbientTransaction => Connection is ITransactionEnlistmentManager enlistment
        ? enlistment.EnlistedTransaction ?? enlistment.CurrentAmbientTransaction
        : null;

    private ContextLocator Locator => field ??= new(this);

    private ConnectionWatcher Watcher => field ??= services.GetRequiredService<ConnectionWatcher>();

    /// <summary>What makes the connections that open as this one does, or null if that cannot be told.</summary>
    public object? SourceOf(DbConnection connection)
    {
        if (!Dialect.IsDrivers(connection))
        {
            return null;
        }

        if (connection != Watcher.Created || !Dialect.Driver.NamesLogin(connection))
        {
            return connection;
        }

        // The provider makes one data source for a connection string in each of EF Core's service providers.
        return (object?)provider.DataSource
            ?? (provider.HasConnectionString ? services.GetRequiredService<IModelSource>() : null);
    }

    public override DatabaseState? KnownDatabase(bool isQualified) => Locator.Known(isQualified);

    public override ValueTask<DatabaseState?> GlanceAsync(CallMode mode) => Locator.GlanceAsync(mode);

    public override ValueTask<Visit> VisitAsync(string idName, bool isQualified, CallMode mode) =>
        Locator.VisitAsync(idName, isQualified, mode);

    public override async ValueTask<SqlSession> JoinCallerAsync(CallMode mode)
    {
        _ = mode.IsAsync ? await Connection.OpenAsync(mode.Cancellation).ConfigureAwait(false) : Connection.Open();
        return new SqlSession(Dialect, Connection.DbConnection, mode, CloseAsync)
        {
            Transaction = Connection.CurrentTransaction?.GetDbTransaction(),
            IsInCallersTransaction = CallersTransaction is not null,
            CommandTimeout = CommandTimeout,
        };

        async ValueTask CloseAsync() =>
            _ = mode.IsAsync ? await Connection.CloseAsync().ConfigureAwait(false) : Connection.Close();
    }

    public override ValueTask<NameResolution?> AskAsync(SqlSession session) =>
        RewritesCommands && !session.IsSpare && Dialect.Catalog is { } catalog
            ? InterceptedCommands.AskAsync(this, catalog, session.Mode)
            : base.AskAsync(session);

    public override async ValueTask LearnFromDrawAsync(Visit visit, SqlSession session, CounterPlan plan)
    {
        await base.LearnFromDrawAsync(visit, session, plan).ConfigureAwait(false);
        var (guards, store) = (visit.Database.Guards, plan.Store);
        if (!plan.IsQualified && !guards.ContainsKey(store) && Dialect.Catalog?.SelectSchemaOf(store) is { } select)
        {
            var found = await session.QueryAsync(select, static row => row.GetString(0)).ConfigureAwait(false);
            guards[store] = found is [var schema] ? Dialect.Inline(Dialect.Catalog.RequireSchema(store, schema)) : null;
        }
    }

    // A clone keeps the password, token and data source that a connection string would not show.
    public override ValueTask<DbConnection?> CreateConnectionAsync(CallMode mode) =>
        new((Connection.DbConnection as ICloneable)?.Clone() as DbConnection);

    public override IConnectionEvents? EventsForSpare(CallMode mode) =>
        Interceptor is { } interceptor ? new ConnectionEvents(context, interceptor, mode) : null;

    public override ValueTask<T> RetryAsync<T>(Func<ValueTask<T>> draw, CallMode mode) =>
        IsInUse || Transaction.Current is not null ? draw() : ContextRetries.RunAsync(context, draw, mode);

    public override void Wanted(in Origin origin)
    {
        if (origin.Address is { } address && !Dialect.HasOneWriter && (!UsesSpares || Database.Spares.HasFailed))
        {
            if (_drawingAhead is null)
            {
                _drawingAhead = new(this, _clock);
                Watcher.BeforeClosing = _drawingAhead.RunAsync;
            }

            _drawingAhead.Note(address, origin.Database);
        }
    }

    public override void Issued(in Origin origin, ReadOnlySpan<long> values) => IssuedIds.Note(origin, values);

    public void BeginWriting() => _drawingAhead?.StandDownIfEnlisted();

    /// <summary>For a pooled context's next user.</summary>
    public void Reset()
    {
        IssuedIds.Clear();
        Locator.Reset();
        _drawingAhead?.Clear();
    }

    public override void Warn(string message) =>
        LogWarning(context.GetService<ILoggerFactory>().CreateLogger("StrongIds"), message);

    [LoggerMessage(4, LogLevel.Warning, "{Warning}")]
    private static partial void LogWarning(ILogger logger, string warning);
}
