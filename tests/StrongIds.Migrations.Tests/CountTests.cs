using System.Data.Common;
using static StrongIds.Migrations.Tests.Design;

namespace StrongIds.Migrations.Tests;

/// <summary>Which number comes next after a migration.</summary>
public sealed class CountTests
{
    private static readonly Design EfHiLo = Of<long>(" hi/lo", rows => NpgsqlPropertyBuilderExtensions.UseHiLo(rows.Property(row => row.Id), "n"));

    [SkippableTheory, MemberData(nameof(Engines.Main), MemberType = typeof(Engines))]
    public void A_new_start_moves_the_count_up_and_never_down(Engine engine)
    {
        using var deployment = new Deployment(engine, Of<Seq>());
        deployment.Add(10);

        deployment.MigrateTo(Of<SeqFrom5>());
        var afterLowStart = deployment.Next();
        var migration = deployment.MigrateTo(Of<SeqFrom1000>());
        var afterHighStart = deployment.Next();
        deployment.Apply(migration.Down, Of<SeqFrom5>());

        Assert.Equal((11, 1000, 1001), (afterLowStart, afterHighStart, deployment.Next()));
    }

    [SkippableTheory, MemberData(nameof(Engines.Main), MemberType = typeof(Engines))]
    public void A_dropped_counter_comes_back_above_the_stored_ids(Engine engine)
    {
        using var deployment = new Deployment(engine, Of<Seq>());
        deployment.Add(3);
        var migration = deployment.MigrateTo(Of<Assigned>().And("beside a counter", model => model.Entity<Row<Table>>().ToTable("others")));
        var assigned = deployment.Next();

        deployment.Apply(migration.Down, Of<Seq>());

        Assert.Equal(assigned + 1, deployment.Next());
    }

    [SkippableTheory, MemberData(nameof(Engines.Main), MemberType = typeof(Engines))]
    public void An_identity_goes_on_from_the_counter_that_it_replaces_and_hands_back_to_it(Engine engine)
    {
        using var deployment = new Deployment(engine, Of<Seq>());
        deployment.Delete(deployment.Add(10)[5..]);

        var migration = deployment.MigrateTo(Of<Identity>());
        var byIdentity = deployment.Add(1);
        deployment.Delete(byIdentity);
        deployment.Apply(migration.Down, Of<Seq>());

        Assert.Equal((11L, 12L), ((long)byIdentity[0].Value, deployment.Next()));
    }

    [SkippableTheory, MemberData(nameof(Engines.Main), MemberType = typeof(Engines))]
    public void A_key_that_others_refer_to_loses_and_regains_its_identity_and_keeps_its_foreign_keys(Engine engine)
    {
        static Design Referenced<TId>()
            where TId : notnull => Of<TId>().And("with lines", model =>
            {
                var lines = model.SharedTypeEntity<Dictionary<string, object>>("Line").ToTable("notes");
                lines.IndexerProperty<int>("Id");
                lines.IndexerProperty<TId>("RowId");
                lines.HasOne(typeof(Row<TId>)).WithMany().HasForeignKey("RowId");
            });
        using var deployment = new Deployment(engine, Referenced<Identity>());
        deployment.Add(3);
        deployment.Database.Execute("INSERT INTO notes VALUES (1, 3)");

        var migration = deployment.MigrateTo(Referenced<Seq>());
        var counted = deployment.Next();
        deployment.Apply(migration.Down, Referenced<Identity>());

        Assert.Equal(4, counted);
        Assert.Equal([3], deployment.Database.Query<long>("""SELECT "RowId" FROM notes"""));
        Assert.ThrowsAny<DbException>(() => deployment.Database.Execute("INSERT INTO notes VALUES (2, 999999)"));
    }

    // MySQL answers for a day with the figures that it gave to whoever last listed the tables.
    [SkippableTheory, InlineData(Engine.MariaDb), InlineData(Engine.MySql)]
    public void An_identity_hands_over_its_count_and_not_a_cached_statistic(Engine engine)
    {
        using var deployment = new Deployment(engine, Of<Identity>());
        deployment.Add(2);
        deployment.Database.Execute("SHOW TABLE STATUS");
        deployment.Delete(deployment.Add(8));

        deployment.MigrateTo(Of<Seq>());

        Assert.Equal(11, deployment.Next());
    }

