using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Infrastructure;
using MySqlConnector;
using Npgsql;
using StrongIds.Testing;

namespace StrongIds.Benchmarks.Load;

/// <summary>Stores one row for each request.</summary>
internal abstract class Application
{
    /// <summary>Makes the tables. It runs in another process than the requests.</summary>
    public abstract void Create();

    /// <summary>Does what an application does before it takes requests.</summary>
    public abstract void Start();

    public abstract Task RequestAsync();

    /// <summary>Closes its connections.</summary>
    public abstract void Stop();
}

/// <summary>Takes a new context for each request. A twin with long keys has nothing of StrongIds.</summary>
internal class EfApplication<TId> : Application
    where TId : struct
{
    private readonly DbContextOptions _options;

    public EfApplication(Scenario scenario, string settings, int tenants = 1)
    {
        (Scenario, Tenants) = (scenario, tenants);
        var options = new DbContextOptionsBuilder().UseEngine(scenario.Engine, settings);
        if (typeof(TId) != typeof(long))
        {
            options.UseStrongIds(ids => ids.SpareConnections = scenario.Shape.UsesSpares);
        }

        _options = options.ReplaceService<IModelCacheKeyFactory, ByKey>().Options;
    }

    protected Scenario Scenario { get; }

    protected int Tenants { get; }

    public override void Create()
    {
        using var db = new Context(this);
        db.Database.EnsureCreated();
    }

    public override void Start()
    {
        using var db = new Context(this);
        _ = db.Model;
    }

    public override async Task RequestAsync()
    {
        await using var db = new Context(this);
        await using var transaction = Scenario.InTransaction ? await db.Database.BeginTransactionAsync() : null;
        var entry = new Entry<TId> { Tenant = Random.Shared.Next(Tenants) + 1 };
        await NumberAsync(db, entry);
        _ = Scenario.Shape.IsAsync ? await db.AddAsync(entry) : db.Add(entry);
        await db.SaveChangesAsync();
        await (transaction?.CommitAsync() ?? Task.CompletedTask);
    }

    public override void Stop()
    {
        NpgsqlConnection.ClearAllPools();
        MySqlConnection.ClearAllPools();
    }

    protected virtual Task NumberAsync(DbContext db, Entry<TId> entry) => Task.CompletedTask;

    protected virtual void Configure(ModelBuilder model)
    {
        var entries = model.Entity<Entry<TId>>().ToTable("entries");
        entries.Property(entry => entry.Id).HasColumnName("id");
        entries.Property(entry => entry.Tenant).HasColumnName("tenant");
        entries.Property(entry => entry.Note).HasColumnName("note");
        if (Tenants > 1)
        {
            entries.HasKey(entry => new { entry.Tenant, entry.Id });
        }
    }

    private sealed class Context(EfApplication<TId> application) : DbContext(application._options)
    {
        public string Key => application.Scenario.Key;

        protected override void OnModelCreating(ModelBuilder modelBuilder) => application.Configure(modelBuilder);
    }

    private sealed class ByKey : IModelCacheKeyFactory
    {
        public object Create(DbContext context, bool designTime) => (((Context)context).Key, designTime);
    }
}

internal sealed class UseHiLoApplication(Scenario scenario, string settings) : EfApplication<long>(scenario, settings)
{
    protected override void Configure(ModelBuilder model)
    {
        base.Configure(model);
        NpgsqlPropertyBuilderExtensions.UseHiLo(model.Entity<Entry<long>>().Property(entry => entry.Id));
    }
}

/// <summary>Gapless numbers as an application would write them itself, with each tenant's row made ahead.</summary>
internal sealed class CounterRowApplication(Scenario scenario, string settings, int tenants)
    : EfApplication<long>(scenario, settings, tenants)
{
    private readonly string _settings = settings;

    public override void Create()
    {
        base.Create();
        var rows = string.Join(", ", Enumerable.Range(1, Tenants).Select(tenant => $"({tenant}, 0)"));
        using var source = Scenario.Engine.Factory().CreateDataSource(_settings);
        using var create = source.CreateCommand(
            $"CREATE TABLE counts (tenant INT PRIMARY KEY, used BIGINT); INSERT INTO counts VALUES {rows}");
        create.ExecuteNonQuery();
    }

    protected override async Task NumberAsync(DbContext db, Entry<long> entry)
    {
        FormattableString next = Scenario.Engine == Engine.PostgreSql
            ? (FormattableString)$"UPDATE counts SET used = used + 1 WHERE tenant = {entry.Tenant} RETURNING used"
            : $"""
                UPDATE counts SET used = used + 1 WHERE tenant = {entry.Tenant};
                SELECT used FROM counts WHERE tenant = {entry.Tenant}
                """;
        entry.Id = (await db.Database.SqlQuery<long>(next).ToListAsync())[0];
    }

    protected override void Configure(ModelBuilder model)
    {
        base.Configure(model);
        model.Entity<Entry<long>>().Property(entry => entry.Id).ValueGeneratedNever();
    }
}
