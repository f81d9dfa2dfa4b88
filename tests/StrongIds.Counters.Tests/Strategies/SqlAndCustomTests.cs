using Microsoft.Extensions.DependencyInjection;

namespace StrongIds.Counters.Tests;

public sealed partial class SqlAndCustomTests
{
    [SkippableTheory, MemberData(nameof(Engines.LocalServers), MemberType = typeof(Engines))]
    public async Task A_stored_function_issues_the_value_and_a_rollback_does_not_take_it_back(Engine engine)
    {
        using var app = new App(engine, Items<PolicyId>);
        app.Database.Execute("CREATE TABLE policy_numbers (n BIGINT); INSERT INTO policy_numbers VALUES (9000)");
        app.Database.Execute(engine == Engine.PostgreSql
            ? "CREATE FUNCTION next_policy_number() RETURNS BIGINT LANGUAGE sql AS 'UPDATE policy_numbers SET n = n + 7 RETURNING n'"
            : "CREATE FUNCTION next_policy_number() RETURNS BIGINT BEGIN UPDATE policy_numbers SET n = LAST_INSERT_ID(n + 7); RETURN LAST_INSERT_ID(); END");
        using var db = app.Open();
        using (db.Database.BeginTransaction())
        {
            Assert.Equal(9007, db.SaveItem<PolicyId>().Value);
        }

        Assert.Equal(9014, (await db.NextIdAsync<PolicyId>()).Value);
        Assert.Equal([9021, 9028], (await app.Source().NextIdsAsync<PolicyId>(2)).Select(id => id.Value));
        Assert.Equal([9035, 9042], (await db.NextIdsAsync<PolicyId>(2)).Select(id => id.Value));
        Assert.DoesNotContain("policy_id_seq", db.Database.GenerateCreateScript());
    }

    [SkippableTheory, MemberData(nameof(Engines.Main), MemberType = typeof(Engines))]
    public void A_query_must_return_one_positive_integer(Engine engine)
    {
        using var app = new App(engine, Items<QueriedId>);
        app.Database.Execute("CREATE TABLE source (n DECIMAL(12, 1))");
        using var db = app.Open();
        string Outcome(string? rows)
        {
            app.Database.Execute(rows is null ? "DELETE FROM source" : $"DELETE FROM source; INSERT INTO source VALUES {rows}");
            return Record.Exception(() => db.AddItem<QueriedId>())?.Message ?? "issued";
        }

        Assert.Equal("issued", Outcome("(5)"));
        Assert.Contains("The Sql of QueriedId returned no row", Outcome(null));
        Assert.Contains("returned NULL", Outcome("(NULL)"));
        Assert.Contains("returned 2 rows", Outcome("(1), (2)"));
        Assert.All(["(0)", "(-3)", "(1.5)", "(2147483648)"], rows => Assert.Contains("positive integer that fits Int32", Outcome(rows)));
    }

    [SkippableTheory, MemberData(nameof(Engines.Main), MemberType = typeof(Engines))]
    public async Task A_generator_gets_services_the_entity_and_the_context(Engine engine)
    {
        using var database = new TestDatabase(engine);
        await using var services = new ServiceCollection()
            .AddScoped(_ => new Region("EU"))
            .AddDbContext<Catalogue>(options => options.UseEngine(engine, database.ConnectionString).UseStrongIds())
            .BuildServiceProvider(validateScopes: true);
        await using var scope = services.CreateAsyncScope();
        var db = scope.ServiceProvider.GetRequiredService<Catalogue>();
        await db.Database.EnsureCreatedAsync();

        await db.AddAsync(new Product { Category = "TEA" });
        db.Add(new Product { Category = "MUG" });
        await db.SaveChangesAsync();

        Assert.Equal(["EU-MUG-2", "EU-TEA-1"], db.Set<Product>().AsEnumerable().Select(product => product.Id.Value).Order());
    }

    [Fact]
    public async Task A_synchronous_generator_serves_asynchronous_calls_and_an_empty_result_is_an_error()
    {
        using var db = Offline(Engine.Sqlite, Items<EchoId>);

        Assert.Equal("x", (await db.AddAsync(new Item<EchoId> { Note = "x" })).Entity.Id.Value);
        Assert.Contains("Echo returned an empty EchoId", Assert.Throws<InvalidOperationException>(() => db.AddItem<EchoId>()).Message);
        Assert.Contains("Echo returned an empty EchoId", Assert.Throws<InvalidOperationException>(() => db.NextId<EchoId>()).Message);
    }

    [Fact]
    public void A_generator_whose_service_is_missing_is_named()
    {
        using var db = Offline(Engine.Sqlite, model => model.Entity<Product>());

        Assert.Contains("ProductCodes of ProductCode could not be created", Assert.Throws<InvalidOperationException>(() => db.Add(new Product())).Message);
    }

    [SkippableTheory, MemberData(nameof(Engines.All), MemberType = typeof(Engines))]
    public async Task An_id_drawn_before_its_row_builds_another_column_in_a_single_insert(Engine engine)
    {
        using var app = new App(engine, Items<VoucherId>);
        List<string> commands = [];
        using var db = app.Open(app.Database.Options().LogTo(commands.Add, [Microsoft.EntityFrameworkCore.Diagnostics.RelationalEventId.CommandExecuted]));

        // begin-snippet: strategy-id-first
        var id = await db.NextIdAsync<VoucherId>();
        db.Add(new Item<VoucherId> { Id = id, Note = $"{id}ABC" }); // "1234ABC"
        await db.SaveChangesAsync();
        // end-snippet

        Assert.Contains("INSERT INTO", Assert.Single(commands));
        Assert.Equal(["1234ABC"], app.Database.Query<string>("""SELECT "Note" FROM "items" WHERE "Id" = 1234"""));
    }

    // begin-snippet: strategy-sql
    [StrongId(Kind.Sequence, Sql = "select next_policy_number()")]
    public readonly partial struct PolicyId;
    // end-snippet

    [StrongId<int>(Kind.Sequence, Sql = "select n from source where '{0}' <> '' -- text stays text")]
    private readonly partial struct QueriedId;

    [StrongId(Kind.Sequence, Start = 1234)]
    private readonly partial struct VoucherId;

    // begin-snippet: strategy-custom
    [StrongId<string>(Kind.Custom, Generator = typeof(ProductCodes))]
    public readonly partial struct ProductCode;

    public sealed class ProductCodes(DbContext db, Region region) : IAsyncIdGenerator<ProductCode>
    {
        public async ValueTask<ProductCode> NextIdAsync(object? entity, CancellationToken cancellationToken)
        {
            var number = await db.NextIdAsync<TicketId>(cancellationToken);
            return new ProductCode($"{region.Code}-{(entity as Product)?.Category}-{number}");
        }
    }
    // end-snippet

    [StrongId<string>(Kind.Custom, Generator = typeof(Echo))]
    public readonly partial struct EchoId;

    public sealed class Echo : IIdGenerator<EchoId>
    {
        public EchoId NextId(object? entity) => entity is Item<EchoId> { Note: { } note } ? new EchoId(note) : default;
    }

    public sealed record Region(string Code);

    public sealed class Product
    {
        public ProductCode Id { get; set; }

        public string? Category { get; set; }
    }

    private sealed class Catalogue(DbContextOptions<Catalogue> options) : DbContext(options)
    {
        protected override void OnModelCreating(ModelBuilder modelBuilder)
        {
            modelBuilder.Entity<Product>();
            Items<TicketId>(modelBuilder);
        }
    }
}