    [SkippableTheory, MemberData(nameof(Engines.Main), MemberType = typeof(Engines))]
    public void The_count_is_carried_while_its_table_and_column_are_renamed(Engine engine)
    {
        static Design Stored<TId>(string name) => new($"{typeof(TId).Name} in {name}", typeof(TId), model =>
            model.SharedTypeEntity<Dictionary<string, object>>("Order").ToTable(name).Property<TId>("Id").HasColumnName($"{name}_id"));
        using var deployment = new Deployment(engine, Stored<Identity>("orders"));
        deployment.Database.Execute("INSERT INTO orders VALUES (1); DELETE FROM orders");
        deployment.Database.Execute(engine == Engine.PostgreSql ? "SELECT nextval('orders_orders_id_seq')" : "SELECT 1");

        deployment.MigrateTo(Stored<Seq>("sales"));

        using var db = deployment.Open();
        Assert.Equal(2, db.NextId<Seq>().Value);
    }

    [SkippableFact]
    public void Under_a_default_schema_the_count_passes_seeds_and_old_rows()
    {
        var seeded = Of<Seq>(" seeded", rows => rows.HasData(new Row<Seq> { Id = new(1) }, new Row<Seq> { Id = new(2) }));
        using var fromSeeds = new Deployment(Engine.PostgreSql, seeded.InSchema("app"));
        using var fromLong = new Deployment(Engine.PostgreSql, Of<long>().InSchema("app"));
        fromLong.Add(2);

        fromLong.MigrateTo(Of<Seq>().InSchema("app"));

        Assert.Equal((3, 3), (fromSeeds.Next(), fromLong.Next()));
    }

    [SkippableFact]
    public void Counters_move_with_the_tables_when_a_default_schema_is_first_set() => Assert.All([Of<Seq>(), Of<Row>(), Of<Auto>()], design =>
    {
        using var deployment = new Deployment(Engine.PostgreSql, design);
        deployment.Delete(deployment.Add(3));

        deployment.MigrateTo(design.InSchema("app"));

        Assert.Equal(4, deployment.Next());
    });

    [SkippableTheory, MemberData(nameof(Engines.Main), MemberType = typeof(Engines))]
    public void Seeds_added_later_raise_the_count_of_their_scope_alone(Engine engine)
    {
        using var deployment = new Deployment(engine, Of<ByTown>());
        using (var before = deployment.Open())
        {
            Assert.Equal((1, 1), (before.NextId<ByTown>("St Ives").Value, before.NextId<ByTown>("Ayr").Value));
        }

        deployment.MigrateTo(Of<ByTown>(" seeded", rows => rows.HasData(new Row<ByTown> { Shop = 1, Region = 1, Town = "St Ives", Id = new(40) })));

        using var after = deployment.Open();
        Assert.Equal((41, 2), (after.NextId<ByTown>("St Ives").Value, after.NextId<ByTown>("Ayr").Value));
    }

    [SkippableTheory, MemberData(nameof(Engines.Main), MemberType = typeof(Engines))]
    public void A_renamed_counter_leaves_no_gap_in_any_scope(Engine engine)
    {
        using var deployment = new Deployment(engine, Of<ByTown>());
        var counts = deployment.Add(14).CountBy(row => row.Town).ToList();

        deployment.MigrateTo(Of<ByTownRenamed>());

        using var db = deployment.Open();
        Assert.All(counts, count => Assert.Equal(count.Value + 1, db.NextId<ByTownRenamed>(count.Key).Value));
    }

    [SkippableTheory, MemberData(nameof(Engines.Main), MemberType = typeof(Engines))]
    public void Counters_that_are_merged_go_on_above_both(Engine engine)
    {
        using var deployment = new Deployment(engine, Of<Seq>().And("apart", model => model.Entity<Row<SeqRenamed>>().ToTable("others")));
        deployment.Add(2);
        using (var db = deployment.Open())
        {
            Assert.Equal(9, Enumerable.Range(0, 9).Max(_ => db.NextId<SeqRenamed>().Value));
        }

        deployment.MigrateTo(Of<Seq>().And("merged", model => model.Entity<Row<SeqPrefixed>>().ToTable("others")));

        Assert.Equal(10, deployment.Next());
    }

