using System.Data.Common;
using Microsoft.EntityFrameworkCore.Diagnostics;
using Npgsql;

namespace StrongIds.Counters.Tests;

public sealed class SpareConnectionTests
{
    [SkippableTheory, InlineData(10), InlineData(1)]
    public async Task A_password_that_is_slow_and_only_asynchronous_is_waited_for(int poolSize)
    {
        using var app = Account.NewApp(Engine.PostgreSql, Items<OrderId>);
        var account = new Account(app, "USAGE ON order_id_seq");
        account.RequirePassword("right");
        var builder = new NpgsqlDataSourceBuilder($"{app.Database.ConnectionString};{account.Settings};Maximum Pool Size={poolSize}");
        var delay = 0;
        builder.UsePasswordProvider(_ => throw new NotSupportedException(), async (_, cancellation) =>
        {
            await Task.Delay(delay, cancellation);
            return "right";
        });
        await using var dataSource = builder.Build();
        using var db = app.Open(app.Database.Options().UseNpgsql((string?)null).UseNpgsql(dataSource));
        await using var transaction = await db.Database.BeginTransactionAsync();
        delay = 1200;

        Assert.Equal(1, (await db.NextIdAsync<OrderId>()).Value);
    }

    [SkippableFact]
    public void A_connection_outside_a_full_pool_takes_the_role_that_the_data_source_set()
    {
        using var app = Account.NewApp(Engine.PostgreSql, Items<OrderId>);
        Account worker = new(app, "USAGE ON order_id_seq"), login = new(app, worker.Name);
        app.Database.Execute($"ALTER ROLE {login.Name} NOINHERIT");
        var builder = new NpgsqlDataSourceBuilder($"{app.Database.ConnectionString};{login.Settings};Maximum Pool Size=1");
        builder.UsePhysicalConnectionInitializer(
            connection => new NpgsqlCommand($"SET ROLE {worker.Name}", connection).ExecuteNonQuery(),
            connection => new NpgsqlCommand($"SET ROLE {worker.Name}", connection).ExecuteNonQueryAsync());
        using var dataSource = builder.Build();
        using var db = app.Open(app.Database.Options().UseNpgsql((string?)null).UseNpgsql(dataSource));
        using var transaction = db.Database.BeginTransaction();

        Assert.Equal(1, db.NextId<OrderId>().Value);
    }

    [SkippableTheory, InlineData("sync"), InlineData("async"), InlineData("failing")]
    public async Task An_interceptor_can_reset_what_it_set_on_a_spare_connection(string draw)
    {
        using var app = Account.NewApp(Engine.PostgreSql, Items<OrderId>);
        var role = new RoleWhileOpen(new Account(app, draw == "failing" ? [] : ["USAGE ON order_id_seq"]).Name);
        using (var db = app.Open(app.Database.Options("No Reset On Close=true").AddInterceptors(role)))
        {
            using var transaction = db.Database.BeginTransaction();
            var error = await Record.ExceptionAsync(
                async () => _ = draw == "async" ? await db.NextIdAsync<OrderId>() : db.NextId<OrderId>());
            Assert.Equal(draw == "failing", error is not null);
        }

        using ModelContext first = app.Open("No Reset On Close=true"), second = app.Open("No Reset On Close=true");
        first.Database.OpenConnection();
        second.Database.OpenConnection();
        Assert.All([first, second], db => Assert.Equal(["postgres"], db.Database.SqlQueryRaw<string>("SELECT current_user::text")));
        Assert.Equal(2, role.Closed);
    }

    [SkippableFact]
    public void A_wrong_password_for_the_user_carpool_is_not_taken_for_a_full_pool()
    {
        using var app = Account.NewApp(Engine.PostgreSql, Items<TicketId>);
        var account = new Account(app);
        account.RequirePassword("old");
        using var db = app.Open($"{account.Settings};Password=old");
        using var transaction = db.Database.BeginTransaction();
        account.RequirePassword("new");
        using var dataSource = NpgsqlDataSource.Create($"{app.Database.ConnectionString};{account.Settings};Password=old");

        Assert.Equal("28P01", Assert.Throws<PostgresException>(() => db.NextId<TicketId>()).SqlState);
        Assert.Equal("28P01", Assert.Throws<PostgresException>(() => new IdSource(dataSource).NextId<TicketId>()).SqlState);
    }

    [SkippableTheory, MemberData(nameof(Engines.LocalServers), MemberType = typeof(Engines))]
    public void A_draw_does_not_hide_that_the_callers_transaction_was_lost(Engine engine)
    {
        using var app = new App(engine, Items<TicketId>);
        using var db = app.Open("Pooling=false");
        db.Database.BeginTransaction();
        StressWorker.Connections.Cut(app.Database);

        Assert.ThrowsAny<DbException>(() => db.SaveItem<TicketId>());
        Assert.Empty(app.Database.Query<long>("""SELECT "Id" FROM "items" """));
    }

    private sealed class RoleWhileOpen(string role) : DbConnectionInterceptor
    {
        public int Closed { get; private set; }

        public override void ConnectionOpened(DbConnection connection, ConnectionEndEventData eventData) =>
            new SessionSetup($"SET ROLE {role}").ConnectionOpened(connection, eventData);

        public override Task ConnectionOpenedAsync(
            DbConnection connection, ConnectionEndEventData eventData, CancellationToken cancellationToken = default)
        {
            ConnectionOpened(connection, eventData);
            return Task.CompletedTask;
        }

        public override InterceptionResult ConnectionClosing(
            DbConnection connection, ConnectionEventData eventData, InterceptionResult result)
        {
            new SessionSetup("RESET ROLE").ConnectionOpened(connection, null!);
            return result;
        }

        public override ValueTask<InterceptionResult> ConnectionClosingAsync(
            DbConnection connection, ConnectionEventData eventData, InterceptionResult result) =>
            new(ConnectionClosing(connection, eventData, result));

        public override void ConnectionClosed(DbConnection connection, ConnectionEndEventData eventData) => Closed++;

        public override Task ConnectionClosedAsync(DbConnection connection, ConnectionEndEventData eventData)
        {
            Closed++;
            return Task.CompletedTask;
        }
    }
}
