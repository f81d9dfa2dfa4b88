using System.Transactions;

namespace StrongIds.Counters.Tests;

public sealed class RollbackTests
{
    [SkippableTheory, MemberData(nameof(Engines.Servers), MemberType = typeof(Engines))]
    public void A_rolled_back_transaction_gives_no_number_back_to_any_process(Engine engine)
    {
        using var app = new App(engine, Items<TicketId>);
        using var db = app.Open();
        using (db.Database.BeginTransaction())
        {
            Assert.Equal(1, db.SaveItem<TicketId>().Value);
        }

        app.Restart();

        Assert.Equal(2, db.NextId<TicketId>().Value);
    }

    [SkippableTheory, MemberData(nameof(Engines.Servers), MemberType = typeof(Engines))]
    public async Task An_abandoned_TransactionScope_gives_no_number_back(Engine engine)
    {
        using var app = new App(engine, Items<TicketId>);
        using (new TransactionScope(TransactionScopeAsyncFlowOption.Enabled))
        {
            using var inScope = app.Open();
            inScope.SaveItem<TicketId>();
            await inScope.AddAsync(new Item<TicketId>());
            await inScope.SaveChangesAsync();
            await app.Source().NextIdAsync<TicketId>();
        }

        app.Restart();

        using var db = app.Open();
        Assert.Equal(4, db.NextId<TicketId>().Value);
        Assert.Empty(db.Set<Item<TicketId>>());
    }

    [SkippableTheory, MemberData(nameof(Engines.Main), MemberType = typeof(Engines))]
    public void A_transaction_that_EF_Core_was_not_told_of_gives_no_number_back(Engine engine)
    {
        using var app = new App(engine, Items<TableTensId>);
        using var db = app.Open();
        db.Database.OpenConnection();
        db.Database.ExecuteSqlRaw("BEGIN");
        var drawn = db.Next<TableTensId>(3);
        db.Database.ExecuteSqlRaw("ROLLBACK");

        var later = db.Next<TableTensId>(3);
        app.Restart();

        AssertDistinct([.. drawn, .. later, .. db.Next<TableTensId>(20)]);
    }

    [SkippableTheory, MemberData(nameof(Engines.All), MemberType = typeof(Engines))]
    public void A_new_row_starts_above_ids_that_the_callers_open_transaction_imported(Engine engine)
    {
        using var app = new App(engine, Items<TicketId>);
        using var db = app.Open();
        using var transaction = db.Database.BeginTransaction();
        db.SaveItem(new TicketId(40));

        Assert.Equal(41, db.SaveItem<TicketId>().Value);
    }

    [SkippableFact]
    public void A_draw_commits_where_MariaDb_has_autocommit_off()
    {
        using var app = new App(Engine.MariaDb, Items<TicketId>);
        using var db = app.Open(app.Database.Options("Pooling=false").AddInterceptors(new SessionSetup("SET autocommit = 0")));

        Assert.Equal([1, 2, 3], db.Next<TicketId>(3));
    }

    [SkippableFact]
    public async Task Racing_draws_succeed_where_PostgreSql_defaults_to_serializable()
    {
        using var app = new App(Engine.PostgreSql, Items<TicketId>);

        var ids = await Race(4, thread =>
        {
            using var db = app.Open($"Options=-c default_transaction_isolation=serializable;Application Name=process{thread}");
            return db.Next<TicketId>(40);
        });

        AssertDistinct(ids);
    }
}
