using System.Text.RegularExpressions;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Metadata;
using Microsoft.EntityFrameworkCore.Migrations;
using Microsoft.EntityFrameworkCore.Migrations.Operations;
using static StrongIds.Migrations.Tests.Design;

namespace StrongIds.Migrations.Tests;

/// <summary>What the rows hold after a column is added, narrowed or converted.</summary>
public sealed partial class ColumnTests
{
    private const string Extra = nameof(Extra);

    [SkippableTheory, MemberData(nameof(Engines.Main), MemberType = typeof(Engines))]
    public void A_new_required_column_holds_the_empty_id(Engine engine)
    {
        AssertEmpty<TextReworded>();
        AssertEmpty<DatedText>();
        AssertEmpty<UuidBinary>();
        AssertEmpty<UlidText>();
        AssertEmpty<ShelfText>();

        void AssertEmpty<TId>()
            where TId : struct
        {
            using var deployment = new Deployment(engine, Of<Uuid>());
            deployment.Add(2);

            deployment.MigrateTo(WithExtra<TId>());

            Assert.Equal([default, default], ExtrasIn<TId>(deployment));
        }
    }

    [SkippableTheory, MemberData(nameof(Engines.Main), MemberType = typeof(Engines))]
    public void A_column_that_becomes_required_holds_the_empty_id_where_it_was_null(Engine engine)
    {
        using var deployment = new Deployment(engine, WithExtra<TextReworded?>());
        deployment.Add(1);

        deployment.MigrateTo(WithExtra<TextReworded>());

        Assert.Equal([TextReworded.Empty], ExtrasIn<TextReworded>(deployment));
    }

    [SkippableTheory, MemberData(nameof(Engines.Main), MemberType = typeof(Engines))]
    public void The_old_rows_are_numbered_when_a_generated_column_is_added(Engine engine)
    {
        Assert.Equal([1, 2, 3, 4, 5], NumbersAfterAdding<Sequence>());
        Assert.Equal([1, 2, 3, 4, 5], NumbersAfterAdding<Gapless>());
        Assert.Equal([1000, 1001, 1002, 1003, 1004], NumbersAfterAdding<RowFrom1000>());
        Assert.Equal([1, 2, 3, 4, 10], NumbersAfterAdding<HiLo>());
        Assert.Equal([1, 1, 2, 3, 4], NumbersAfterAdding<ByShop>());

        List<long> NumbersAfterAdding<TId>()
            where TId : struct, IStrongId<TId, long>
        {
            using var deployment = new Deployment(engine, Of<Uuid>());
            deployment.Add(4);
            deployment.MigrateTo(WithExtra<TId>(isGenerated: true));
            deployment.Add(1);
            return [.. ExtrasIn<TId>(deployment).Select(id => id.Value).Order()];
        }
    }

    [Fact]
    public void A_generated_column_that_cannot_be_numbered_is_refused_and_may_be_nullable_instead()
    {
        Assert.All(
            [WithExtra<UuidV7>(isGenerated: true), WithExtra<OrderText>(isGenerated: true), WithExtra<Dated>(isGenerated: true)],
            design => Assert.Contains("Make the property nullable", Scaffolded.Refusal(Of<Uuid>(), design, Engine.Sqlite)));

        using var deployment = new Deployment(Engine.Sqlite, Of<Uuid>());
        deployment.Add(1);
        deployment.MigrateTo(WithExtra<OrderText?>(isGenerated: true));
        deployment.Add(1);
        Assert.Equal([null, new OrderText(1)], ExtrasIn<OrderText?>(deployment));
    }

