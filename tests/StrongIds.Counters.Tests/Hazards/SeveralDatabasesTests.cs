using System.Data.Common;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore.Diagnostics;

namespace StrongIds.Counters.Tests;

public sealed class SeveralDatabasesTests
{
    [SkippableTheory, MemberData(nameof(Engines.All), MemberType = typeof(Engines))]
    public void Blocks_are_kept_for_each_database(Engine engine)
    {
        using var first = new App(engine, Items<TensId>);
        using var second = new App(engine, Items<TensId>);

        var issued = new[] { first, second, first, second }.Select(app =>
        {
            using var db = app.Open();
            return db.SaveItem<TensId>().Value;
        });

        Assert.Equal([1, 1, 2, 2], issued);
    }

    [Theory]
    [InlineData("Data Source=:memory:")]
    [InlineData("Data Source=:memory:;Cache=Shared")]
    [InlineData("Data Source=")]
    [InlineData("Data Source=private;Mode=Memory")]
    [InlineData("Data Source=file:private?mode=memory")]
    public void Each_private_sqlite_database_is_its_own(string connectionString)
    {
        using var first = OpenSqlite(connectionString);
        using var second = OpenSqlite(connectionString);

        Assert.Equal([1, 1, 2, 2], new[] { first, second, first, second }.Select(db => db.SaveItem<TensId>().Value));
    }

    [Fact]
    public void Connections_to_one_shared_memory_database_share_its_block()
    {
        var connectionString = $"Data Source={Guid.NewGuid()};Mode=Memory;Cache=Shared";
        using var first = OpenSqlite(connectionString);
        using var second = OpenSqlite(connectionString);

        Assert.Equal([1, 2, 3], new[] { first, second, first }.Select(db => db.SaveItem<TensId>().Value));
    }

    [Fact]
    public void A_memory_database_takes_its_blocks_with_it_when_its_connection_closes()
    {
        using var connection = new SqliteConnection("Data Source=:memory:");
        using var db = new ModelContext(new DbContextOptionsBuilder().UseEngine(Engine.Sqlite, "").UseSqlite(connection).UseStrongIds(), Items<TensId>);
        var script = db.Database.GenerateCreateScript();
        long FirstIdOfNewDatabase()
        {
            connection.Close();
            connection.Open();
            db.Database.ExecuteSqlRaw(script);
            return db.NextId<TensId>().Value;
        }

        Assert.Equal([1, 1], new[] { FirstIdOfNewDatabase(), FirstIdOfNewDatabase() });
    }

    [SkippableTheory, MemberData(nameof(Engines.All), MemberType = typeof(Engines))]
    public async Task A_database_that_is_deleted_and_created_again_drops_its_blocks(Engine engine)
    {
        Skip.If(engine == Engine.Oracle, "Oracle's provider does not create databases.");
        using var app = new App(engine, Items<TensId>);
        using var db = app.Open();
        using var otherRoute = app.Open(engine == Engine.Sqlite ? "Default Timeout=29" : "Pooling=false");
        db.NextId<TensId>();
        otherRoute.NextId<TensId>();

        await db.Database.EnsureDeletedAsync();
        await db.Database.EnsureCreatedAsync();

        Assert.Equal(1, otherRoute.NextId<TensId>().Value);
        Assert.Equal(engine == Engine.Sqlite ? 2 : 11, db.NextId<TensId>().Value);
    }

    [SkippableTheory, MemberData(nameof(Engines.LocalServers), MemberType = typeof(Engines))]
    public void ChangeDatabase_is_followed_also_by_the_spare_connection(Engine engine)
    {
        using var first = new App(engine, Items<TensId>);
        using var second = new App(engine, Items<TensId>);
        using var other = second.Open();
        using var db = first.Open();
        db.Next<TensId>(15);

        db.Database.OpenConnection();
        db.Database.GetDbConnection().ChangeDatabase(other.Database.GetDbConnection().Database);

        Assert.Equal(1, db.NextId<TensId>().Value);
    }

    [SkippableTheory, MemberData(nameof(Engines.Main), MemberType = typeof(Engines))]
    public void Blocks_follow_an_interceptor_that_chooses_the_database_as_the_connection_opens(Engine engine)
    {
        using var first = new App(engine, Items<TensId>);
        using var second = new App(engine, Items<TensId>);

        var issued = new[] { first, second, first, second }.Select(tenant =>
        {
            using var db = first.Open(first.Database.Options().AddInterceptors(new Redirect(tenant.Database.ConnectionString)));
            return db.SaveItem<TensId>().Value;
        });

        Assert.Equal([1, 1, 2, 2], issued);
    }

    [SkippableFact]
    public void Blocks_follow_an_interceptor_that_chooses_the_schema()
    {
        using var app = new App(Engine.PostgreSql, Items<TensId>);
        app.Database.Execute("CREATE SCHEMA tenant; CREATE SEQUENCE tenant.tens_id_seq START 500");

        var issued = "public tenant public tenant".Split(' ').Select((schema, index) =>
        {
            using var db = app.Open(app.Database.Options().AddInterceptors(new SessionSetup($"SET search_path = {schema}")));
            using var transaction = index < 2 ? null : db.Database.BeginTransaction();
            return db.NextId<TensId>().Value;
        });

        Assert.Equal([1, 500, 2, 501], issued);
    }

    private static ModelContext OpenSqlite(string connectionString)
    {
        var db = new ModelContext(new DbContextOptionsBuilder().UseEngine(Engine.Sqlite, connectionString).UseStrongIds(), Items<TensId>);
        db.Database.OpenConnection();
        db.Database.EnsureCreated();
        return db;
    }

    private sealed class Redirect(string connectionString) : DbConnectionInterceptor
    {
        public override InterceptionResult ConnectionOpening(DbConnection connection, ConnectionEventData eventData, InterceptionResult result)
        {
            connection.ConnectionString = connectionString;
            return result;
        }
    }
}
