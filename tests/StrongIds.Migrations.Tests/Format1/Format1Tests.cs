using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Metadata;
using Microsoft.EntityFrameworkCore.Migrations;
using Microsoft.EntityFrameworkCore.Migrations.Operations;

namespace StrongIds.Migrations.Tests.Format1;

public sealed class Format1Tests
{
    /// <summary>The engines whose migrations are on record.</summary>
    public static TheoryData<Engine> Recorded => [Engine.Sqlite, Engine.PostgreSql, Engine.MariaDb];

    [SkippableTheory, MemberData(nameof(Recorded))]
    public void Upgrading_causes_no_pending_change_and_its_migrations_still_apply(Engine engine)
    {
        using var database = new TestDatabase(engine);
        using var db = Open(database);

        db.Database.Migrate();

        Assert.False(db.Database.HasPendingModelChanges());
        Assert.Empty(Scaffolded.Between(SnapshotOf(db), With<Sequence, Sequence>(engine), engine).Up.Operations);
        Assert.Equal(1, Save<Sequence>(db).Value);
    }

    // Format 1 kept the counter of a complex type that EF Core had first taken for an entity.
    [SkippableTheory, MemberData(nameof(Engines.Main), MemberType = typeof(Engines))]
    public void A_sequence_that_no_column_used_is_dropped_by_the_next_migration_but_is_not_pending(Engine engine)
    {
        var old = Design.Of<long>(" assigned", rows => rows.Property(row => row.Id).ValueGeneratedNever());
        var withIdleCounter = old.And("and an idle counter", model =>
        {
            model.SharedTypeEntity<Dictionary<string, object>>("strong_id_counters").IndexerProperty<string>("Id");
            if (engine != Engine.Sqlite)
            {
                model.HasSequence("customer_id_seq");
            }
        });

        var upgrade = Scaffolded.Between(withIdleCounter with { UsesStrongIds = false }, Design.Of<Assigned>(), engine);

        Assert.False(upgrade.WasPending);
        Assert.Empty(upgrade.Up.Operations.OfType<DropTableOperation>());
        Assert.Equal(engine == Engine.Sqlite ? 0 : 1, upgrade.Up.Operations.OfType<DropSequenceOperation>().Count());
        Assert.True(Scaffolded.Between(Design.Of<Sequence>(), Design.Of<Assigned>(), engine).WasPending);
    }

    [Fact]
    public void Its_database_opens_whole_and_counts_on()
    {
        using var database = new TestDatabase(Engine.Sqlite);
        database.ClearPool();
        File.Copy(Path.Combine(AppContext.BaseDirectory, "Format1", "shop.sqlite"), database.ConnectionString.Split('=')[1], overwrite: true);
        using var db = Open(database);
        db.Database.Migrate();

        // Each table had three rows, of which the last was deleted.
        Assert.All(Shop.IdTypes, id => Assert.Equal(2, Rows(id).Count));
        Assert.Equal(["OD1", "OD2"], db.Set<Thing<TextRenamed>>().AsEnumerable().Select(thing => thing.Id.ToString()).Order());
        Assert.Equal(
            [4, 4, 4, 4, 10, 4, 4, 4, 100],
            [
                Save<Identity>(db).Value, Save<Auto>(db).Value, Save<Sequence>(db).Value, Save<Table>(db).Value, Save<HiLo>(db).Value,
                Save<Gapless>(db).Value, Save<TextRenamed>(db).Value, Save<ByShop>(db).Value, Save<ForeignHi100>(db).Value,
            ]);

        List<object> Rows(Type id) =>
            [.. (IQueryable<object>)typeof(DbContext).GetMethod(nameof(db.Set), [])!.MakeGenericMethod(typeof(Thing<>).MakeGenericType(id)).Invoke(db, null)!];
    }

