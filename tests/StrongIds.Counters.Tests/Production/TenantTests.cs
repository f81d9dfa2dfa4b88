using System.Data.Common;
using System.Transactions;
using Microsoft.EntityFrameworkCore.Diagnostics;
using Npgsql;

namespace StrongIds.Counters.Tests;

/// <summary>Tenant a counts from 1,000 and tenant "B b" from 5,000, so an ID shows whose counter gave it.</summary>
public sealed class TenantTests
{
    internal const string A = "a", B = "\"B b\"";

    [SkippableTheory, InlineData(false), InlineData(true)]
    public void One_context_can_serve_tenants_in_turn(bool inTransactions)
    {
        using var app = Tenants();
        var tenant = new TenantChoice();
        using var db = app.Open(app.Database.Options().AddInterceptors(tenant));

        long[] Draw(string schema, int count)
        {
            tenant.Sql = $"SET search_path = {schema}";
            using var transaction = inTransactions ? db.Database.BeginTransaction() : null;
            return db.Next<OrderId>(count);
        }

        var (first, second, third) = (Draw(A, 40), Draw(B, 100), Draw(A, 60));

        Assert.Equal(Range(1000, 100), first.Concat(third));
        Assert.Equal(Range(5000, 100), second);
    }

    [SkippableTheory, InlineData(true), InlineData(false)]
    public void Entities_that_wait_for_one_save_ask_once_and_the_next_tenants_ask_again(bool isSaved)
    {
        using var app = Tenants();
        var tenant = new TenantChoice { Sql = $"SET search_path = {A}" };
        using var db = app.Open(app.Database.Options().AddInterceptors(tenant));

        long[] first = [db.AddItem<TensId>().Value, db.AddItem<TensId>().Value, db.AddItem<TensId>().Value];
        var openings = tenant.Openings;
        (isSaved ? () => db.SaveChanges() : (Action)db.ChangeTracker.Clear)();
        tenant.Sql = $"SET search_path = {B}";

        Assert.Equal([1000, 1001, 1002, 5000], [.. first, db.SaveItem<TensId>().Value]);
        Assert.Equal(1, openings);
    }

    [SkippableFact]
    public void One_context_can_serve_MariaDb_databases_in_turn()
    {
        using var first = new App(Engine.MariaDb, Items<TensId>);
        using var second = new App(Engine.MariaDb, Items<TensId>);
        var tenant = new TenantChoice();
        using var db = first.Open(first.Database.Options().AddInterceptors(tenant));

        var issued = new[] { first, second, first, second }.Select((app, index) =>
        {
            tenant.Sql = $"USE {app.State().Name}";
            using var transaction = index == 1 ? db.Database.BeginTransaction() : null;
            return db.NextId<TensId>().Value;
        });

        Assert.Equal([1, 1, 2, 2], issued);
    }

    [SkippableFact]
    public async Task A_search_path_set_by_hand_is_followed()
    {
        using var app = Tenants();
        using var db = app.Open();
        db.NextId<TensId>();
        db.Database.OpenConnection();

        var issued = new[] { A, B, "DEFAULT", A }.Select(schema =>
        {
            Run(db.Database.GetDbConnection(), $"SET search_path = {schema}");
            return (db.SaveItem<TensId>().Value, db.NextId<TableTensId>().Value);
        }).ToList();
        db.SaveItem(new TensId(2000));
        await db.Database.AdvanceStrongIdsAsync();

        Assert.Equal([(1000, 1000), (5000, 5000), (2, 1), (1001, 1001)], issued);
        Assert.Equal(2001, db.NextId<TensId>().Value);
    }

    [SkippableFact]
    public void A_path_set_for_one_transaction_is_followed_and_stays_on_no_pooled_connection()
    {
        using var app = Tenants();
        using var db = app.Open("No Reset On Close=true");
        using (db.Database.BeginTransaction())
        {
            db.Database.ExecuteSqlRaw("SET LOCAL search_path = a");
            Assert.Equal(1000, db.NextId<TensId>().Value);
        }

        using (new TransactionScope())
        {
            db.Database.ExecuteSqlRaw("""SET LOCAL search_path = "B b" """);
            Assert.Equal(5000, db.SaveItem<TensId>().Value);
        }

        using var other = app.Open("No Reset On Close=true");
        db.Database.OpenConnection();
        other.Database.OpenConnection();
        Assert.Equal((1, 2), (db.NextId<TensId>().Value, other.NextId<TensId>().Value));
    }

