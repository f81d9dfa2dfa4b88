using Microsoft.EntityFrameworkCore.Migrations.Operations;
using static StrongIds.Migrations.Tests.Module;

namespace StrongIds.Migrations.Tests.Modules;

/// <summary>One context, taken from one release to the next.</summary>
public sealed partial class ReleaseTests
{
    private const string MustStop = "Stop the old version";

    [SkippableTheory, MemberData(nameof(Engines.Main), MemberType = typeof(Engines))]
    public void A_table_that_is_renamed_by_hand_keeps_its_count_even_when_it_is_empty(Engine engine)
    {
        using var database = new TestDatabase(engine);
        var module = new Module(database);
        module.MigrateTo(Owns<OrderId>("orders"));
        module.InsertAndDelete("orders", 3);
        var release = module.Scaffold(Owns<SaleId>("sales")).Renaming("orders", "sales");

        module.Apply(release);
        var sale = module.Insert("sales");
        module.Revert(release);

        Assert.Equal((4, 5), (sale, module.Insert("orders")));
    }

    [SkippableTheory, MemberData(nameof(Engines.Main), MemberType = typeof(Engines))]
    public void A_table_with_other_columns_goes_on_counting_only_if_it_turns_out_to_have_rows(Engine engine)
    {
        var sales = Owns<SaleId>("sales") + (model => model.Entity("sales").Property<int?>("Total"));
        using TestDatabase renamed = new(engine), replaced = new(engine);
        Module renaming = new(renamed), replacing = new(replaced);
        foreach (var module in new[] { renaming, replacing })
        {
            module.MigrateTo(Owns<OrderId>("orders"));
            module.InsertAndDelete("orders", 3);
        }

        renamed.Execute("""ALTER TABLE orders ADD "Total" INT; INSERT INTO orders ("Id", "Shop") VALUES (1, 1)""");
        renaming.Apply(renaming.Scaffold(sales).Renaming("orders", "sales"));
        replacing.MigrateTo(sales);

        Assert.Equal((4, 1), (renaming.Insert("sales"), replacing.Insert("sales")));
    }

    [SkippableTheory, MemberData(nameof(Engines.LocalServersWithSequences), MemberType = typeof(Engines))]
    public void A_table_is_renamed_by_hand_after_another_context_has_renamed_their_sequence(Engine engine)
    {
        using var database = new TestDatabase(engine);
        Module first = new(database), second = new(database);
        first.MigrateTo(Owns<OrderId>("drafts"));
        second.MigrateTo(Owns<OrderId>("orders"));
        second.InsertAndDelete("orders", 3);

        first.MigrateTo(Owns<SaleId>("drafts"));
        second.Apply(second.Scaffold(Owns<SaleId>("sales")).Renaming("orders", "sales"));

        Assert.InRange(second.Insert("sales"), 4, 1001);
    }

    [SkippableFact]
    public async Task The_default_of_a_table_that_is_renamed_by_hand_follows_its_new_sequence()
    {
        using var database = new TestDatabase(Engine.PostgreSql);
        var module = new Module(database);
        module.MigrateTo(Owns<Auto>("orders"));
        module.InsertAndDelete("orders", 3);

        module.Apply(module.Scaffold(Owns<AutoN>("sales")).Renaming("orders", "sales"));

        Assert.Equal(4, module.Insert("sales"));
        await module.ValidateAsync();
    }

    [SkippableTheory, MemberData(nameof(Engines.Main), MemberType = typeof(Engines))]
    public void Renaming_an_id_says_to_stop_the_old_version_and_how_to_avoid_that(Engine engine)
    {
        using var database = new TestDatabase(engine);
        var module = new Module(database);
        module.MigrateTo(Owns<OrderId>("orders"));
        module.InsertAndDelete("orders", 3);
        Assert.Empty(module.Scaffold(Owns<SaleIdAsBefore>("orders")).Up.Operations);

        var release = module.MigrateTo(Owns<SaleId>("orders"));

        var firstStep = Assert.IsType<SqlOperation>(release.Up.Operations[0]).Sql;
        Assert.All([Assert.Single(module.Warnings), firstStep], notice =>
        {
            Assert.Contains(MustStop, notice);
            Assert.Contains("Name = \"order_id_seq\"", notice);
        });
        Assert.Contains(MustStop, release.Down.Sql);
        Assert.InRange(module.Insert("orders"), 4, engine == Engine.MariaDb ? 1001 : 4);
    }