    [SkippableTheory, MemberData(nameof(Recorded))]
    public void Its_counters_are_carried_up_and_down(Engine engine)
    {
        AssertCountsOn<Sequence, Identity2>();
        AssertCountsOn<Sequence, SeqFrom5Renamed>();
        AssertCountsOn<Table, HiLo2>();
        AssertCountsOn<TextRenamed, TextTable>();
        AssertCountsOn<ByShop, ByShop2>();

        void AssertCountsOn<TOld, TNew>()
            where TOld : struct, IStrongId<TOld, long>
            where TNew : struct, IStrongId<TNew, long>
        {
            using var database = new TestDatabase(engine);
            using var old = Open(database);
            old.Database.Migrate();
            var design = With<TOld, TNew>(engine);
            var migration = Scaffolded.Between(SnapshotOf(old), design, engine);
            using var changed = design.Open(engine, database.ConnectionString);

            var first = SaveAndDelete<TOld>(old, 7);
            migration.Up.ApplyTo(database, design);
            var second = SaveAndDelete<TNew>(changed, 1);
            migration.Down.ApplyTo(database, design);

            Assert.InRange(second, first + 1, SaveAndDelete<TOld>(old, 1) - 1);
        }
    }

    [SkippableTheory, MemberData(nameof(Engines.Main), MemberType = typeof(Engines))]
    public void A_change_that_it_shows_or_hints_at_is_refused(Engine engine)
    {
        using var db = Open(engine, engine == Engine.Sqlite ? "Data Source=unused" : "Server=127.0.0.1");

        Assert.Contains("would become a", Scaffolded.Refusal(SnapshotOf(db), With<HiLo, HiLoOf100>(engine), engine));
        Assert.Contains("for each Region", Scaffolded.Refusal(SnapshotOf(db), With<ByShop, ByRegion>(engine), engine));
        Assert.Contains("add a migration so that", Scaffolded.Refusal(SnapshotOf(db), With<Sequence, SequenceAsText>(engine), engine));
        Assert.Contains("add a migration so that", Scaffolded.Refusal(SnapshotOf(db), With<UuidText, Uuid>(engine), engine));
        Assert.Contains("does not say which", Scaffolded.Refusal(SnapshotOf(db), With<ForeignHi100, HiLo2>(engine), engine));
    }

    private static Design With<TOld, TNew>(Engine engine) =>
        new Design($"{typeof(TOld).Name} as {typeof(TNew).Name}", typeof(TNew), model => Shop.Build(model, id => id == typeof(TOld) ? typeof(TNew) : id))
            .InSchema(engine == Engine.PostgreSql ? "app" : null);

    internal static Shop Open(TestDatabase database) => Open(database.Engine, database.ConnectionString);

    internal static Shop Open(Engine engine, string connectionString)
    {
        var options = new DbContextOptionsBuilder().UseEngine(engine, connectionString).UseStrongIds().Options;
        return engine switch
        {
            Engine.Sqlite => new SqliteShop(options),
            Engine.PostgreSql => new PostgreSqlShop(options),
            _ => new MariaDbShop(options),
        };
    }

    private static IModel SnapshotOf(Shop db) => Snapshots.Load(db.GetService<IMigrationsAssembly>().ModelSnapshot!, db);

    private static TId Save<TId>(DbContext db)
    {
        var thing = db.Add(new Thing<TId> { Shop = 1, Region = 1 }).Entity;
        db.SaveChanges();
        return thing.Id;
    }

    private static long SaveAndDelete<TId>(DbContext db, int count)
        where TId : struct, IStrongId<TId, long>
    {
        var highest = Enumerable.Range(0, count).Max(_ => Save<TId>(db).Value);
        db.Set<Thing<TId>>().ExecuteDelete();
        db.ChangeTracker.Clear();
        return highest;
    }
}

[StrongId(Kind.Identity)]
public readonly partial struct Identity2;

[StrongId(Kind.Sequence, Start = 5)]
public readonly partial struct SeqFrom5Renamed;

[StrongId(Kind.HiLo, BlockSize = 5)]
public readonly partial struct HiLo2;

[StrongId(Kind.HiLo, BlockSize = 100, Name = "hi_lo_seq")]
public readonly partial struct HiLoOf100;

[StrongId(Kind.Table, Prefix = "OD", Storage = Storage.Text)]
public readonly partial struct TextTable;

[StrongId(Kind.Sequence, Prefix = "OD", Storage = Storage.Text, Name = "sequence_seq")]
public readonly partial struct SequenceAsText;

[StrongId(Kind.Sequence, Scope = "Shop")]
public readonly partial struct ByShop2;
