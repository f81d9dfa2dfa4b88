using System.Data.Common;
using StackExchange.Profiling.Data;

namespace StrongIds.Counters.Tests;

public sealed class NoSpareTests
{
    [SkippableTheory, MemberData(nameof(Engines.Servers), MemberType = typeof(Engines))]
    public async Task Racing_transactions_need_one_connection_each(Engine engine)
    {
        using var app = new App(engine, model =>
        {
            Items<OrderId>(model);
            model.Entity<Item<TicketId>>().ToTable("tickets");
            model.Entity<Item<InvoiceId>>().ToTable("invoices");
        });

        var ids = await Race(4, _ =>
        {
            using var wrapped = new Unclonable(app.Database.Open());
            using var db = app.OpenWithoutSpares();
            db.Database.SetDbConnection(engine == Engine.PostgreSql ? wrapped : wrapped.WrappedConnection);
            using var transaction = db.Database.BeginTransaction();
            string[] saved = [$"{db.SaveItem<OrderId>()}", $"{db.SaveItem<TicketId>()}", $"{db.SaveItem<InvoiceId>()}"];
            transaction.Commit();
            return saved;
        });

        Assert.Equal(12, ids.Distinct().Count());
    }

    [SkippableTheory, MemberData(nameof(Engines.Servers), MemberType = typeof(Engines))]
    public void A_draw_commits_nothing_of_the_callers_and_this_process_reissues_no_number_that_rolled_back(Engine engine)
    {
        using var app = new App(engine, model =>
        {
            Items<TableTensId>(model);
            model.Entity<Item<OrderId>>().ToTable("orders");
        });
        using var db = app.OpenWithoutSpares();
        using var log = new DrawLog();
        using (db.Database.BeginTransaction())
        {
            Assert.Equal((1, 1, 2), (db.SaveItem<TableTensId>().Value, db.NextId<OrderId>().Value, db.NextId<TableTensId>().Value));
            Assert.Empty(app.Database.Query<long>("""SELECT "last_used" FROM "strong_id_counters" """));
        }

        Assert.Empty(app.Database.Query<long>("""SELECT "Id" FROM "items" """));
        Assert.InRange(db.NextId<TableTensId>().Value, 3, 20);
        Assert.Equal(0, log.Rewinds);
    }

    [SkippableTheory, InlineData("commit", 3), InlineData("roll back", 3), InlineData("fail and commit", 3)]
    [InlineData("cut", 21)]
    public void A_block_serves_others_only_once_its_connection_has_committed_a_later_draw(string ending, long next)
    {
        using var app = new App(Engine.PostgreSql, Items<TensId>);
        using ModelContext db = app.OpenWithoutSpares(), other = app.OpenWithoutSpares();
        using var transaction = db.Database.BeginTransaction();

        Assert.Equal([1, 2], db.Next<TensId>(2));
        Assert.Equal(Range(11, 10), other.Next<TensId>(10));
        if (ending == "fail and commit")
        {
            Assert.ThrowsAny<DbException>(() => db.Database.ExecuteSqlRaw("SELECT 1 / 0"));
        }

        if (ending == "cut")
        {
            StressWorker.Connections.Cut(app.Database);
        }

        var error = Record.Exception(ending == "roll back" ? transaction.Rollback : (Action)transaction.Commit);
        transaction.Dispose();
        Assert.Equal(ending == "cut", error is not null);
        Assert.Equal(next, other.NextId<TensId>().Value);
    }

    [SkippableTheory, MemberData(nameof(Engines.LocalServersWithSequences), MemberType = typeof(Engines))]
    public void IdSource_draws_on_the_transactions_connection(Engine engine)
    {
        using var app = new App(engine, Items<ParcelId>);
        using var dataSource = engine.Factory().CreateDataSource($"{app.Database.ConnectionString};Maximum Pool Size=1");
        using var connection = dataSource.OpenConnection();
        using var transaction = connection.BeginTransaction();
        var source = new IdSource(dataSource, new() { SpareConnections = false });

        Assert.Equal([1, 2, 3], Enumerable.Range(0, 3).Select(_ => source.Within(transaction).NextId<ParcelId>().Value));
    }

    [SkippableFact]
    public void A_connection_that_cannot_be_cloned_serves_a_sequence_and_tells_a_counter_row_what_to_do()
    {
        using var app = new App(Engine.PostgreSql, model =>
        {
            Items<OrderId>(model);
            model.Entity<Item<TicketId>>().ToTable("tickets");
        });
        using var wrapped = new Unclonable(app.Database.Open());
        using var db = app.Open(app.Database.Options().UseNpgsql(wrapped));
        using var transaction = db.Database.BeginTransaction();
        using var log = new DrawLog();

        Assert.Equal((1, 2, 2), (db.SaveItem<OrderId>().Value, db.NextId<OrderId>().Value, log.Fallbacks));
        var refusal = Assert.Throws<NotSupportedException>(() => db.NextId<TicketId>());
        Assert.Contains("SpareConnections to false", refusal.Message);
    }

    [SkippableFact]
    public void A_connection_that_is_reading_is_told_what_to_do()
    {
        using var app = new App(Engine.PostgreSql, Items<OrderId>);
        using var reading = app.OpenWithoutSpares();

        var busy = Assert.Throws<InvalidOperationException>(
            () => reading.Database.SqlQueryRaw<int>("SELECT 1").AsEnumerable().Select(_ => reading.NextId<OrderId>()).ToList());

        Assert.Contains("Read a query to its end", busy.Message);
    }

    private sealed class Unclonable(DbConnection connection) : ProfiledDbConnection(connection, profiler: null);
}
