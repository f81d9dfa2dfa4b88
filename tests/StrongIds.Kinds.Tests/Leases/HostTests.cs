using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Metadata;
using Microsoft.EntityFrameworkCore.Migrations;
using Microsoft.EntityFrameworkCore.Migrations.Operations;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using StrongIds.LeaseWorker;
using StrongIds.Testing;

namespace StrongIds.Kinds.Tests.Leases;

[StrongId(Kind.Snowflake), SnowflakeLayout(NodeBits = 1)]
public readonly partial struct NarrowId;

/// <summary>These change the node of the whole process, so nothing runs beside them.</summary>
[CollectionDefinition(nameof(HostTests), DisableParallelization = true)]
[Collection(nameof(HostTests))]
public sealed class HostTests : IDisposable
{
    [SkippableTheory]
    [MemberData(nameof(Engines.Main), MemberType = typeof(Engines))]
    public async Task Every_hosted_service_has_the_node_from_its_start_to_its_stop(Engine engine)
    {
        using var database = new TestDatabase(engine);
        List<int> nodes = [];
        using var host = Build<ChatContext>(
            database, services => services.AddHostedService(_ => new Service(() => nodes.Add(PostId.New().Node))), options => options.FirstNode = 100);
        Use<ChatContext>(host, context => context.Database.EnsureCreated());

        await host.StartAsync();
        Use<ChatContext>(host, context =>
        {
            nodes.Add(context.Add(new Post()).Entity.Id.Node);
            context.SaveChanges();
        });
        await host.StopAsync();

        Assert.Equal([100, 100, 100], nodes);
        Assert.Equal([0], database.Query<long>("SELECT COUNT(holder) FROM strong_id_leases"));
        Assert.Throws<InvalidOperationException>(() => PostId.New());
    }

    [Fact]
    public async Task A_hosted_service_registered_earlier_may_create_the_table()
    {
        using var database = new TestDatabase(Engine.Sqlite);
        IHost? host = null;
        using (host = Build<ChatContext>(database, services => services.AddHostedService(_ => new Service(() => Use<ChatContext>(host!, db => db.Database.EnsureCreated())))))
        {
            await host.StartAsync();

            Assert.Equal(0, PostId.New().Node);
        }
    }

    [Fact]
    public async Task Seeding_can_lease_before_the_host_starts()
    {
        using var database = new TestDatabase(Engine.Sqlite);
        using var app = Build<ChatContext>(database);
        Use<ChatContext>(app, context => context.Database.EnsureCreated());

        // begin-snippet: lease-before-start
        await app.Services.LeaseSnowflakeNodeAsync();
        // end-snippet
        Assert.Equal(0, PostId.New().Node);
        await app.StartAsync();
        Assert.Equal([1], database.Query<long>("SELECT COUNT(*) FROM strong_id_leases"));
    }

    [Fact]
    public async Task A_missing_table_stops_the_host_and_asks_for_a_migration()
    {
        using var database = new TestDatabase(Engine.Sqlite);
        using var host = Build<ChatContext>(database);

        var error = await Assert.ThrowsAsync<InvalidOperationException>(() => host.StartAsync());

        Assert.Contains("strong_id_leases is missing from the database of ChatContext. Add a migration", error.Message);
    }

    [Fact]
    public async Task A_test_can_switch_the_lease_off_and_fix_the_node()
    {
        using var database = new TestDatabase(Engine.Sqlite);
        using var host = Build<ChatContext>(database, services =>
        {
            // begin-snippet: lease-off
            services.Configure<SnowflakeLeaseOptions>(options => options.Enabled = false);
            SnowflakeNode.Use(1);
            // end-snippet
        });
        Use<ChatContext>(host, context => context.Database.EnsureCreated());

        await host.StartAsync();

        Assert.Equal(1, PostId.New().Node);
        Assert.Equal([0], database.Query<long>("SELECT COUNT(*) FROM strong_id_leases"));
    }

    [SkippableFact]
    public async Task The_nodes_are_those_that_the_narrowest_layout_holds_and_the_table_follows_the_schema()
    {
        using var database = new TestDatabase(Engine.PostgreSql);
        using IHost first = Build<NarrowContext>(database), second = Build<NarrowContext>(database), third = Build<NarrowContext>(database);
        Use<NarrowContext>(first, context => context.Database.EnsureCreated());

        await first.StartAsync();
        await second.StartAsync();

        Assert.Contains("from 0 to 1 is free", (await Assert.ThrowsAsync<InvalidOperationException>(() => third.StartAsync())).Message);
        Assert.Equal([2], database.Query<long>("SELECT COUNT(holder) FROM chat.strong_id_leases"));
    }