    [SkippableTheory, MemberData(nameof(Engines.Main), MemberType = typeof(Engines))]
    public void A_narrower_id_stops_the_migration_while_a_row_does_not_fit(Engine engine)
    {
        AssertStops(Of<Seq>(), Of<SeqInt>(), new Row<Seq> { Id = new(3_000_000_000) });
        AssertStops(Of<OrderText>(), Of<TextInt>(), new Row<OrderText> { Id = new(3_000_000_000) });
        AssertStops(Of<Word>(), Of<ShortWord>(), new Row<Word> { Id = new("longer") });

        void AssertStops(Design wide, Design narrow, RowBase row)
        {
            using var deployment = new Deployment(engine, wide);
            using var db = deployment.Open();
            db.Add(row).Context.SaveChanges();
            var up = Scaffolded.Between(wide, narrow, engine).Up;

            Assert.IsType<System.Data.Common.DbException>(
                Assert.Throws<InvalidOperationException>(() => deployment.Apply(up, narrow)).InnerException, exactMatch: false);
            Assert.Equal(row.Key, deployment.Read().Single().Key);
        }
    }

    [Fact]
    public void The_text_of_ids_in_a_list_or_in_JSON_cannot_change_either()
    {
        static Design InJson<TId>() => Of<Uuid>().And($"with {typeof(TId).Name} in JSON", model =>
            model.Entity<Documented>().OwnsOne(owner => owner.Detail).ToJson().Property<TId>(Extra));

        static Design InComplexJson<TStored>() => Of<Uuid>().And($"with {typeof(TStored).Name} in a complex type", model =>
            model.Entity<Documented>().ComplexProperty(owner => owner.Detail, detail =>
                detail.ToJson().Property(value => value.Mark).HasConversion<TStored>()));

        Assert.Contains("text like XY1", Scaffolded.Refusal(WithExtra<List<OrderText>>(), WithExtra<List<TextReworded>>(), Engine.Sqlite));
        Assert.Contains("text like XY1", Scaffolded.Refusal(InJson<OrderText>(), InJson<TextReworded>(), Engine.Sqlite));
        Assert.Contains("Documented.Detail.Mark", Scaffolded.Refusal(InComplexJson<long>(), InComplexJson<string>(), Engine.Sqlite));
    }

    [Fact]
    public void A_counter_cannot_start_above_ids_that_only_the_users_converter_can_read()
    {
        var converted = Of<Seq>(" reversed", rows => rows.Property(row => row.Id).HasConversion(id => -id.Value, stored => new(-stored)));
        var assigned = Of<long>(" assigned", rows => rows.Property(row => row.Id).ValueGeneratedNever());

        Assert.Contains("AdvanceStrongIdsAsync", Scaffolded.Refusal(assigned, converted, Engine.Sqlite));
    }

    [Fact]
    public void A_refused_change_is_pending_though_EF_Core_sees_none()
    {
        using var db = Of<TextReworded>().Open(Engine.Sqlite);

        Assert.True(db.GetService<IMigrationsModelDiffer>().HasDifferences(
            Snapshots.Of(Of<OrderText>(), Engine.Sqlite).GetRelationalModel(), db.GetService<IDesignTimeModel>().Model.GetRelationalModel()));
    }

    [SkippableFact]
    public void A_user_who_converts_the_rows_can_accept_the_change()
    {
        using var deployment = new Deployment(Engine.PostgreSql, Of<SeqPrefixed>());
        deployment.Add(2);
        var accepting = Of<OrderText>().And("accepted", AcceptAsTheRefusalSays);

        var migration = Scaffolded.Between(Of<SeqPrefixed>(), accepting, Engine.PostgreSql);
        var convert = new SqlOperation { Sql = """UPDATE "rows" SET "Id" = 'OD' || "Id";""" };
        deployment.Apply(migration.Up with { Operations = [.. migration.Up.Operations, convert] }, accepting);

        Assert.NotEmpty(migration.Down.Operations);
        Assert.Equal(3, deployment.Next());
        Assert.Equal(["OD1", "OD2", "OD3"], deployment.Read().Select(row => row.Key.ToString()).Order());
    }

