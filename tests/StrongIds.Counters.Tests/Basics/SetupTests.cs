using Microsoft.EntityFrameworkCore.ChangeTracking;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Storage;
using Microsoft.EntityFrameworkCore.ValueGeneration;
using Microsoft.Extensions.DependencyInjection;

namespace StrongIds.Counters.Tests;

public sealed class SetupTests
{
    [SkippableTheory, MemberData(nameof(Engines.Main), MemberType = typeof(Engines))]
    public void UseStrongIds_may_come_before_the_provider(Engine engine)
    {
        using var database = new TestDatabase(engine);
        using var db = new ModelContext(new DbContextOptionsBuilder().UseStrongIds().UseEngine(engine, database.ConnectionString), Items<InvoiceId>);
        db.Database.EnsureCreated();

        Assert.Equal(1, db.SaveItem<InvoiceId>().Value);
        Assert.IsType<RelationalDatabaseCreator>(db.GetService<IDatabaseCreator>(), exactMatch: false);
    }

    [Fact]
    public void It_works_in_OnConfiguring()
    {
        using var db = new SelfConfigured();
        db.Database.OpenConnection();
        db.Database.EnsureCreated();

        Assert.Equal(1, db.SaveItem<OrderId>().Value);
    }

    [SkippableTheory, MemberData(nameof(Engines.Main), MemberType = typeof(Engines))]
    public void A_pooled_context_draws_from_whichever_database_it_is_pointed_at(Engine engine)
    {
        using var first = new App(engine, Items<TensId>);
        using var second = new App(engine, Items<TensId>);
        using var services = new ServiceCollection()
            .AddDbContextPool<Pooled>(options => options.UseEngine(engine, first.Database.ConnectionString).UseStrongIds(), poolSize: 1).BuildServiceProvider();

        var issued = new[] { first, second, first, second }.Select(app =>
        {
            using var scope = services.CreateScope();
            var db = scope.ServiceProvider.GetRequiredService<Pooled>();
            db.Database.SetConnectionString(app.Database.ConnectionString);
            return db.SaveItem<TensId>().Value;
        });

        Assert.Equal([1, 1, 2, 2], issued);
    }

    [Fact]
    public void A_users_own_value_generator_wins_and_no_counter_is_made()
    {
        using var db = Offline(Engine.PostgreSql, model => model.Entity<Item<OrderId>>().Property(item => item.Id).HasValueGenerator<Seven>());

        Assert.Equal(7, db.AddItem<OrderId>().Value);
        Assert.DoesNotContain("order_id_seq", db.Database.GenerateCreateScript());
    }

    [SkippableFact]
    public void A_users_own_column_strategy_or_sequence_wins()
    {
        using var app = new App(Engine.PostgreSql, model =>
        {
            model.Entity<Item<OrderId>>().ToTable("a").Property(item => item.Id).UseIdentityByDefaultColumn().HasIdentityOptions(startValue: 70);
            model.Entity<Item<TicketId>>().ToTable("b").Property(item => item.Id).HasDefaultValueSql("80");
            model.Entity<Item<TensId>>().ToTable("c");
            model.HasSequence("tens_id_seq").StartsAt(90);
        });
        using var db = app.Open();

        Assert.Equal((70, 80, 90), (db.SaveItem<OrderId>().Value, db.SaveItem<TicketId>().Value, db.SaveItem<TensId>().Value));
    }

    [SkippableTheory, MemberData(nameof(Engines.Main), MemberType = typeof(Engines))]
    public void A_users_own_conversion_wins(Engine engine)
    {
        using var app = new App(engine, model => model.Entity<Item<OrderId>>().ToTable("items").Property(item => item.Id).HasConversion<string>());
        using var db = app.Open();

        db.SaveItem<OrderId>();

        Assert.Equal(["OD1"], app.Database.Query<string>("""SELECT "Id" FROM "items" """));
    }

    [SkippableFact]
    public void Counters_follow_the_default_schema()
    {
        using var app = new App(Engine.PostgreSql, model =>
        {
            model.HasDefaultSchema("shop");
            model.Entity<Item<OrderId>>().ToTable("a");
            model.Entity<Item<TicketId>>().ToTable("b");
        });
        using var db = app.Open();
        var source = new IdSource(app.Database.CreateDataSource()) { DefaultSchema = "shop" };

        Assert.Equal((1, 1), (db.SaveItem<OrderId>().Value, db.SaveItem<TicketId>().Value));
        Assert.Equal((2, 2), (source.NextId<OrderId>().Value, source.NextId<TicketId>().Value));
        Assert.Equal([2], app.Database.Query<long>("SELECT last_used FROM shop.strong_id_counters"));
    }

    [Fact]
    public void A_second_context_can_leave_the_counter_table_to_the_first()
    {
        using var db = Offline(Engine.Sqlite, model =>
        {
            Items<OrderId>(model);
            model.SharedTypeEntity<Dictionary<string, object>>("StrongIds.Counters")
                .ToTable("strong_id_counters", table => table.ExcludeFromMigrations());
        });

        var script = db.Database.GenerateCreateScript();

        Assert.Contains("CREATE TABLE \"items\"", script);
        Assert.DoesNotMatch("CREATE TABLE .*strong_id_counters", script);
    }

    private sealed class SelfConfigured : DbContext
    {
        protected override void OnConfiguring(DbContextOptionsBuilder optionsBuilder) => optionsBuilder.UseEngine(Engine.Sqlite, "Data Source=:memory:").UseStrongIds();

        protected override void OnModelCreating(ModelBuilder modelBuilder) => Items<OrderId>(modelBuilder);
    }

    private sealed class Pooled(DbContextOptions<Pooled> options) : DbContext(options)
    {
        protected override void OnModelCreating(ModelBuilder modelBuilder) => Items<TensId>(modelBuilder);
    }

    private sealed class Seven : ValueGenerator<OrderId>
    {
        public override bool GeneratesTemporaryValues => false;

        public override OrderId Next(EntityEntry entry) => new(7);
    }
}
