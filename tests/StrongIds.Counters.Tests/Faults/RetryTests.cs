using System.Data;
using System.Data.Common;
using Microsoft.EntityFrameworkCore.Diagnostics;
using StrongIds.StressWorker;

namespace StrongIds.Counters.Tests;

public sealed class RetryTests
{
    [SkippableTheory, InlineData(Engine.PostgreSql, true), InlineData(Engine.PostgreSql, false)]
    [InlineData(Engine.MariaDb, true), InlineData(Engine.MariaDb, false)]
    public void A_fault_while_a_graph_is_added_is_retried_and_loses_no_line(Engine engine, bool isInsideExecute)
    {
        using var shop = new Shop(engine);
        using var db = shop.Open(retries: true);
        var (wallet, basket) = (db.Find<Wallet>(1)!, new Basket());
        var fault = shop.IsRetried(Fault.CutBefore) ? Fault.CutBefore : Fault.Deadlock;
        shop.Proxy.Arm(sql => sql.Contains("SELECT MAX("), fault);
        void Buy()
        {
            wallet.Balance = Shop.OpeningBalance - 1;
            db.Add(basket);
            db.SaveChanges();
        }

        (isInsideExecute ? () => db.Database.CreateExecutionStrategy().Execute(Buy) : (Action)Buy)();

        Assert.NotNull(shop.Proxy.Struck);
        Assert.Equal((1, 2, 1), (shop.Column("baskets").Count, shop.Column("lines").Count, shop.Debited));
    }

    [SkippableTheory, InlineData(false), InlineData(true)]
    public void A_graph_that_could_not_be_added_whole_is_never_saved_in_part(bool tracksOthers)
    {
        using var shop = new Shop(Engine.PostgreSql);
        using var db = shop.Open();
        _ = tracksOthers ? db.Find<Wallet>(1) : null;
        var basket = new Basket();
        shop.Proxy.Arm(sql => sql.Contains("last_used"), Fault.Timeout);
        Assert.ThrowsAny<DbException>(() => db.Add(basket));

        if (tracksOthers)
        {
            db.Add(basket);
            var refusal = Assert.Throws<InvalidOperationException>(() => db.SaveChanges());
            Assert.Contains("ChangeTracker.Clear()", refusal.Message);
            db.ChangeTracker.Clear();
        }

        Assert.Equal(0, db.SaveChanges());
        db.Add(basket);
        Assert.Equal(3, db.SaveChanges());
    }

    [SkippableTheory, InlineData(Engine.PostgreSql, "same"), InlineData(Engine.MariaDb, "same")]
    [InlineData(Engine.PostgreSql, "new"), InlineData(Engine.MariaDb, "new")]
    [InlineData(Engine.PostgreSql, "savepoint")]
    public void A_number_that_a_rollback_gave_back_is_taken_again_when_its_row_is_saved(Engine engine, string context)
    {
        using var app = new App(engine, Items<TicketId>);
        using ModelContext first = app.OpenWithoutSpares(), fresh = app.OpenWithoutSpares();
        var ticket = new Item<TicketId>();
        var transaction = first.Database.BeginTransaction();
        transaction.CreateSavepoint("before");
        first.Add(ticket);
        (context == "savepoint" ? () => transaction.RollbackToSavepoint("before") : (Action)transaction.Dispose)();

        var second = context == "new" ? fresh : first;
        using var again = second.Database.CurrentTransaction ?? second.Database.BeginTransaction();
        second.Add(ticket);
        second.SaveChanges();
        again.Commit();

        Assert.Equal([ticket.Id.Value], app.Database.Query<long>("SELECT last_used FROM strong_id_counters"));
    }

    [SkippableFact]
    public void A_new_counter_row_locks_nothing_in_a_serializable_transaction()
    {
        using var app = new App(Engine.MariaDb, Clients);
        using ModelContext first = app.Open("Default Command Timeout=20"), second = app.Open();
        using var one = first.Database.BeginTransaction(IsolationLevel.Serializable);
        using var other = second.Database.BeginTransaction(IsolationLevel.Serializable);

        // Two scans of the empty table would each lock the gap that the other's insert needs.
        first.Add(new Client { Organisation = "a" });
        second.Add(new Client { Organisation = "b" });

        Assert.Equal((1, 1), (first.SaveChanges(), second.SaveChanges()));
    }