    [SkippableTheory, MemberData(nameof(Engines.Main), MemberType = typeof(Engines))]
    public void A_new_counter_passes_the_copies_in_an_archive(Engine engine)
    {
        static void Archive<TId>(ModelBuilder model) =>
            model.SharedTypeEntity<Dictionary<string, object>>("Old").ToTable("archive").Property<TId>("Id").ValueGeneratedNever();
        using var deployment = new Deployment(engine, Of<long>().And("archived", Archive<long>));
        deployment.Add(2);
        deployment.Database.Execute("INSERT INTO archive VALUES (70)");

        deployment.MigrateTo(Of<Seq>().And("archived", Archive<Seq>));

        Assert.Equal(71, deployment.Next());
    }

    [SkippableFact]
    public void The_sequence_of_UseHiLo_is_kept_as_it_is_so_that_both_versions_can_run()
    {
        using var deployment = new Deployment(Engine.PostgreSql, EfHiLo);
        var rows = deployment.Add(53);
        Assert.Contains("HasSequence(\"n\").IncrementsBy(10)", Scaffolded.Refusal(EfHiLo, Of<Seq>(), Engine.PostgreSql));
        Assert.Contains("Give the ID a new Name", Scaffolded.Refusal(EfHiLo, Of<Hi10>(), Engine.PostgreSql));

        deployment.MigrateTo(Of<Seq>().And("on the same sequence", model => model.HasSequence("n").IncrementsBy(10)));

        using var oldVersion = EfHiLo.Open(Engine.PostgreSql, deployment.Database.ConnectionString);
        for (var round = 0; round < 15; round++)
        {
            rows.Add(oldVersion.Add(new Row<long>()).Entity);
            oldVersion.SaveChanges();
            rows.AddRange(deployment.Add(1));
        }

        Assert.Distinct(rows.Select(row => row.Value));
    }

    [SkippableFact]
    public void A_policy_that_hides_rows_stops_the_migration()
    {
        var owner = $"owner_{Guid.NewGuid():N}";
        using var deployment = new Deployment(Engine.PostgreSql, Of<Assigned>());
        deployment.Add(3);
        deployment.Database.Execute($"""
            CREATE ROLE {owner}; GRANT CREATE ON SCHEMA public TO {owner}; ALTER TABLE "rows" OWNER TO {owner};
            ALTER TABLE "rows" ENABLE ROW LEVEL SECURITY, FORCE ROW LEVEL SECURITY; CREATE POLICY few ON "rows" USING ("Tag" = 1)
            """);
        var up = Scaffolded.Between(Of<Assigned>(), Of<Seq>(), Engine.PostgreSql).Up;
        var asOwner = new Microsoft.EntityFrameworkCore.Migrations.Operations.SqlOperation { Sql = $"SET LOCAL ROLE {owner};" };

        var error = Assert.Throws<InvalidOperationException>(() => deployment.Apply(up with { Operations = [asOwner, .. up.Operations] }, Of<Seq>()));

        Assert.Contains("row-level security", error.InnerException!.Message);
    }

    [SkippableTheory, MemberData(nameof(Engines.Main), MemberType = typeof(Engines))]
    public void An_unchanged_model_has_an_empty_migration(Engine engine) => Assert.All(
        [Of<Identity>(), Of<Auto>(), Of<OrderText>(), Of<ByTown>(), Of<Foreign>(), Of<Custom>(), Of<SeqInSchema>()],
        design => Assert.True(Scaffolded.Between(design, design, engine) is { WasPending: false, Up.Operations: [] }, design.Name));

    [SkippableTheory, MemberData(nameof(Engines.Main), MemberType = typeof(Engines))]
    public void A_long_identity_becomes_an_Identity_id_with_an_empty_migration(Engine engine) =>
        Assert.Empty(Scaffolded.Between(Of<long>() with { UsesStrongIds = false }, Of<Identity>(), engine).Up.Operations);
}