    [SkippableFact]
    public void Data_sources_with_one_connection_string_keep_their_own_blocks()
    {
        using var app = Tenants();
        using NpgsqlDataSource a = DataSourceFor(app, A), b = DataSourceFor(app, B);

        var issued = new[] { a, b, a, b }.SelectMany(source =>
        {
            using var db = app.Open(app.Database.Options().UseNpgsql((string?)null).UseNpgsql(source));
            using var connection = source.CreateConnection();
            using var given = app.Open(app.Database.Options().UseNpgsql(connection));
            return new[] { db.NextId<TensId>().Value, given.NextId<TensId>().Value, new IdSource(source).NextId<TensId>().Value };
        });

        Assert.Equal([.. Range(1000, 3), .. Range(5000, 3), .. Range(1003, 3), .. Range(5003, 3)], issued);
    }

    [SkippableFact]
    public void IdSource_follows_a_data_source_that_routes_each_connection_and_a_transactions_own_path()
    {
        using var app = Tenants();
        using var routing = new RoutingSource(app.Database.ConnectionString);
        var source = new IdSource(routing);

        var issued = new[] { A, B, A }.Select(schema =>
        {
            routing.Schema = schema;
            return source.NextId<TensId>().Value;
        }).ToList();
        using var connection = app.Database.Open();
        using var transaction = connection.BeginTransaction();
        Run(connection, $"SET LOCAL search_path = {B}");

        Assert.Equal([1000, 5000, 1001], issued);
        Assert.Equal(5000, app.Source().StoredIn<TableTensId>("rows", "Id").Within(transaction).NextId<TableTensId>().Value);
    }

    [SkippableFact]
    public void An_id_taken_while_the_connection_reads_is_not_saved_to_another_tenant()
    {
        using var app = Tenants();
        using var db = app.Open();
        db.Database.OpenConnection();
        db.Database.ExecuteSqlRaw("SET search_path = a");
        void AddWhileReading(DbContext context)
        {
            foreach (var _ in context.Database.SqlQueryRaw<int>("SELECT 1"))
            {
                context.AddItem<TensId>();
            }
        }

        AddWhileReading(db);
        var error = Assert.Throws<InvalidOperationException>(() => db.SaveChanges());

        Assert.Contains("after the query has been read to its end", error.Message);

        // Once the connection has answered, that answer serves while it reads.
        using var asked = app.Open();
        asked.Database.OpenConnection();
        asked.Database.ExecuteSqlRaw("SET search_path = a");
        asked.SaveItem<TensId>();
        AddWhileReading(asked);
        asked.SaveChanges();
        Assert.Equal([1000, 1001], app.Database.Query<long>("""SELECT "Id" FROM a.items ORDER BY 1"""));
    }

    internal static void Run(DbConnection connection, string sql)
    {
        using var command = connection.CreateCommand();
        command.CommandText = sql;
        command.ExecuteNonQuery();
    }

    internal static App Tenants()
    {
        var app = new App(Engine.PostgreSql, Model);
        using var db = app.Open();
        foreach (var (schema, start) in new[] { (A, 1000), (B, 5000) })
        {
            app.Database.Execute($"""
                CREATE SCHEMA {schema}; SET search_path = {schema}; {db.Database.GenerateCreateScript()}
                ALTER SEQUENCE order_id_seq RESTART {start}; ALTER SEQUENCE tens_id_seq RESTART {start};
                INSERT INTO rows ("Id") VALUES ({start - 1})
                """);
        }

        return app;
    }

    private static void Model(ModelBuilder model)
    {
        Items<TensId>(model);
        model.Entity<Item<OrderId>>().ToTable("orders");
        model.Entity<Item<TableTensId>>().ToTable("rows");
    }

    internal static NpgsqlDataSource DataSourceFor(App app, string schema) =>
        new NpgsqlDataSourceBuilder($"{app.Database.ConnectionString};No Reset On Close=true").UsePhysicalConnectionInitializer(
            connection => Run(connection, $"SET search_path = {schema}"),
            connection => new NpgsqlCommand($"SET search_path = {schema}", connection).ExecuteNonQueryAsync()).Build();

    private sealed class TenantChoice : DbConnectionInterceptor
    {
        public string Sql { get; set; } = "";

        public int Openings { get; private set; }

        public override void ConnectionOpened(DbConnection connection, ConnectionEndEventData eventData)
        {
            Openings++;
            Run(connection, Sql);
        }
    }

    private sealed class RoutingSource(string connectionString) : DbDataSource
    {
        public string Schema { get; set; } = "";

        public override string ConnectionString => connectionString;

        protected override DbConnection CreateDbConnection() => new NpgsqlConnection(connectionString);

        protected override DbConnection OpenDbConnection()
        {
            var connection = base.OpenDbConnection();
            Run(connection, $"SET search_path = {Schema}");
            return connection;
        }
    }
}
