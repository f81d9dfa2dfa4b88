using System.Collections.Concurrent;
using System.Data.Common;
using StrongIds.CompilerServices;
using StrongIds.Counters;

namespace StrongIds;

/// <summary>Issues IDs to Dapper and plain ADO.NET code, from the same counters that EF Core uses. Thread-safe: keep one for each database.</summary>
public sealed class IdSource
{
    private readonly DbDataSource _dataSource;
    private readonly StrongIdOptions _options;
    private readonly DbTransaction? _transaction;
    private readonly ConcurrentDictionary<IdDescriptor, IdColumn[]> _columns = new();
    private readonly ConcurrentDictionary<IdDescriptor, CounterPlan> _plans = new();
    private DataSourceHost? _host;

    /// <summary>Makes a source. It opens no connection until it is first used.</summary>
    /// <param name="dataSource">The database. The caller keeps ownership of it.</param>
    /// <param name="options">The clock, time zone and database number.</param>
    public IdSource(DbDataSource dataSource, StrongIdOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(dataSource);
        _dataSource = dataSource;
        _options = options?.Copy() ?? new StrongIdOptions();
    }

    private IdSource(IdSource source, DbTransaction transaction)
    {
        (_dataSource, _options, _columns, _plans, _transaction) = (source._dataSource, source._options, source._columns, source._plans, transaction);
        (DatabaseKind, DefaultSchema) = (source.DatabaseKind, source.DefaultSchema);
    }

    /// <summary>Which SQL to speak. When unset, the connection's type and the server's version decide.</summary>
    public DatabaseKind? DatabaseKind { get; init; }

    /// <summary>The schema of counters whose ID names none. Set it to the EF Core model's default schema, if that has one.</summary>
    public string? DefaultSchema { get; init; }

    /// <summary>Says where IDs of a type are stored, so that a new counter starts above them. Call it before the type is first used.</summary>
    /// <param name="table">The table's exact name, unquoted.</param>
    /// <param name="column">The ID's column.</param>
    /// <param name="scopeColumn">The column of the scope. Required for an ID with a <see cref="StrongIdAttribute.Scope"/>.</param>
    /// <param name="schema">The table's schema, if not <see cref="DefaultSchema"/>.</param>
    /// <returns>This source.</returns>
    public IdSource StoredIn<TId>(string table, string column, string? scopeColumn = null, string? schema = null)
        where TId : struct, IStrongId<TId>
    {
        ArgumentException.ThrowIfNullOrEmpty(table);
        ArgumentException.ThrowIfNullOrEmpty(column);
        var id = IdDescriptor<TId>.Instance;
        if (id.Declaration.Scope is null != scopeColumn is null)
        {
            throw new ArgumentException(scopeColumn is null ? $"{id.Name} has a Scope, so name its column." : $"{id.Name} has no Scope, so name no column for it.", nameof(scopeColumn));
        }

        var stored = IdColumn.OfPlainSql(id, new SqlName(table, schema ?? DefaultSchema), column, scopeColumn);
        _columns.AddOrUpdate(id, [stored], (_, known) => [.. known, stored]);
        _plans.TryRemove(id, out _);
        return this;
    }

    /// <summary>
    /// Returns a source for use inside a transaction. A Gapless ID needs one, and so does any ID on SQLite while a transaction
    /// is open, since a second connection would wait on its lock.
    /// </summary>
    public IdSource Within(DbTransaction transaction)
    {
        ArgumentNullException.ThrowIfNull(transaction);
        return new IdSource(this, transaction);
    }

    /// <summary>Creates the ID's sequence or counter table if it is missing, and moves an unscoped count past the stored IDs. Safe to repeat, also while others draw.</summary>
    public void CreateCounter<TId>()
        where TId : struct, IStrongId<TId> => Call.Finish(CreateCounterAsync(IdDescriptor<TId>.Instance, Call.Sync));

    /// <inheritdoc cref="CreateCounter"/>
    public Task CreateCounterAsync<TId>(CancellationToken cancellationToken = default)
        where TId : struct, IStrongId<TId> => CreateCounterAsync(IdDescriptor<TId>.Instance, Call.Async(cancellationToken)).AsTask();

    /// <summary>Issues an ID.</summary>
    /// <param name="scope">The scope's value, for an ID with a <see cref="StrongIdAttribute.Scope"/>.</param>
    public TId NextId<TId>(object? scope = null)
        where TId : struct, IStrongId<TId> => Call.Result(NextAsync<TId>(scope, Call.Sync));

    /// <summary>Issues an ID.</summary>
    public ValueTask<TId> NextIdAsync<TId>(CancellationToken cancellationToken = default)
        where TId : struct, IStrongId<TId> => NextAsync<TId>(null, Call.Async(cancellationToken));

    /// <summary>Issues an ID within a scope.</summary>
    public ValueTask<TId> NextIdAsync<TId>(object? scope, CancellationToken cancellationToken = default)
        where TId : struct, IStrongId<TId> => NextAsync<TId>(scope, Call.Async(cancellationToken));

