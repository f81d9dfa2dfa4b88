namespace StrongIds.Counters.Tests;

public sealed class ImportTests
{
    [SkippableTheory, MemberData(nameof(Engines.All), MemberType = typeof(Engines))]
    public async Task Validate_names_each_counter_that_is_behind_and_Advance_mends_it(Engine engine)
    {
        Skip.If(engine == Engine.SqlServer, "Importing into an identity column needs SET IDENTITY_INSERT there.");
        using var app = new App(engine, Everything);
        using var db = app.Open();
        await db.Database.ValidateStrongIdsAsync();
        var before = SaveOneOfEach(db);
        await db.Database.ValidateStrongIdsAsync();

        db.AddRange(
            new Item<OrderId> { Id = new(500) }, new Item<TicketId> { Id = new(600) }, new Item<ParcelId> { Id = new(750) }, new Item<TextId> { Id = new(80) },
            new Item<LogId> { Id = new(900) }, new Item<NoteId> { Id = new(950) }, new Client { Organisation = "a", Id = new(30) }, new Client { Organisation = "new", Id = new(5) });
        await db.SaveChangesAsync();
        var problems = (await Assert.ThrowsAsync<InvalidOperationException>(() => db.Database.ValidateStrongIdsAsync())).Message;
        // begin-snippet: strategy-import
        await db.Database.AdvanceStrongIdsAsync();  // after the import has committed
        await db.Database.ValidateStrongIdsAsync(); // at start-up, or in a health check
        // end-snippet

        Assert.Equal([1, 1, 1, 1, 1, 1, 1], before);
        Assert.All(
            [
                "order_id_seq is behind", "ticket_id_seq is behind", "parcel_id_seq is behind", "text_id_seq is behind",
                "for the scope \"a\" is behind",
            ],
            expected => Assert.Contains(expected, problems));
        Assert.Equal(engine is Engine.PostgreSql or Engine.Oracle, problems.Contains("LogId: ", StringComparison.Ordinal) && problems.Contains("NoteId: ", StringComparison.Ordinal));
        Assert.Equal([501, 601, 800, 81, 901, 951, 31], SaveOneOfEach(db));
        Assert.Equal(6, db.NextId<ClientId>("new").Value);
    }

    [SkippableTheory, MemberData(nameof(Engines.All), MemberType = typeof(Engines))]
    public async Task A_counter_that_is_missing_is_named_and_made_again_above_its_table(Engine engine)
    {
        using var app = new App(engine, Items<OrderId>);
        using var db = app.Open();
        db.SaveItem(new OrderId(70));
        app.Database.Execute(engine is Engine.Sqlite or Engine.MySql ? """DROP TABLE "strong_id_counters" """ : """DROP SEQUENCE "order_id_seq" """);

        var error = await Assert.ThrowsAsync<InvalidOperationException>(() => db.Database.ValidateStrongIdsAsync());
        await db.Database.AdvanceStrongIdsAsync();

        Assert.Matches("OrderId: the counter order_id_seq .*is missing", error.Message);
        Assert.Equal(71, db.NextId<OrderId>().Value);
    }

    [SkippableTheory, MemberData(nameof(Engines.All), MemberType = typeof(Engines))]
    public async Task Advance_drops_a_held_block_that_the_import_overlaps_and_never_moves_back(Engine engine)
    {
        using var app = new App(engine, Items<TensId>);
        using var db = app.Open();
        db.NextId<TensId>();
        db.SaveItem(new TensId(2));

        await db.Database.AdvanceStrongIdsAsync();

        Assert.Equal(11, db.NextId<TensId>().Value);
    }

    [SkippableTheory, MemberData(nameof(Engines.All), MemberType = typeof(Engines))]
    public async Task A_counter_that_is_made_again_drops_the_blocks_of_the_old_one(Engine engine)
    {
        using var app = new App(engine, Items<TensId>);
        using var db = app.Open();
        db.NextId<TensId>();
        var hasSequences = engine is not (Engine.Sqlite or Engine.MySql);
        app.Database.Execute(hasSequences ? """DROP SEQUENCE "tens_id_seq" """ : """DROP TABLE "strong_id_counters" """);

        await app.Source().CreateCounterAsync<TensId>();

        AssertDistinct(db.Next<TensId>(30));
    }

    [SkippableTheory, MemberData(nameof(Engines.All), MemberType = typeof(Engines))]
    public void A_new_counter_row_starts_above_rows_that_the_caller_has_not_committed(Engine engine)
    {
        using var app = new App(engine, Items<TicketId>);
        using var db = app.Open();
        using var transaction = db.Database.BeginTransaction();
        db.SaveItem(new TicketId(50));

        Assert.Equal(51, db.NextId<TicketId>().Value);
    }

    [SkippableTheory, MemberData(nameof(Engines.All), MemberType = typeof(Engines))]
    public async Task Advance_is_safe_while_others_draw(Engine engine)
    {
        using var app = new App(engine, Items<TensId>);
        var rounds = 0;

        var ids = await Race(4, thread =>
        {
            using var db = app.Open();
            List<long> drawn = [];
            while (Volatile.Read(ref rounds) < 25)
            {
                drawn.AddRange(db.Next<TensId>(20));
                if (thread == 0)
                {
                    // Just ahead of the counter, so that the others overtake it while Advance is at work.
                    db.SaveItem(new TensId(drawn[^1] + 60 + rounds));
                    db.Database.AdvanceStrongIdsAsync().GetAwaiter().GetResult();
                    rounds++;
                }
                else
                {
                    Thread.Sleep(1);
                }
            }

            return drawn;
        });

        AssertDistinct(ids);
        using var check = app.Open();
        await check.Database.ValidateStrongIdsAsync();
    }

    [Fact]
    public async Task Neither_runs_inside_a_transaction()
    {
        using var app = new App(Engine.Sqlite, Items<OrderId>);
        using var db = app.Open();
        using var transaction = db.Database.BeginTransaction();

        Assert.Contains("Commit first", (await Assert.ThrowsAsync<InvalidOperationException>(() => db.Database.AdvanceStrongIdsAsync())).Message);
    }

    private static void Everything(ModelBuilder model)
    {
        Clients(model);
        foreach (var id in new[] { typeof(OrderId), typeof(TicketId), typeof(ParcelId), typeof(TextId), typeof(LogId), typeof(NoteId) })
        {
            model.Entity(typeof(Item<>).MakeGenericType(id)).ToTable(id.Name);
        }
    }

    private static long[] SaveOneOfEach(DbContext db)
    {
        var client = db.Add(new Client { Organisation = "a" }).Entity;
        return
        [
            db.SaveItem<OrderId>().Value, db.SaveItem<TicketId>().Value, db.SaveItem<ParcelId>().Value, db.SaveItem<TextId>().Value,
            db.SaveItem<LogId>().Value, db.SaveItem<NoteId>().Value, client.Id.Value,
        ];
    }
}
