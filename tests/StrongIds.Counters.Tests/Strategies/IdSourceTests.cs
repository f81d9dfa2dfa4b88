using Dapper;

namespace StrongIds.Counters.Tests;

public sealed partial class IdSourceTests
{
    [SkippableTheory, MemberData(nameof(Engines.Main), MemberType = typeof(Engines))]
    public async Task It_creates_and_draws_from_counters_with_no_EF_Core(Engine engine)
    {
        using var database = new TestDatabase(engine);
        database.Execute("CREATE TABLE orders (id BIGINT PRIMARY KEY); INSERT INTO orders VALUES (41)");
        await using var dataSource = database.CreateDataSource();

        // begin-snippet: strategy-id-source
        var ids = new IdSource(dataSource).StoredIn<OrderId>("orders", "id");
        await ids.CreateCounterAsync<OrderId>(); // if it is missing, above the stored IDs

        await using var connection = await dataSource.OpenConnectionAsync();
        await using var transaction = await connection.BeginTransactionAsync();
        var id = await ids.Within(transaction).NextIdAsync<OrderId>();
        await connection.ExecuteAsync("insert into orders (id) values (@Value)", new { id.Value }, transaction);
        await transaction.CommitAsync();
        // end-snippet

        ids.CreateCounter<OrderId>();
        Assert.Equal([41, 42], database.Query<long>("SELECT id FROM orders ORDER BY id"));
        Assert.Equal([43, 44], (await ids.NextIdsAsync<OrderId>(2)).Select(next => next.Value));
    }

    [SkippableTheory, MemberData(nameof(Engines.All), MemberType = typeof(Engines))]
    public async Task It_shares_its_counters_with_EF_Core(Engine engine)
    {
        using var app = new App(engine, model =>
        {
            Items<OrderId>(model);
            Clients(model);
        });
        using var db = app.Open();
        var source = app.Source();

        Assert.Equal([1, 2, 3], new[] { db.NextId<OrderId>(), source.NextId<OrderId>(), db.NextId<OrderId>() }.Select(id => id.Value));
        Assert.Equal([1, 2, 3], new[] { db.NextId<ClientId>("a"), await source.NextIdAsync<ClientId>("a"), db.NextId<ClientId>("a") }.Select(id => id.Value));
    }

    [SkippableTheory, MemberData(nameof(Engines.All), MemberType = typeof(Engines))]
    public async Task Racing_processes_can_all_create_the_same_counters(Engine engine)
    {
        using var database = new TestDatabase(engine);

        var ids = await Race(6, _ =>
        {
            var source = new IdSource(database.CreateDataSource()) { DatabaseKind = engine.Kind() };
            source.CreateCounter<OrderId>();
            source.CreateCounter<ClientId>();
            return new[] { $"{source.NextId<OrderId>()}", $"{source.NextId<ClientId>("a")}" };
        });

        AssertDistinct(ids);
    }

    [SkippableTheory, MemberData(nameof(Engines.All), MemberType = typeof(Engines))]
    public void A_scopes_row_starts_above_its_stored_ids(Engine engine)
    {
        using var app = new App(engine, Clients);
        app.Database.Execute("""INSERT INTO "clients" ("Organisation", "Id") VALUES ('a', 20)""");
        var source = app.Source().StoredIn<ClientId>("clients", "Id", scopeColumn: "Organisation");

        Assert.Equal((21, 1), (source.NextId<ClientId>("a").Value, source.NextId<ClientId>("b").Value));
    }

    [SkippableTheory, MemberData(nameof(Engines.All), MemberType = typeof(Engines))]
    public void A_gapless_number_goes_with_its_transaction(Engine engine)
    {
        using var app = new App(engine, Items<InvoiceId>);
        var source = app.Source();
        using var connection = app.Database.Open();
        long Draw(bool commits)
        {
            using var transaction = connection.BeginTransaction();
            var number = source.Within(transaction).NextId<InvoiceId>().Value;
            if (commits)
            {
                transaction.Commit();
            }

            return number;
        }

        Assert.Equal([1, 2, 2], new[] { Draw(true), Draw(false), Draw(true) });
        Assert.Contains("Use Within(transaction)", Assert.Throws<InvalidOperationException>(() => source.NextId<InvoiceId>()).Message);
    }

    [Fact]
    public void It_says_what_it_cannot_do()
    {
        using var app = new App(Engine.Sqlite, Items<OrderId>);
        var source = app.Source();

        Assert.Equal(7, source.NextId<EventKey>().Value.Version);
        Assert.Contains("IdSource cannot issue LogId", Assert.Throws<InvalidOperationException>(() => source.NextId<LogId>()).Message);
        Assert.Contains("has no counter to create", Assert.Throws<InvalidOperationException>(source.CreateCounter<EventKey>).Message);
        Assert.Contains("has a Scope, so name its column", Assert.Throws<ArgumentException>(() => source.StoredIn<ClientId>("clients", "Id")).Message);
        Assert.Contains("not a Double", Assert.Throws<ArgumentException>(() => source.NextId<ClientId>(1.5)).Message);
    }

    [SkippableTheory, MemberData(nameof(Engines.Main), MemberType = typeof(Engines))]
    public void A_scope_that_is_an_id_is_looked_up_as_stored_whatever_it_prints(Engine engine)
    {
        using var app = new App(engine, Clients);
        app.Database.Execute("""INSERT INTO "clients" ("Organisation", "Id") VALUES ('ORG7', 20)""");
        var source = app.Source().StoredIn<ClientId>("clients", "Id", scopeColumn: "Organisation");

        Assert.Equal(21, source.NextId<ClientId>(new OrganisationId(7)).Value);
    }

    [StrongId<long>(Kind.Assigned, Prefix = "ORG", Storage = Storage.Text)]
    private readonly partial struct OrganisationId
    {
        public string ToString(string? format, IFormatProvider? formatProvider) => $"organisation {Value}";
    }
}
