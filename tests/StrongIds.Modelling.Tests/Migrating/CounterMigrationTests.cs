using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Metadata;
using Microsoft.EntityFrameworkCore.Migrations;
using Microsoft.EntityFrameworkCore.Migrations.Operations;
using Microsoft.EntityFrameworkCore.Storage;
using Microsoft.SqlServer.TransactSql.ScriptDom;
using StrongIds.Modelling.Tests.Models;

namespace StrongIds.Modelling.Tests.Migrating;

public sealed partial class CounterMigrationTests
{
    [SkippableTheory, MemberData(nameof(Engines.All), MemberType = typeof(Engines))]
    public async Task Ids_are_issued_above_seeded_rows(Engine engine)
    {
        using var store = new Store(engine, model =>
        {
            Seed<OrderId>(model, new(1), new(30));
            Seed<TextId>(model, new(9), new(10));
            Seed<BlockId>(model, new BlockId(250));
            Seed<AutoId>(model, new AutoId(70));
        });
        Line<AutoId> auto = new();
        await store.SaveAsync(auto);
        using var db = store.Open();

        Assert.Equal((31, 11, 300, 71), (db.NextId<OrderId>().Value, db.NextId<TextId>().Value, db.NextId<BlockId>().Value, auto.Id.Value));
        await db.Database.ValidateStrongIdsAsync();
    }

    [SkippableTheory, MemberData(nameof(Engines.Main), MemberType = typeof(Engines))]
    public async Task A_long_key_that_becomes_an_Auto_id_counts_on(Engine engine)
    {
        using var store = new Store(engine, Lines<long>);
        await store.SaveAsync(new Line<long>(), new Line<long>());

        using var db = Migrate(store, Lines<AutoId>);
        var line = db.Add(new Line<AutoId>()).Entity;
        db.SaveChanges();

        Assert.Equal(3, line.Id.Value);
    }

    [SkippableTheory, MemberData(nameof(Engines.All), MemberType = typeof(Engines))]
    public void A_renamed_id_keeps_its_count_even_past_its_highest_row(Engine engine)
    {
        using var store = new Store(engine, Lines<OrderId>);
        using var before = store.Open();
        before.NextId<OrderId>();
        before.NextId<OrderId>();

        using var after = Migrate(store, Lines<PurchaseId>);

        // MariaDB may skip what it had cached.
        Assert.InRange(after.NextId<PurchaseId>().Value, 3, engine == Engine.MariaDb ? 1001 : 3);
    }

    [SkippableTheory, MemberData(nameof(Engines.Main), MemberType = typeof(Engines))]
    public async Task A_counter_with_a_new_name_and_other_terms_starts_above_the_stored_ids(Engine engine)
    {
        using var store = new Store(engine, Lines<OrderId>);
        await store.SaveAsync(new Line<OrderId> { Id = new(420) });

        using var after = Migrate(store, Lines<BlockId>);

        Assert.Equal(500, after.NextId<BlockId>().Value);
    }

    [Fact]
    public void A_counter_cannot_keep_its_name_while_its_numbers_change_their_meaning()
    {
        using var store = new Store(Engine.Sqlite, Lines<BlockId>);

        var error = Assert.Throws<InvalidOperationException>(() => Migrate(store, Lines<SmallerBlockId>));

        Assert.Contains("was a \"row of hi/lo 100\" and would become a \"row of hi/lo 10\"", error.Message);
    }

    [Fact]
    public void The_script_for_SqlServer_parses_as_TSql()
    {
        using var db = Offline(Engine.SqlServer, model => Seed<TextId>(model, new TextId(9)));
        var script = Differences(null, db).OfType<SqlOperation>().Last().Sql;
        var parser = new TSql140Parser(initialQuotedIdentifiers: true);

        var outer = (TSqlScript)parser.Parse(new StringReader(script), out var outerErrors);
        var inner = (StringLiteral)((ExecutableStringList)((ExecuteStatement)outer.Batches[0].Statements[0]).ExecuteSpecification.ExecutableEntity).Strings[0];
        parser.Parse(new StringReader(inner.Value), out var innerErrors);

        Assert.Empty(outerErrors.Concat(innerErrors).Select(error => error.Message));
        Assert.Contains("sp_sequence_get_range", inner.Value);
    }

    [Fact]
    public void The_script_for_Oracle_passes_the_seeded_rows_in_one_step()
    {
        using var db = Offline(Engine.Oracle, model => Seed<OrderId>(model, new OrderId(9)));

        var script = db.Database.GenerateCreateScript();

        // The block is itself a literal, so its quotes are doubled.
        Assert.Contains(
            """''ALTER SEQUENCE "order_id_seq" INCREMENT BY '' || TO_CHAR(GREATEST(highest - drawn, step))""", script);
        Assert.DoesNotContain("LOOP", script);
    }

    private static void Lines<TId>(ModelBuilder model) => model.Entity<Line<TId>>().ToTable("lines");

    private static void Seed<TId>(ModelBuilder model, params TId[] ids) => model.Entity<Line<TId>>().ToTable(typeof(TId).Name).HasData(ids.Select(id => new Line<TId> { Id = id }));

    private static ModelContext Offline(Engine engine, Action<ModelBuilder> model) => new(new DbContextOptionsBuilder().UseEngine(engine, "Data Source=unused").UseStrongIds(), model);

    private static IReadOnlyList<MigrationOperation> Differences(DbContext? before, DbContext after) => after.GetService<IMigrationsModelDiffer>().GetDifferences(
        before?.GetService<IDesignTimeModel>().Model.GetRelationalModel(), after.GetService<IDesignTimeModel>().Model.GetRelationalModel());

    private static ModelContext Migrate(Store store, Action<ModelBuilder> model)
    {
        using var before = store.Open();
        var after = new ModelContext(store.Database.Options().UseStrongIds(), model);
        var commands = after.GetService<IMigrationsSqlGenerator>().Generate(Differences(before, after), after.GetService<IDesignTimeModel>().Model);
        after.GetService<IMigrationCommandExecutor>().ExecuteNonQuery(commands, after.GetService<IRelationalConnection>());
        return after;
    }

    [StrongId(Kind.Sequence)]
    private readonly partial struct PurchaseId;

    [StrongId(Kind.Auto)]
    private readonly partial struct AutoId;

    [StrongId(Kind.HiLo, BlockSize = 100, Name = "it's $strong_ids$")]
    private readonly partial struct BlockId;

    [StrongId(Kind.HiLo, BlockSize = 10, Name = "it's $strong_ids$")]
    private readonly partial struct SmallerBlockId;
}
