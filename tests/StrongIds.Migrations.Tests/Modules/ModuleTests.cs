using static StrongIds.Migrations.Tests.Module;

namespace StrongIds.Migrations.Tests.Modules;

/// <summary>Several contexts with their own migrations in one schema.</summary>
public sealed class ModuleTests
{
    private static readonly Action<ModelBuilder> Nothing = _ => { };

    [SkippableTheory, MemberData(nameof(Engines.Main), MemberType = typeof(Engines))]
    public void A_table_is_handed_to_another_context_with_its_count(Engine engine)
    {
        using var database = new TestDatabase(engine);
        Module billing = new(database), support = new(database);
        billing.MigrateTo(Owns<Sequence>("a") + Owns<Table>("b"));
        support.MigrateTo(Excludes<Sequence>("a") + Excludes<Table>("b"));
        billing.InsertAndDelete("a", 3);
        billing.InsertAndDelete("b", 3);

        var handOver = billing.MigrateTo(Excludes<Sequence>("a") + Excludes<Table>("b"));
        support.MigrateTo(Owns<Sequence>("a") + Owns<Table>("b"));

        Assert.Empty(handOver.Up.Operations);
        Assert.Equal((4, 5), (billing.Insert("a"), support.Insert("a")));
        Assert.Equal((4, 5), (billing.Insert("b"), support.Insert("b")));
    }

    [SkippableTheory, MemberData(nameof(Engines.Main), MemberType = typeof(Engines))]
    public void Two_contexts_share_counters_and_neither_takes_them_away(Engine engine)
    {
        using var database = new TestDatabase(engine);
        Module billing = new(database), support = new(database);
        var first = billing.MigrateTo(Owns<Seq>("a") + Owns<Table>("b"));
        support.MigrateTo(Owns<SeqPrefixed>("c") + Owns<Gapless>("d"));
        support.InsertAndDelete("c", 2);
        support.InsertAndDelete("d", 2);

        billing.Revert(billing.MigrateTo(Nothing));
        billing.Revert(first);

        Assert.Equal((3, 3), (support.Insert("c"), support.Insert("d")));
    }

    [SkippableTheory, MemberData(nameof(Engines.Main), MemberType = typeof(Engines))]
    public void A_context_that_leaves_a_shared_name_leaves_its_count_to_the_other(Engine engine)
    {
        using var database = new TestDatabase(engine);
        Module billing = new(database), support = new(database);
        billing.MigrateTo(Owns<Seq>("a"));
        support.MigrateTo(Owns<SeqPrefixed>("b"));
        support.InsertAndDelete("b", 3);

        billing.MigrateTo(Owns<SeqRenamed>("a"));

        Assert.Equal(4, billing.Insert("a"));
        Assert.InRange(support.Insert("b"), 4, 5);
    }

    [SkippableTheory, MemberData(nameof(Engines.Main), MemberType = typeof(Engines))]
    public void Two_branches_that_each_add_a_first_counter_can_be_merged(Engine engine)
    {
        using var database = new TestDatabase(engine);
        var module = new Module(database);
        module.MigrateTo(Owns<Uuid>("base"));
        var one = module.Scaffold(Owns<Uuid>("base") + Owns<Table>("a") + Owns<Sequence>("b"));
        var other = module.Scaffold(Owns<Uuid>("base") + Owns<Gapless>("c") + Owns<Sequence>("d"));

        module.Apply(one);
        module.InsertAndDelete("b", 2);
        module.Apply(other);

        Assert.Equal((1, 3), (module.Insert("c"), module.Insert("d")));
    }

    [SkippableTheory, MemberData(nameof(Engines.Main), MemberType = typeof(Engines))]
    public void A_counter_that_was_left_goes_on_from_its_count_or_from_a_higher_start(Engine engine)
    {
        using var database = new TestDatabase(engine);
        var module = new Module(database);
        module.MigrateTo(Owns<Seq>("a"));
        module.InsertAndDelete("a", 3);
        module.MigrateTo(Nothing);

        module.MigrateTo(Owns<Seq>("a"));
        var again = module.Insert("a");
        module.MigrateTo(Nothing);
        module.MigrateTo(Owns<SeqFrom1000>("a"));

        Assert.Equal((4, 1000), (again, module.Insert("a")));
    }

    [SkippableTheory, MemberData(nameof(Engines.Main), MemberType = typeof(Engines))]
    public void A_table_is_not_taken_over_in_the_migration_that_changes_its_counter(Engine engine)
    {
        using var database = new TestDatabase(engine);
        var support = new Module(database);
        support.MigrateTo(Excludes<Sequence>("a"));

        var error = Assert.Throws<InvalidOperationException>(() => support.Scaffold(Owns<Table>("a")));

        Assert.Contains("Take the table over first", error.Message);
    }

    [SkippableTheory, MemberData(nameof(Engines.Main), MemberType = typeof(Engines))]
    public void A_copy_of_an_id_that_is_never_generated_gets_no_counter_and_must_be_set(Engine engine)
    {
        using var database = new TestDatabase(engine);
        var support = new Module(database);

        var release = support.MigrateTo(Owns<CustomerId>("a") + Owns<Identity>("b") + Owns<Uuid>("c") + (modelBuilder =>
        {
            // begin-snippet: never-generate
            modelBuilder.NeverGenerate<CustomerId>();
            // end-snippet
            modelBuilder.NeverGenerate<Identity>().NeverGenerate<Uuid>();
        }));

        Assert.Empty(release.Up.Sql);
        Assert.All(["a", "b", "c"], table => Assert.Contains(
            "nothing generates it", Assert.Throws<InvalidOperationException>(() => support.Insert(table)).Message));
    }

    [Fact]
    public void Another_contexts_migration_does_not_forget_a_draw_that_rolled_back()
    {
        using var database = new TestDatabase(Engine.Sqlite);
        Module billing = new(database), support = new(database);
        billing.MigrateTo(Owns<Sequence>("a"));
        using (var db = billing.Open())
        using (db.Database.BeginTransaction())
        {
            db.NextId<Sequence>();
        }

        support.MigrateTo(Owns<Table>("b"));

        Assert.Equal(2, billing.Insert("a"));
    }
}

// begin-snippet: id-with-schema
[StrongId(Kind.Sequence, Prefix = "CU", Schema = "billing")]
public readonly partial struct CustomerId;
// end-snippet