    [Fact]
    public async Task A_pooled_factory_can_lease()
    {
        using var database = new TestDatabase(Engine.Sqlite);
        await using var services = new ServiceCollection()
            .AddSnowflakeLease<ChatContext>()
            .AddPooledDbContextFactory<ChatContext>(options => options.UseEngine(Engine.Sqlite, database.ConnectionString).UseStrongIds())
            .BuildServiceProvider(validateScopes: true);
        using var context = services.GetRequiredService<IDbContextFactory<ChatContext>>().CreateDbContext();
        context.Database.EnsureCreated();

        await services.LeaseSnowflakeNodeAsync();

        Assert.Equal(0, PostId.New().Node);
    }

    [Fact]
    public async Task A_provider_without_SQL_and_a_second_registration_are_refused()
    {
        var services = new ServiceCollection().AddDbContext<ChatContext>(options => options.UseInMemoryDatabase("chat").AllowManyOptions().UseStrongIds()).AddSnowflakeLease<ChatContext>();
        await using var provider = services.BuildServiceProvider();

        Assert.Contains("Enabled to false", (await Assert.ThrowsAsync<NotSupportedException>(() => provider.LeaseSnowflakeNodeAsync())).Message);
        Assert.Contains("called twice", Assert.Throws<InvalidOperationException>(() => services.AddSnowflakeLease<NarrowContext>()).Message);
    }

    [Theory]
    [InlineData(Engine.Sqlite)]
    [InlineData(Engine.PostgreSql)]
    [InlineData(Engine.MariaDb)]
    [InlineData(Engine.SqlServer)]
    [InlineData(Engine.Oracle)]
    public void Turning_leases_on_is_a_migration_of_one_table_whose_names_no_convention_changes(Engine engine)
    {
        DbContextOptionsBuilder Options() => new DbContextOptionsBuilder().UseEngine(engine, "Data Source=unused").UseUpperSnakeCaseNamingConvention().UseStrongIds();
        using ChatContext without = new(Options().Options), with = new(Options().UseSnowflakeLeases().Options);

        var operations = with.GetService<IMigrationsModelDiffer>().GetDifferences(
            without.GetService<IDesignTimeModel>().Model.GetRelationalModel(), with.GetService<IDesignTimeModel>().Model.GetRelationalModel());

        var table = Assert.IsType<CreateTableOperation>(Assert.Single(operations));
        Assert.Equal("strong_id_leases", table.Name);
        Assert.Equal(["expires_at?", "holder?", "issue_until", "node"], table.Columns.Select(column => column.Name + (column.IsNullable ? "?" : "")).Order());
        Assert.DoesNotMatch("(?i)identity|auto_?increment", with.GetService<IMigrationsSqlGenerator>().Generate(operations).Single().CommandText);
    }

    public void Dispose() => ProcessNode.Fix();

    private static IHost Build<TContext>(TestDatabase database, Action<IServiceCollection>? addEarlier = null, Action<SnowflakeLeaseOptions>? configure = null)
        where TContext : DbContext
    {
        var builder = Host.CreateEmptyApplicationBuilder(null);
        addEarlier?.Invoke(builder.Services);
        builder.Services.AddDbContext<TContext>(options => options.UseEngine(database.Engine, database.ConnectionString).UseStrongIds());
        builder.Services.AddSnowflakeLease<TContext>(configure);
        return builder.Build();
    }

    private static void Use<TContext>(IHost host, Action<TContext> work)
        where TContext : DbContext
    {
        using var scope = host.Services.CreateScope();
        work(scope.ServiceProvider.GetRequiredService<TContext>());
    }

    private sealed class Service(Action atStartAndStop) : IHostedService
    {
        public Task StartAsync(CancellationToken cancellationToken) => Task.Run(atStartAndStop, cancellationToken);

        public Task StopAsync(CancellationToken cancellationToken) => Task.Run(atStartAndStop, cancellationToken);
    }

    private sealed class NarrowContext(DbContextOptions options) : DbContext(options)
    {
        protected override void OnModelCreating(ModelBuilder modelBuilder)
        {
            modelBuilder.HasDefaultSchema("chat").Entity<Post>();
            modelBuilder.Entity<Row<NarrowId>>().ToTable("narrow");
        }
    }
}
