namespace StrongIds.Counters.Tests;

public sealed class PoolerTests
{
    private const int PoolSize = 4;

    [SkippableFact]
    public async Task Without_spares_every_request_gets_through_a_small_transaction_pool()
    {
        var server = LocalServer.Shared(Engine.PostgreSql);
        using var pooler = server.CreatePooler(PoolSize);
        using var app = new App(Engine.PostgreSql, Everything, server: server);

        var ids = await Race(16, _ =>
        {
            using var db = app.OpenWithoutSpares(Through(pooler, app));
            using var transaction = db.Database.BeginTransaction();
            db.Database.ExecuteSqlRaw("SELECT pg_sleep(0.1)");
            string[] saved =
                [$"{db.SaveItem<OrderId>()}", $"P{db.SaveItem<ParcelId>()}", $"T{db.SaveItem<TicketId>()}", $"{db.SaveItem<InvoiceId>()}"];
            transaction.Commit();
            return saved;
        });

        Assert.Equal(64, ids.Distinct().Count());
    }

    [SkippableTheory, InlineData(false), InlineData(true)]
    public async Task A_saturated_transaction_pool_serves_a_sequence_with_the_default_options(bool isAsync)
    {
        var server = LocalServer.Shared(Engine.PostgreSql);
        using var pooler = server.CreatePooler(PoolSize);
        using var app = new App(Engine.PostgreSql, Everything, server: server);
        using var log = new DrawLog();
        using var allHoldOne = new Barrier(PoolSize);

        var ids = await Race(PoolSize, _ =>
        {
            using var db = app.Open(Through(pooler, app));
            using var transaction = db.Database.BeginTransaction();
            db.Database.ExecuteSqlRaw("SELECT 1");
            allHoldOne.SignalAndWait();
            var id = isAsync ? db.NextIdAsync<OrderId>().AsTask().GetAwaiter().GetResult() : db.NextId<OrderId>();
            allHoldOne.SignalAndWait();
            db.SaveItem(id);
            transaction.Commit();
            return new[] { id.Value };
        });

        Assert.Equal(Range(1, PoolSize), ids.Order());
        Assert.Equal(PoolSize, log.Fallbacks);
    }

    [SkippableFact]
    public async Task For_a_counter_row_a_full_transaction_pool_is_an_error_that_names_the_option()
    {
        var server = LocalServer.Shared(Engine.PostgreSql);
        using var pooler = server.CreatePooler(poolSize: 1);
        using var app = new App(Engine.PostgreSql, Everything, server: server);
        using var db = app.Open(Through(pooler, app, "Command Timeout=0").AddInterceptors(new SessionSetup("SELECT 1")));
        using var transaction = db.Database.BeginTransaction();

        var drawing = db.NextIdAsync<TicketId>().AsTask();
        var error = await Assert.ThrowsAsync<InvalidOperationException>(() => drawing.WaitAsync(TimeSpan.FromMinutes(1)));

        Assert.Contains("SpareConnections to false", error.Message);
        Assert.NotNull(error.InnerException);
    }

    private static DbContextOptionsBuilder Through(LocalServer pooler, App app, string more = "") =>
        new DbContextOptionsBuilder().UseEngine(Engine.PostgreSql, $"{pooler.ConnectionStringTo(app.Database)};{more}");

    private static void Everything(ModelBuilder model) => Array.ForEach(
        [typeof(OrderId), typeof(ParcelId), typeof(TicketId), typeof(InvoiceId)],
        id => model.Entity(typeof(Item<>).MakeGenericType(id)).ToTable(id.Name));
}
