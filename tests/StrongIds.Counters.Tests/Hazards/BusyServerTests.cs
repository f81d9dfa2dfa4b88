using System.Diagnostics;
using System.Transactions;
using Microsoft.Data.SqlClient;
using Microsoft.Extensions.Time.Testing;
using Npgsql;
using StrongIds.StressWorker;

namespace StrongIds.Counters.Tests;

/// <summary>What would make Add stall under load, each without any timing.</summary>
public sealed class BusyServerTests
{
    private static readonly TimeSpan Hang = TimeSpan.FromMinutes(2);

    [SkippableTheory, MemberData(nameof(Engines.LocalServers), MemberType = typeof(Engines))]
    public async Task Add_needs_neither_a_pool_thread_nor_a_pooled_connection(Engine engine)
    {
        using var database = new TestDatabase(engine);
        string[] arguments =
            [typeof(Connections).Assembly.Location, "no-free-thread", $"{engine}", database.ConnectionString];
        var start = new ProcessStartInfo("dotnet", arguments) { RedirectStandardOutput = true };

        // On Linux the runtime itself now and then hands a synchronous read's wake-up to the thread pool.
        start.Environment["DOTNET_SYSTEM_NET_SOCKETS_INLINE_COMPLETIONS"] = "1";
        using var worker = Process.Start(start)!;
        try
        {
            Assert.Equal("saved 80", await worker.StandardOutput.ReadLineAsync().WaitAsync(Hang));
        }
        finally
        {
            worker.Kill();
        }
    }

    [Fact]
    public void A_caller_that_blocks_its_thread_never_stands_behind_one_that_needs_a_pool_thread()
    {
        var held = new HeldCounter(new());
        Waiter awaiting = new(1, CallMode.Async(default)), blocking = new(1, CallMode.Sync);

        held.JoinLine(awaiting);
        held.JoinLine(blocking);

        Assert.True(held.IsFirst(awaiting) && held.IsFirst(blocking));
    }

    [SkippableFact]
    public async Task One_draw_serves_everyone_who_waits_and_takes_no_number_more()
    {
        const int Callers = 30;
        using var app = new App(Engine.PostgreSql, Items<SingleId>);
        var source = app.Source();
        source.NextId<SingleId>();
        using var locker = app.Open();
        using var transaction = locker.Database.BeginTransaction();
        locker.Database.ExecuteSqlRaw("UPDATE strong_id_counters SET last_used = last_used");
        using var log = new DrawLog();

        // Each is in line by the time that its call returns.
        var waiting = Enumerable.Range(0, Callers).Select(_ => source.NextIdAsync<SingleId>().AsTask()).ToList();
        transaction.Commit();

        Assert.Equal(Range(2, Callers), (await Task.WhenAll(waiting)).Select(id => id.Value).Order());
        Assert.Equal(Callers, log.BlockSizes.Sum());

        // On a machine that stands still, a waiter may lose patience and draw for itself.
        Assert.InRange(log.RoundTrips, 2, 2 + log.Waits.Count(seconds => seconds >= 3));
    }

    [SkippableFact]
    public async Task HiLo_draws_as_many_numbers_as_are_waited_for_even_where_they_are_not_contiguous()
    {
        using var app = new App(Engine.PostgreSql, Items<ParcelId>);
        app.Database.Execute("ALTER SEQUENCE parcel_id_seq INCREMENT 2");
        using var db = app.Open();
        using var log = new DrawLog();

        var ids = await db.NextIdsAsync<ParcelId>(250);

        Assert.Equal([.. Range(1, 99), .. Range(200, 100), .. Range(400, 51)], ids.Select(id => id.Value));
        Assert.Equal(1, log.RoundTrips);
    }