    /// <summary>Issues many IDs in few round trips.</summary>
    public Task<TId[]> NextIdsAsync<TId>(int count, CancellationToken cancellationToken = default)
        where TId : struct, IStrongId<TId> => NextIdsAsync<TId>(count, null, cancellationToken);

    /// <summary>Issues many IDs within a scope, in few round trips.</summary>
    public Task<TId[]> NextIdsAsync<TId>(int count, object? scope, CancellationToken cancellationToken = default)
        where TId : struct, IStrongId<TId>
    {
        ArgumentOutOfRangeException.ThrowIfNegative(count);
        return NextManyAsync<TId>(count, scope, Call.Async(cancellationToken)).AsTask();
    }

    private ValueTask<TId> NextAsync<TId>(object? scope, Call call)
        where TId : struct, IStrongId<TId>
    {
        var id = IdDescriptor<TId>.Instance;
        return _host is { } host && CounterPlan.IsDrawn(id) && id.Kind != Kind.Gapless
            ? CounterIssuer.NextAsync(host, PlanOf(id, host, scope), scope, call).AsIdAsync(id)
            : FirstAsync(NextManyAsync<TId>(1, scope, call));
    }

    private static async ValueTask<TId> FirstAsync<TId>(ValueTask<TId[]> ids) => (await ids.ConfigureAwait(false))[0];

    private async ValueTask<TId[]> NextManyAsync<TId>(int count, object? scope, Call call)
        where TId : struct, IStrongId<TId>
    {
        var id = IdDescriptor<TId>.Instance;
        CounterScope.Check(id, scope);
        if (id.Declaration.Sql is null && !CounterPlan.IsDrawn(id))
        {
            return id.IsMadeInProcess
                ? [.. Enumerable.Range(0, count).Select(_ => id.Make())]
                : throw new InvalidOperationException($"IdSource cannot issue {id.Name}: an ID of kind {id.Kind} gets its value from the application, from EF Core or from the INSERT itself.");
        }

        var host = await ConnectAsync(id, call).ConfigureAwait(false);
        var values = id.Declaration.Sql is not null ? await QueryDraws.NextManyAsync(host, id, count, call).ConfigureAwait(false)
            : id.Kind == Kind.Gapless ? await NextGaplessAsync(host, PlanOf(id, host, scope), scope, count, call).ConfigureAwait(false)
            : await CounterIssuer.NextManyAsync(host, PlanOf(id, host, scope), scope, count, call).ConfigureAwait(false);
        return Array.ConvertAll(values, id.IssueNumber);
    }

    private async ValueTask<long[]> NextGaplessAsync(DataSourceHost host, CounterPlan plan, object? scope, int count, Call call)
    {
        if (_transaction is null)
        {
            throw new InvalidOperationException($"{plan.Id.Name} is Gapless, so it is drawn in the transaction that inserts it. Use Within(transaction).NextId.");
        }

        var databaseNumber = plan.DatabaseNumber(_options);
        var address = CounterIssuer.AddressOf(plan, scope, _options);
        await GaplessDraws.PrepareAsync(host, address, call).ConfigureAwait(false);
        var session = await host.JoinCallerAsync(call).ConfigureAwait(false);
        return await GaplessDraws.TakeAsync(session, address, count, above: 0, databaseNumber).ConfigureAwait(false);
    }

    private async ValueTask CreateCounterAsync(IdDescriptor id, Call call)
    {
        if (!CounterPlan.IsDrawn(id))
        {
            throw new InvalidOperationException($"{id.Name} has no counter to create. Only Sequence without Sql, Table, HiLo and Gapless IDs have one.");
        }

        if (_transaction is not null)
        {
            throw new InvalidOperationException($"The counter of {id.Name} cannot be created within a transaction, which might roll back. Create it before the transaction begins.");
        }

        var host = await ConnectAsync(id, call).ConfigureAwait(false);
        var session = await host.OpenIndependentAsync(id.Name, call).ConfigureAwait(false);
        await using var release = session.ConfigureAwait(false);

        // A scope's row is made, above its stored IDs, when that scope first draws.
        var plan = id.Declaration.Scope is null ? PlanOf(id, host, scope: null) : new CounterPlan(id, host.Dialect, DefaultSchema, []);
        await new CounterUpkeep(host, session).AdvanceAsync(plan).ConfigureAwait(false);
    }

    private async ValueTask<DataSourceHost> ConnectAsync(IdDescriptor id, Call call) =>
        _host ??= await DataSourceHost.ConnectAsync(_dataSource, DatabaseKind, _options, _transaction, id.Name, call).ConfigureAwait(false);

    private CounterPlan PlanOf(IdDescriptor id, DataSourceHost host, object? scope)
    {
        CounterScope.Check(id, scope);
        return _plans.GetOrAdd(
            id, static (id, state) => new CounterPlan(id, state.Dialect, state.Source.DefaultSchema, state.Source._columns.GetValueOrDefault(id, [])), (host.Dialect, Source: this));
    }
}
