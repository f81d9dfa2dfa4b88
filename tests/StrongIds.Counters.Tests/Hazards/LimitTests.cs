namespace StrongIds.Counters.Tests;

public sealed partial class LimitTests
{
    private const string AwkwardName = "a\"b'c`d]e; --{0}@p0 é?";

    [SkippableTheory, MemberData(nameof(Engines.All), MemberType = typeof(Engines))]
    public async Task A_missing_row_is_created_once_by_racing_processes(Engine engine)
    {
        using var app = new App(engine, Clients);
        for (var round = 0; round < 5; round++)
        {
            var organisation = $"o{round}";
            app.Database.Execute($"""INSERT INTO "clients" ("Organisation", "Id") VALUES ('{organisation}', 100)""");

            var ids = await Race(6, _ =>
            {
                using var db = app.Open();
                app.State().DropBlocks();
                return db.Next<ClientId>(1, organisation);
            });

            Assert.Equal(Range(101, 6), ids.Order());
        }
    }

    [SkippableTheory, MemberData(nameof(Engines.All), MemberType = typeof(Engines))]
    public void A_short_is_issued_to_its_last_value_and_then_refused(Engine engine)
    {
        AssertExhausts<ShortSequenceId, short>(engine, 32760, short.MaxValue);
        AssertExhausts<ShortHiLoId, short>(engine, 32760, short.MaxValue);
    }

    [SkippableTheory, MemberData(nameof(Engines.All), MemberType = typeof(Engines))]
    public void A_long_is_issued_to_its_last_value_and_never_wraps_or_turns_to_floating_point(Engine engine) =>
        AssertExhausts<LastTableId, long>(engine, long.MaxValue - 4, long.MaxValue);

    [SkippableTheory, MemberData(nameof(Engines.LocalServersWithSequences), MemberType = typeof(Engines))]
    public void A_sequence_that_reaches_its_own_limit_is_named(Engine engine)
    {
        using var app = new App(engine, Items<OrderId>);
        app.Database.Execute("ALTER SEQUENCE order_id_seq MAXVALUE 3");
        using var db = app.Open();

        Assert.Equal([1, 2, 3], db.Next<OrderId>(3));
        Assert.Contains("OrderId is exhausted", Assert.Throws<InvalidOperationException>(() => db.NextId<OrderId>()).Message);
    }

    [SkippableTheory, MemberData(nameof(Engines.LocalServersWithSequences), MemberType = typeof(Engines))]
    public async Task A_sequence_that_cycles_is_refused(Engine engine)
    {
        using var app = new App(engine, Items<OrderId>);
        app.Database.Execute("ALTER SEQUENCE order_id_seq MAXVALUE 3 CYCLE");
        using var db = app.Open();

        Assert.Contains("NO CYCLE", Assert.Throws<InvalidOperationException>(() => db.NextId<OrderId>()).Message);
        Assert.Contains("cycles", (await Assert.ThrowsAsync<InvalidOperationException>(() => db.Database.ValidateStrongIdsAsync())).Message);
    }

    [SkippableTheory, MemberData(nameof(Engines.Main), MemberType = typeof(Engines))]
    public async Task Names_stay_names(Engine engine)
    {
        using var app = new App(engine, model =>
        {
            model.Entity<Item<AwkwardSequenceId>>().ToTable("it\"e`m]s").Property(item => item.Id).HasColumnName("I\"`d");
            model.Entity<Item<AwkwardRowId>>().ToTable("select");
        });
        using var db = app.Open();
        Assert.Equal((1, 1), (db.SaveItem<AwkwardSequenceId>().Value, db.SaveItem<AwkwardRowId>().Value));

        db.SaveItem(new AwkwardSequenceId(50));
        await db.Database.AdvanceStrongIdsAsync();

        Assert.Equal(51, db.NextId<AwkwardSequenceId>().Value);
    }

    [SkippableTheory, MemberData(nameof(Engines.All), MemberType = typeof(Engines))]
    public void Scopes_are_values_and_compare_exactly(Engine engine)
    {
        string[] scopes = ["acme", "ACME", "acme ", "acmé", "acme\u0301", "^acme", "*", "%0020", "😀", "😁", "'; DELETE FROM clients; --", new('x', 300), new string('x', 300) + "y"];
        using var app = new App(engine, Clients);
        using var db = app.Open();

        Assert.All(scopes, scope => Assert.Equal(1, db.NextId<ClientId>(scope).Value));
        app.Restart();
        Assert.All(scopes, scope => Assert.Equal(2, db.NextId<ClientId>(scope).Value));
    }

    [SkippableTheory, MemberData(nameof(Engines.Main), MemberType = typeof(Engines))]
    public void Held_blocks_are_bounded_however_many_scopes_there_are(Engine engine)
    {
        using var app = new App(engine, Clients);
        using var db = app.Open();
        var early = db.Next<ClientId>(17, "early");
        var held = app.Held();
        var plan = new CounterPlan(CompilerServices.IdDescriptor<ClientId>.Instance, Dialects.Of(engine.Kind()), null, []);

        for (var tenant = 0; tenant < 100_000; tenant++)
        {
            held[new CounterAddress(plan, tenant, 0)].Hold(Block.Range(1, 1));
        }

        // The forgotten block held 18, which is now a gap.
        Assert.InRange(held.Count, HeldCounters.GenerationSize, 2 * HeldCounters.GenerationSize);
        Assert.Equal((17, 19), (early[^1], db.NextId<ClientId>("early").Value));
    }

    private static void AssertExhausts<TId, TValue>(Engine engine, long first, long last)
        where TId : struct, IStrongId<TId, TValue>
        where TValue : IConvertible
    {
        using var app = new App(engine, Items<TId>);
        using var db = app.Open();
        var expected = Range(first, (int)(last - first) + 1);

        Assert.Equal(expected, expected.Select(_ => db.SaveItem<TId>().Value.ToInt64(null)));
        for (var attempt = 0; attempt < 3; attempt++)
        {
            Assert.Contains($"{typeof(TId).Name} is exhausted", Assert.Throws<InvalidOperationException>(() => db.NextId<TId>()).Message);
            app.Restart();
        }
    }

    [StrongId<short>(Kind.Sequence, Start = 32760, BlockSize = 5)]
    private readonly partial struct ShortSequenceId;

    [StrongId<short>(Kind.HiLo, Start = 32760, BlockSize = 100)]
    private readonly partial struct ShortHiLoId;

    [StrongId(Kind.Table, Start = long.MaxValue - 4, BlockSize = 3)]
    private readonly partial struct LastTableId;

    [StrongId(Kind.Sequence, Name = AwkwardName)]
    private readonly partial struct AwkwardSequenceId;

    [StrongId(Kind.Table, Name = AwkwardName + "2")]
    private readonly partial struct AwkwardRowId;
}