    [Fact]
    public void Blocks_grow_however_long_a_draw_takes()
    {
        var (clock, sizer) = (new FakeTimeProvider(), new BlockSizer());
        for (var draw = 0; draw < 30; draw++)
        {
            var size = sizer.Next(clock, isBusy: false);
            clock.Advance(TimeSpan.FromSeconds(5));
            sizer.Received(clock, size);
        }

        Assert.Equal(BlockSizer.Largest, sizer.Size);
    }

    [SkippableTheory, MemberData(nameof(Engines.LocalServersWithSequences), MemberType = typeof(Engines))]
    public void On_a_full_server_a_sequence_is_drawn_on_the_callers_connection_and_a_row_is_refused(Engine engine)
    {
        using var app = Account.NewApp(engine, OrdersAndTickets);
        using var db = app.Open(LimitedAccount(app, connections: 1).Settings);
        using var transaction = db.Database.BeginTransaction();
        using var log = new DrawLog();

        Assert.Equal([1, 2, 3], db.Next<OrderId>(3));
        Assert.Equal(3, log.Fallbacks);
        Assert.Contains("smaller than the server's limit", Assert.Throws<InvalidOperationException>(
            () => db.NextId<TicketId>()).Message);
    }

    [SkippableTheory, MemberData(nameof(Engines.LocalServersWithSequences), MemberType = typeof(Engines))]
    public void The_spare_connection_makes_room_when_the_application_is_refused_one(Engine engine)
    {
        using var app = Account.NewApp(engine, OrdersAndTickets);
        var settings = LimitedAccount(app, connections: 2).Settings;
        using ModelContext first = app.Open(settings), second = app.Open(settings);
        using var transaction = first.Database.BeginTransaction();
        using var log = new DrawLog();

        // Each draw keeps the spare connection from going idle.
        for (var attempt = 0; attempt < 1000 && Record.Exception(Draw) is not null; attempt++)
        {
            Thread.Sleep(10);
        }

        Assert.Equal(System.Data.ConnectionState.Open, second.Database.GetDbConnection().State);

        void Draw()
        {
            app.State().DropUnissued();
            first.NextId<OrderId>();
            second.Database.OpenConnection();
        }
    }

    [SkippableTheory, MemberData(nameof(Engines.LocalServersWithSequences), MemberType = typeof(Engines))]
    public void Without_spares_a_busy_counter_is_drawn_between_transactions(Engine engine)
    {
        using var app = new App(engine, OrdersAndTickets, options => options.TimeProvider = new FakeTimeProvider());
        using var log = new DrawLog();
        List<(long Order, long Ticket)> ids = [];
        for (var request = 0; request < 100; request++)
        {
            using var db = app.OpenWithoutSpares();
            using var transaction = db.Database.BeginTransaction();
            ids.Add((db.SaveItem<OrderId>().Value, db.SaveItem<TicketId>().Value));
            transaction.Commit();
        }

        Assert.Equal(Range(1, 100).Zip(Range(1, 100)), ids);
        Assert.Equal(2 * 17, log.Waits.Length);
    }

    [SkippableFact]
    public void Drawing_ahead_commits_nothing_that_the_caller_left_open()
    {
        using var app = new App(Engine.MariaDb, Items<TableTensId>);
        using var db = app.OpenWithoutSpares();
        db.Database.OpenConnection();
        db.Database.ExecuteSqlRaw("BEGIN");
        db.Database.ExecuteSql($"INSERT INTO items (Id) VALUES ({db.NextId<TableTensId>().Value})");

        db.Database.CloseConnection();

        Assert.Empty(app.Database.Query<long>("SELECT Id FROM items"));
        Assert.NotEmpty(app.Database.Query<long>("SELECT last_used FROM strong_id_counters"));
    }

