using System.Data.Common;
using StrongIds.Testing;

namespace StrongIds.Benchmarks.Load;

/// <summary>Inserts with the bare driver, and reads the identity that the row was given.</summary>
internal class AdoApplication<TId>(Scenario scenario, string settings, int tenants = 1) : Application
    where TId : struct
{
    protected DbDataSource Source { get; } = scenario.Engine.Factory().CreateDataSource(settings);

    protected Scenario Scenario => scenario;

    protected int Tenants => tenants;

    public override void Create() => new EfApplication<TId>(scenario, settings, tenants).Create();

    public override void Start()
    {
    }

    public override async Task RequestAsync()
    {
        await using var connection = await Source.OpenConnectionAsync();
        await using var transaction = scenario.InTransaction ? await connection.BeginTransactionAsync() : null;
        await using var insert = connection.CreateCommand();
        insert.Transaction = transaction;
        await InsertAsync(insert, Random.Shared.Next(tenants) + 1);
        await (transaction?.CommitAsync() ?? Task.CompletedTask);
    }

    public override void Stop() => Source.Dispose();

    protected static void AddParameter(DbCommand command, string name, object value)
    {
        var parameter = command.CreateParameter();
        (parameter.ParameterName, parameter.Value) = (name, value);
        command.Parameters.Add(parameter);
    }

    protected virtual async Task InsertAsync(DbCommand insert, int tenant)
    {
        insert.CommandText = "INSERT INTO entries (tenant, note) VALUES (@tenant, 'a short note') RETURNING id";
        AddParameter(insert, "tenant", tenant);
        await insert.ExecuteScalarAsync();
    }
}

internal sealed class IdSourceApplication<TId>(Scenario scenario, string settings, int tenants)
    : AdoApplication<TId>(scenario, settings, tenants)
    where TId : struct, IStrongId<TId, long>
{
    private IdSource? _ids;

    public override void Start()
    {
        _ids = new IdSource(Source, new() { SpareConnections = Scenario.Shape.UsesSpares })
            .StoredIn<TId>("entries", "id", Tenants > 1 ? "tenant" : null);
        _ids.CreateCounter<TId>();
    }

    protected override async Task InsertAsync(DbCommand insert, int tenant)
    {
        var ids = insert.Transaction is { } transaction ? _ids!.Within(transaction) : _ids!;
        object? scope = Tenants > 1 ? tenant : null;
        var id = Scenario.Shape.IsAsync ? await ids.NextIdAsync<TId>(scope) : ids.NextId<TId>(scope);
        insert.CommandText = "INSERT INTO entries (id, tenant, note) VALUES (@id, @tenant, 'a short note')";
        AddParameter(insert, "id", id.Value);
        AddParameter(insert, "tenant", tenant);
        await insert.ExecuteNonQueryAsync();
    }
}