    [SkippableFact]
    public void An_error_in_a_scan_on_the_callers_connection_reaches_the_caller()
    {
        using var shop = new Shop(Engine.PostgreSql);
        using var db = shop.Open();
        using var transaction = db.Database.BeginTransaction();
        db.Add(new BasketLine { Id = new(40) });
        db.SaveChanges();
        shop.Proxy.Arm(sql => sql.StartsWith("SELECT MAX", StringComparison.Ordinal), Fault.Deadlock);

        Assert.Equal("40P01", Assert.ThrowsAny<DbException>(() => db.Add(new BasketLine())).SqlState);
    }

    [SkippableTheory, MemberData(nameof(Engines.LocalServersWithSequences), MemberType = typeof(Engines))]
    public void A_spare_connection_that_was_cut_while_idle_is_replaced_unseen(Engine engine)
    {
        using var app = new App(engine, Items<TicketId>);
        using var log = new DrawLog();
        long Save()
        {
            using var db = app.Open();
            using var transaction = db.Database.BeginTransaction();
            return db.SaveItem<TicketId>().Value;
        }

        Save();
        Connections.Cut(app.Database);

        Assert.Equal((2, 0), (Save(), log.Fallbacks));
    }

    [SkippableFact]
    public void Counters_that_the_callers_open_transaction_has_made_are_drawn_in_it()
    {
        using var database = new TestDatabase(Engine.PostgreSql);
        using var db = new ModelContext(database.Options().UseStrongIds(), Shop.Model);
        using var transaction = db.Database.BeginTransaction();
        db.Database.EnsureCreated();

        db.Add(new Basket());

        Assert.Equal(3, db.SaveChanges());
    }

    [Fact]
    public void A_gapless_save_in_a_transaction_of_ours_takes_no_savepoint_whose_failure_EF_Core_would_hide()
    {
        using var app = new App(Engine.Sqlite, Items<InvoiceId>);
        var savepoints = 0;
        var options = app.Database.Options().LogTo(_ => savepoints++, [RelationalEventId.CreatedTransactionSavepoint]);
        using var db = app.Open(options);

        db.SaveItem<InvoiceId>();
        Assert.Equal(0, savepoints);

        using var callers = db.Database.BeginTransaction();
        db.SaveItem<InvoiceId>();
        Assert.Equal(1, savepoints);
    }

    [SkippableFact]
    public void The_isolation_level_can_still_be_set_after_Add()
    {
        using var shop = new Shop(Engine.PostgreSql);
        using var db = shop.App.Open();
        using var transaction = db.Database.BeginTransaction();
        db.Add(new Basket());

        db.Database.ExecuteSqlRaw("SET TRANSACTION ISOLATION LEVEL SERIALIZABLE");

        Assert.Equal(3, db.SaveChanges());
    }

    [SkippableFact]
    public void A_sequence_that_each_session_caches_is_not_taken_for_one_that_went_back()
    {
        using var app = new App(Engine.PostgreSql, Items<OrderId>);
        app.Database.Execute("ALTER SEQUENCE order_id_seq CACHE 50");
        using var log = new DrawLog();
        using var idle = app.Open("No Reset On Close=true");
        using var holder = app.Open("No Reset On Close=true");

        // Holding the pool's first connection sends the next draw to a second, and letting go brings the first back.
        var ids = idle.Next<OrderId>(1).ToList();
        holder.Database.OpenConnection();
        ids.AddRange(idle.Next<OrderId>(1));
        holder.Database.CloseConnection();
        ids.AddRange(idle.Next<OrderId>(4));

        AssertDistinct(ids);
        Assert.Equal(0, log.Rewinds);
    }
}