    [SkippableTheory, InlineData(Engine.PostgreSql, true), InlineData(Engine.PostgreSql, false)]
    [InlineData(Engine.MariaDb, true), InlineData(Engine.MariaDb, false)]
    public void Drawing_ahead_leaves_an_enlisted_transaction_alone(Engine engine, bool isEfCoreTold)
    {
        using var app = new App(engine, Items<TableTensId>);
        using var db = app.OpenWithoutSpares();
        using var transaction = new CommittableTransaction();
        db.Database.OpenConnection();
        if (isEfCoreTold)
        {
            db.Database.EnlistTransaction(transaction);
        }
        else
        {
            db.Database.GetDbConnection().EnlistTransaction(transaction);
        }

        db.SaveItem<TableTensId>();
        db.Database.CloseConnection();
        transaction.Commit();

        Assert.Equal([1], app.Database.Query<long>("""SELECT "Id" FROM items"""));
    }

    [SkippableTheory, MemberData(nameof(Engines.LocalServers), MemberType = typeof(Engines))]
    public void IdSource_draws_while_its_caller_holds_the_last_pooled_connection(Engine engine)
    {
        using var app = new App(engine, Items<TicketId>);
        var settings = $"{app.Database.ConnectionString};Maximum Pool Size=1";
        using var dataSource = engine.Factory().CreateDataSource(settings);
        var source = new IdSource(dataSource);
        source.CreateCounter<TicketId>();
        using var connection = dataSource.OpenConnection();
        using var transaction = connection.BeginTransaction();

        Assert.Equal((1, 2), (source.NextId<TicketId>().Value, source.Within(transaction).NextId<TicketId>().Value));
    }

    [SkippableFact]
    public void A_spare_connection_goes_to_the_primary_among_several_hosts()
    {
        using var app = Account.NewApp(Engine.PostgreSql, Items<OrderId>);
        var settings = new NpgsqlConnectionStringBuilder(app.Database.ConnectionString);
        settings.Host = $"127.0.0.1:{settings.Port},localhost:{settings.Port}";
        using var hosts = new NpgsqlDataSourceBuilder(settings.ConnectionString).BuildMultiHost();
        using var like = hosts.WithTargetSession(TargetSessionAttributes.Primary).CreateConnection();

        using var spare = CallMode.Wait(
            Dialects.Of(DatabaseKind.PostgreSql).Driver.SeparateAsync(like, null, poolSize: 1, CallMode.Sync))!;

        Assert.Equal("primary", new NpgsqlConnectionStringBuilder(spare.ConnectionString).TargetSessionAttributes);
    }

    [Theory]
    [InlineData("User ID=shop", "User ID=shop", null)]
    [InlineData("User ID=shop", "User ID=other;Password=secret", null)]
    [InlineData("User ID=shop", "UID=shop;PWD=secret", "secret")]
    [InlineData("User ID=shop;Password=secret", null, "secret")]
    [InlineData("Integrated Security=true", null, "")]
    public void No_spare_connection_logs_in_without_the_password(string shown, string? configured, string? password)
    {
        using var like = new SqlConnection($"Server=127.0.0.1;{shown}");

        using var spare = CallMode.Wait(
            Dialects.Of(DatabaseKind.SqlServer).Driver.SeparateAsync(like, configured, poolSize: 1, CallMode.Sync));

        var settings = spare is null ? null : new SqlConnectionStringBuilder(spare.ConnectionString);
        Assert.Equal(password, settings?.Password);
    }

    private static Account LimitedAccount(App app, int connections)
    {
        var isPostgreSql = app.Database.Engine == Engine.PostgreSql;
        var account = new Account(app, isPostgreSql ? "postgres" : $"ALL ON {app.State().Name}.*");
        app.Database.Execute(isPostgreSql
            ? $"ALTER ROLE {account.Name} CONNECTION LIMIT {connections}"
            : $"ALTER USER {account.Name}@localhost WITH MAX_USER_CONNECTIONS {connections}");
        return account;
    }

    private static void OrdersAndTickets(ModelBuilder model)
    {
        Items<OrderId>(model);
        model.Entity<Item<TicketId>>().ToTable("tickets");
    }
}

[StrongId(Kind.Table, BlockSize = 1)]
public readonly partial struct SingleId;
