namespace StrongIds.Counters.Tests;

public sealed partial class TableHiLoAutoTests
{
    [SkippableTheory, MemberData(nameof(Engines.All), MemberType = typeof(Engines))]
    public void Each_id_type_has_its_own_counter(Engine engine)
    {
        using var app = new App(engine, model =>
        {
            model.Entity<Item<TicketId>>().ToTable("tickets");
            model.Entity<Item<ParcelId>>().ToTable("parcels");
            model.Entity<Item<NoteId>>().ToTable("notes");
        });
        using var db = app.Open();

        Assert.Equal([1, 2], new[] { db.SaveItem<TicketId>().Value, db.SaveItem<TicketId>().Value });
        Assert.Equal([1, 2], new[] { db.SaveItem<ParcelId>().Value, db.SaveItem<ParcelId>().Value });
        Assert.Equal([1, 2], new[] { db.SaveItem<NoteId>().Value, db.SaveItem<NoteId>().Value });
        Assert.True(db.AddItem<NoteId>().IsEmpty);
        Assert.Equal([2], app.Database.Query<long>("""SELECT "last_used" FROM "strong_id_counters" WHERE "name" = 'ticket_id_seq'"""));
    }

    [SkippableTheory, MemberData(nameof(Engines.All), MemberType = typeof(Engines))]
    public void HiLo_issues_hi_times_the_block_size_plus_lo_and_never_zero(Engine engine)
    {
        using var app = new App(engine, Items<ParcelId>);
        using var db = app.Open();
        using var log = new DrawLog();

        Assert.Equal(Range(1, 150), db.Next<ParcelId>(150));
        app.Restart();

        Assert.Equal(200, db.NextId<ParcelId>().Value);
        Assert.Equal([99, 100, 100], log.BlockSizes);
    }

    [SkippableTheory, MemberData(nameof(Engines.All), MemberType = typeof(Engines))]
    public void HiLo_begins_at_Start(Engine engine)
    {
        using var app = new App(engine, Items<LateParcelId>);
        using var db = app.Open();

        Assert.Equal(Range(1234, 100), db.Next<LateParcelId>(100));
    }

    [Theory]
    [InlineData(Engine.PostgreSql, "DEFAULT (nextval('note_id_seq'))")]
    [InlineData(Engine.MariaDb, "AUTO_INCREMENT")]
    [InlineData(Engine.Sqlite, "AUTOINCREMENT")]
    public void Auto_is_a_sequence_on_PostgreSql_and_an_identity_elsewhere(Engine engine, string expected)
    {
        using var db = Offline(engine, Items<NoteId>);

        Assert.Contains(expected, db.Database.GenerateCreateScript());
    }

    [SkippableTheory, MemberData(nameof(Engines.All), MemberType = typeof(Engines))]
    public void Two_ids_share_a_counter_by_Name(Engine engine)
    {
        using var app = new App(engine, Both<QuoteId, ContractId>);
        app.Database.Execute("""INSERT INTO "second" ("Id") VALUES (40)""");
        using var db = app.Open();

        Assert.Equal(["QU41", "CO42", "QU43"], new object[] { db.SaveItem<QuoteId>(), db.SaveItem<ContractId>(), db.SaveItem<QuoteId>() }.Select(id => id.ToString()));
    }

    [SkippableTheory, MemberData(nameof(Engines.All), MemberType = typeof(Engines))]
    public void A_new_counter_row_starts_above_the_highest_stored_id(Engine engine)
    {
        using var app = new App(engine, Both<TicketId, TextTicketId>);
        app.Database.Execute("""INSERT INTO "first" ("Id") VALUES (977)""");
        Array.ForEach(["T9", "T10", "other", "t7"], text => app.Database.Execute($"""INSERT INTO "second" ("Id") VALUES ('{text}')"""));
        using var db = app.Open();

        Assert.Equal((978, 11), (db.NextId<TicketId>().Value, db.NextId<TextTicketId>().Value));
    }

    [Fact]
    public void A_clash_of_names_or_options_is_an_error_at_model_building()
    {
        Assert.Contains("would both get the counter ticket_id_seq", Refusal(Both<TicketId, Elsewhere.TicketId>));
        Assert.Contains("share the counter documents but differ in Start", Refusal(Both<QuoteId, OtherStartId>));
        Assert.Contains("differ in Kind", Refusal(Both<QuoteId, OtherKindId>));
        Assert.Contains("differ in the case of Name", Refusal(Both<QuoteId, OtherCaseId>));
        Assert.Contains("longer than the 63", Refusal(Items<LongNameId>));
    }

    [Fact]
    public void Two_identity_columns_for_one_id_are_an_error_at_model_building() =>
        Assert.Contains("would issue the same LogId twice", Refusal(model =>
        {
            Items<LogId>(model);
            model.Entity<Archived>();
        }));

    private static void Both<TFirst, TSecond>(ModelBuilder model)
    {
        model.Entity<Item<TFirst>>().ToTable("first");
        model.Entity<Item<TSecond>>().ToTable("second");
    }

    // begin-snippet: strategy-shared
    [StrongId(Kind.Table, Prefix = "QU", Name = "documents")]
    public readonly partial struct QuoteId;

    [StrongId(Kind.Table, Prefix = "CO", Name = "documents")]
    public readonly partial struct ContractId;
    // end-snippet

    [StrongId(Kind.Table, Name = "documents", Start = 5)]
    private readonly partial struct OtherStartId;

    [StrongId(Kind.Gapless, Name = "documents")]
    private readonly partial struct OtherKindId;

    [StrongId(Kind.Table, Name = "Documents")]
    private readonly partial struct OtherCaseId;

    [StrongId(Kind.Sequence, Name = "a_name_of_sixty_four_characters_which_postgresql_would_cut_short")]
    private readonly partial struct LongNameId;

    [StrongId(Kind.Table, Prefix = "T", Storage = Storage.Text)]
    private readonly partial struct TextTicketId;

    [StrongId(Kind.HiLo, BlockSize = 50, Start = 1234)]
    private readonly partial struct LateParcelId;

    private static partial class Elsewhere
    {
        [StrongId(Kind.Table)]
        public readonly partial struct TicketId;
    }

    private sealed class Archived
    {
        public LogId Id { get; set; }
    }
}