    [SkippableTheory, MemberData(nameof(Engines.LocalServersWithSequences), MemberType = typeof(Engines))]
    public void Its_remarks_and_conditions_run_in_an_idempotent_script(Engine engine)
    {
        var before = Design.Of<OrderId>().And("and a counter to leave", Owns<Seq>("a"));
        var after = Design.Of<SaleId>().And("and one to make", Owns<Table>("b"));
        using var deployment = new Deployment(engine, before);
        deployment.Delete(deployment.Add(3));

        Scaffolded.Between(before, after, engine).Up.ApplyAsScript(deployment.Database, after);

        using var db = after.Open(engine, deployment.Database.ConnectionString);
        Assert.InRange(db.NextId<SaleId>().Value, 4, 1001);
    }

    [SkippableTheory]
    [InlineData(typeof(Identity), typeof(Sequence), true)]
    [InlineData(typeof(long), typeof(Snowflake), true)]
    [InlineData(typeof(AutoN), typeof(Seq), true)]
    [InlineData(typeof(Sequence), typeof(Identity), true)]
    [InlineData(typeof(Sequence), typeof(Table), true)]
    [InlineData(typeof(Seq), typeof(SeqInSchema), true)]
    [InlineData(typeof(Assigned), typeof(Sequence), true)]
    [InlineData(typeof(Seq), typeof(AutoN), false)]
    [InlineData(typeof(Seq), typeof(SeqFrom1000), false)]
    [InlineData(typeof(Row), typeof(GaplessN), false)]
    [InlineData(typeof(long), typeof(Identity), false)]
    [InlineData(typeof(Identity), typeof(Auto), false)]
    [InlineData(typeof(Sequence), typeof(Assigned), false)]
    public void Only_a_change_that_the_old_version_cannot_run_beside_is_warned_of(Type from, Type to, bool mustStop)
    {
        using var database = new TestDatabase(Engine.PostgreSql);
        var module = new Module(database);
        module.MigrateTo(Owns(from, "orders"));

        var release = module.Scaffold(Owns(to, "orders"));

        Assert.Equal((mustStop, mustStop), (module.Warnings.Count > 0, release.Up.Sql.Contains(MustStop)));
    }

    [SkippableTheory, MemberData(nameof(Engines.Main), MemberType = typeof(Engines))]
    public async Task A_scope_that_has_not_drawn_yet_is_no_danger(Engine engine)
    {
        using var deployment = new Deployment(engine, Design.Of<Seq>(" with a wide key", Design.WithWideKey));
        var highest = deployment.Add(8).Where(row => row.Shop == 1).Max(row => (long)row.Value);
        deployment.MigrateTo(Design.Of<ByShopRenamed>());
        using var db = deployment.Open();

        await db.Database.ValidateStrongIdsAsync();

        Assert.Equal(highest + 1, db.NextId<ByShopRenamed>(1).Value);
    }

    [SkippableFact]
    public async Task The_sequence_of_a_TPC_hierarchy_is_validated_and_advanced()
    {
        using var database = new TestDatabase(Engine.PostgreSql);
        var module = new Module(database);
        module.MigrateTo(model =>
        {
            model.Entity<Animal>().UseTpcMappingStrategy();
            model.Entity<Cat>();
            model.Entity<Dog>();
        });
        using var db = module.Open();
        db.Add(new Cat { Id = new(7) });
        db.SaveChanges();

        var error = await Assert.ThrowsAsync<InvalidOperationException>(module.ValidateAsync);
        await module.AdvanceAsync();
        var dog = db.Add(new Dog()).Entity;
        db.SaveChanges();

        Assert.Contains("is behind", error.Message);
        Assert.Equal(8, dog.Id.Value);
    }

    [StrongId(Kind.Sequence)] public readonly partial struct OrderId;
    [StrongId(Kind.Sequence)] public readonly partial struct SaleId;
    [StrongId(Kind.Sequence, Name = "order_id_seq")] public readonly partial struct SaleIdAsBefore;

    public abstract class Animal
    {
        public Identity Id { get; set; }
    }

    public sealed class Cat : Animal;

    public sealed class Dog : Animal;
}
