using NHibernate.Cfg;
using NHibernate.Dialect;
using NHibernate.Driver;

namespace StrongIds.Counters.Tests;

public sealed partial class SideBySideTests
{
    private const int RowsForEachWriter = 300;

    [SkippableTheory, MemberData(nameof(Engines.Main), MemberType = typeof(Engines))]
    public async Task It_shares_a_table_and_its_hi_value_with_NHibernates_hilo(Engine engine)
    {
        using var app = new App(engine, Items<LegacyId>);
        app.Database.Execute("CREATE TABLE hibernate_unique_key (next_hi BIGINT)");
        app.Database.Execute("INSERT INTO hibernate_unique_key VALUES (1)");
        using var hibernate = BuildHibernate(engine);

        var ids = await Race(4, writer => Enumerable.Range(0, RowsForEachWriter).Select(_ =>
        {
            if (writer % 2 == 0)
            {
                using var db = app.Open();
                return db.SaveItem<LegacyId>().Value;
            }

            using var session = hibernate.OpenSession();
            var id = (long)session.Save(new HibernateItem());
            session.Flush();
            return id;
        }));

        AssertDistinct(ids);
        Assert.Equal(10, ids.Min());
        Assert.Equal([4 * RowsForEachWriter], app.Database.Query<int>("""SELECT COUNT(*) FROM "items" """));

        NHibernate.ISessionFactory BuildHibernate(Engine engine) => new Configuration()
            .DataBaseIntegration(database =>
            {
                database.ConnectionString = app.Database.ConnectionString;
                database.KeywordsAutoImport = Hbm2DDLKeyWords.None;
                (engine switch
                {
                    Engine.Sqlite => (Action)(() => Use<SQLiteDialect, SqliteDriver>(database)),
                    Engine.PostgreSql => () => Use<PostgreSQL83Dialect, NpgsqlDriver>(database),
                    _ => () => Use<MySQL57Dialect, MySqlConnectorDriver>(database),
                })();
            })
            .AddXml($"""
                <hibernate-mapping xmlns="urn:nhibernate-mapping-2.2">
                  <class name="{typeof(HibernateItem).AssemblyQualifiedName}" table="`items`" lazy="false">
                    <id name="Id" column="`Id`"><generator class="hilo"><param name="max_lo">9</param></generator></id>
                  </class>
                </hibernate-mapping>
                """)
            .BuildSessionFactory();
    }

    [SkippableFact]
    public async Task It_shares_a_table_and_its_sequence_with_UseHiLo_and_plain_nextval()
    {
        static void WithHiLo(ModelBuilder model) =>
            NpgsqlPropertyBuilderExtensions.UseHiLo(model.Entity<Item<long>>().ToTable("items").Property(item => item.Id), "shared_ids");
        using var app = new App(Engine.PostgreSql, WithHiLo);

        var ids = await Race(6, writer => Enumerable.Range(0, RowsForEachWriter).Select(_ =>
        {
            using var db = writer % 3 == 0 ? new ModelContext(app.Database.Options().UseStrongIds(), Items<SharedId>) : app.Open();
            return (writer % 3) switch
            {
                0 => db.SaveItem<SharedId>().Value,
                1 => db.SaveItem<long>(),
                _ => app.Database.Query<long>("""INSERT INTO items ("Id") VALUES (nextval('shared_ids')) RETURNING "Id" """).Single(),
            };
        }));

        AssertDistinct(ids);
        Assert.Equal([6 * RowsForEachWriter], app.Database.Query<int>("SELECT COUNT(*) FROM items"));
    }

    [SkippableTheory, MemberData(nameof(Engines.LocalServersWithSequences), MemberType = typeof(Engines))]
    public async Task A_block_holds_only_values_that_the_sequence_returned(Engine engine)
    {
        using var app = new App(engine, Items<SharedId>);
        app.Database.Execute("DROP SEQUENCE shared_ids; CREATE SEQUENCE shared_ids INCREMENT BY 2");
        using var db = app.Open();

        Assert.Equal([1, 3], (await db.NextIdsAsync<SharedId>(2)).Select(id => id.Value));
        Assert.Equal([5, 7, 9], (await db.NextIdsAsync<SharedId>(3)).Select(id => id.Value));
    }

    [SkippableFact]
    public async Task It_shares_a_MariaDb_sequence_with_plain_nextval()
    {
        using var app = new App(Engine.MariaDb, Items<SharedId>);

        var ids = await Race(4, writer => Enumerable.Range(0, RowsForEachWriter).Select(_ =>
        {
            using var db = app.Open();
            return writer % 2 == 0 ? db.SaveItem<SharedId>().Value : app.Database.Query<long>("INSERT INTO items (Id) VALUES (NEXTVAL(shared_ids)) RETURNING Id").Single();
        }));

        AssertDistinct(ids);
        Assert.Equal([4 * RowsForEachWriter], app.Database.Query<int>("SELECT COUNT(*) FROM items"));
    }

    private static void Use<TDialect, TDriver>(NHibernate.Cfg.Loquacious.DbIntegrationConfigurationProperties database)
        where TDialect : NHibernate.Dialect.Dialect
        where TDriver : IDriver
    {
        database.Dialect<TDialect>();
        database.Driver<TDriver>();
    }

    // begin-snippet: strategy-side-by-side
    // NHibernate's hilo with max_lo = 9.
    [StrongId(Kind.HiLo, BlockSize = 10)]
    [CounterTable("hibernate_unique_key", ValueColumn = "next_hi")]
    public readonly partial struct LegacyId;

    // A sequence that EF's UseHiLo, Hibernate's pooled optimizers or plain nextval also draw from.
    [StrongId(Kind.Sequence, Name = "shared_ids")]
    public readonly partial struct SharedId;
    // end-snippet

    public sealed class HibernateItem
    {
        public long Id { get; set; }
    }

    public abstract class NamedParameterDriver(string assembly, string connection, string command) : ReflectionBasedDriver(assembly, assembly, connection, command)
    {
        public override bool UseNamedPrefixInSql => true;

        public override bool UseNamedPrefixInParameter => true;

        public override string NamedPrefix => "@";
    }

    public sealed class SqliteDriver() : NamedParameterDriver("Microsoft.Data.Sqlite", "Microsoft.Data.Sqlite.SqliteConnection", "Microsoft.Data.Sqlite.SqliteCommand");

    public sealed class MySqlConnectorDriver() : NamedParameterDriver("MySqlConnector", "MySqlConnector.MySqlConnection", "MySqlConnector.MySqlCommand");
}
