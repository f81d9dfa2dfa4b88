using StrongIds.Migrations.Tests.Format1;

namespace StrongIds.Migrations.Tests.Format2;

public sealed class Format2Tests
{
    [SkippableTheory, MemberData(nameof(Format1Tests.Recorded), MemberType = typeof(Format1Tests))]
    public void Upgrading_causes_no_pending_change_and_its_migrations_apply_after_another_contexts(Engine engine)
    {
        using var database = new TestDatabase(engine);
        var other = new Module(database, engine == Engine.PostgreSql ? "app" : null);
        other.MigrateTo(Module.Owns<Format1.TextTable>("others"));
        other.InsertAndDelete("others", 2);
        using var db = Open(database);

        db.Database.Migrate();

        Assert.False(db.Database.HasPendingModelChanges());
        Assert.Equal((1, 1, 3), (Save<Sequence>(db).Value, Save<Table>(db).Value, other.Insert("others")));
    }

    [Fact]
    public void Its_database_opens_whole_and_counts_on()
    {
        using var database = new TestDatabase(Engine.Sqlite);
        database.ClearPool();
        var stored = Path.Combine(AppContext.BaseDirectory, "Format2", "shop.sqlite");
        File.Copy(stored, database.ConnectionString.Split('=')[1], overwrite: true);
        using var db = Open(database);
        db.Database.Migrate();

        // Each table had three rows, of which the last was deleted.
        Assert.Equal([50, 51], db.Set<Thing<TextLuhnFrom50>>().AsEnumerable().Select(row => row.Id.Value).Order());
        Assert.Equal([1, 2], db.Set<Thing<SeqOpaque>>().AsEnumerable().Select(row => row.Id.Value).Order());
        Assert.Equal(2, db.Set<Thing<DatedText>>().ToList().Count);
        Assert.NotNull(db.Find<Thing<UuidV5>>(UuidV5.FromName("1")));
        Assert.Equal(
            [4, 4, 4, 4, 10, 4, 4, 53, 4],
            [
                Save<Identity>(db).Value, Save<Auto>(db).Value, Save<Sequence>(db).Value, Save<Table>(db).Value,
                Save<HiLo>(db).Value, Save<Gapless>(db).Value, Save<SeqOpaque>(db).Value,
                Save<TextLuhnFrom50>(db).Value, Save<ByShopRenamed>(db).Value,
            ]);
    }

    private static Shop Open(TestDatabase database)
    {
        var options = database.Options().UseStrongIds().Options;
        return database.Engine switch
        {
            Engine.Sqlite => new SqliteShop2(options),
            Engine.PostgreSql => new PostgreSqlShop2(options),
            _ => new MariaDbShop2(options),
        };
    }

    private static TId Save<TId>(DbContext db)
    {
        var thing = db.Add(new Thing<TId> { Shop = 1 }).Entity;
        db.SaveChanges();
        return thing.Id;
    }
}