    [Theory, InlineData(false), InlineData(true)]
    public void A_code_does_not_serve_the_same_change_to_another_table(bool isOfFormat2)
    {
        static Design Tables<TA, TB>() => new("two tables", typeof(TA), Module.Owns<TA>("a") + Module.Owns<TB>("b"));
        var (before, changedA) = (Tables<SeqPrefixed, SeqPrefixed>(), Tables<OrderText, SeqPrefixed>());
        var refusal = Scaffolded.Refusal(before, changedA, Engine.Sqlite);
        var accepted = isOfFormat2 ? changedA.And("accepted", AcceptAsTheRefusalSays) : Accepting(changedA, refusal);
        var changedBoth = Tables<OrderText, OrderText>();

        Assert.NotEmpty(Scaffolded.Between(before, accepted, Engine.Sqlite).Down.Operations);
        Scaffolded.Refusal(before, Accepting(changedBoth, refusal), Engine.Sqlite);
        Scaffolded.Refusal(changedA, Accepting(changedBoth, refusal), Engine.Sqlite);
        var second = Scaffolded.Refusal(accepted, changedBoth, Engine.Sqlite);
        Assert.NotEmpty(Scaffolded.Between(accepted, Accepting(changedBoth, second), Engine.Sqlite).Up.Operations);
    }

    [Fact]
    public void One_code_serves_Up_and_Down_while_the_table_is_renamed()
    {
        var before = new Design("before", typeof(OrderText), Module.Owns<OrderText>("a"));
        var renamed = new Design("after", typeof(TextReworded), Module.Owns<TextReworded>("a"))
            .And("renamed", model => model.Entity("a").ToTable("b"));

        var accepted = Accepting(renamed, Scaffolded.Refusal(before, renamed, Engine.Sqlite));

        Assert.NotEmpty(Scaffolded.Between(before, accepted, Engine.Sqlite).Down.Operations);
    }

    [Fact]
    public void An_acceptance_serves_one_change_once()
    {
        var refusal = Scaffolded.Refusal(Of<OrderText>(), Of<TextReworded>(), Engine.Sqlite);
        var accepted = Accepting(Of<TextReworded>(), refusal);

        Assert.True(Scaffolded.Between(Of<OrderText>(), accepted, Engine.Sqlite).WasPending);
        Assert.False(Scaffolded.Between(accepted, Of<TextReworded>(), Engine.Sqlite).WasPending);
        Scaffolded.Refusal(Of<OrderText>(), Accepting(Of<TextPadded>(), refusal), Engine.Sqlite);

        var backAgain = Accepting(Of<OrderText>(), refusal);
        var secondRefusal = Scaffolded.Refusal(accepted, backAgain, Engine.Sqlite);
        Assert.True(Scaffolded.Between(accepted, Accepting(backAgain, secondRefusal), Engine.Sqlite).WasPending);
    }

    [SkippableTheory, MemberData(nameof(Engines.Main), MemberType = typeof(Engines))]
    public void An_accepted_change_of_block_size_still_carries_the_count(Engine engine)
    {
        using var deployment = new Deployment(engine, Of<Hi100>());
        deployment.Add(150);

        deployment.MigrateTo(Accepting(Of<Hi10>(), Scaffolded.Refusal(Of<Hi100>(), Of<Hi10>(), engine)));

        Assert.Equal(200, deployment.Next());
    }

    private static void AcceptAsTheRefusalSays(ModelBuilder modelBuilder)
    {
        // begin-snippet: accept-id-changes
        modelBuilder.AcceptIdChanges("a0d5f504");
        // end-snippet
    }

    private static Design Accepting(Design design, string refusal) =>
        design.And("accepted", model => model.AcceptIdChanges([.. Code().Matches(refusal).Select(code => code.Groups[1].Value)]));

    private static Design WithExtra<TId>(bool isGenerated = false) => Of<Uuid>($" with {typeof(TId)}", rows =>
    {
        if (typeof(TId).IsValueType)
        {
            rows.Property<TId>(Extra).Metadata.ValueGenerated = isGenerated ? ValueGenerated.OnAdd : ValueGenerated.Never;
        }
        else
        {
            rows.PrimitiveCollection<TId>(Extra);
        }
    });

    private static List<TId> ExtrasIn<TId>(Deployment deployment)
    {
        using var db = deployment.Open();
        return [.. db.Set<Row<Uuid>>().OrderBy(row => row.Tag).Select(row => EF.Property<TId>(row, Extra))];
    }

    [GeneratedRegex("\"([0-9a-f]{8})\"")]
    private static partial Regex Code();
}
