namespace StrongIds.Counters.Tests;

public sealed partial class IssuingTests
{
    [SkippableTheory, MemberData(nameof(Engines.All), MemberType = typeof(Engines))]
    public async Task An_id_is_known_at_Add_and_stored_as_its_number(Engine engine)
    {
        using var app = new App(engine, Items<OrderId>);
        using var db = app.Open();

        Assert.Equal("OD1", db.AddItem<OrderId>().ToString());
        Assert.Equal("OD2", (await db.AddAsync(new Item<OrderId>())).Entity.Id.ToString());
        await db.SaveChangesAsync();

        Assert.Equal([1, 2], app.Database.Query<long>("""SELECT "Id" FROM "items" ORDER BY "Id" """));
        using var other = app.Open();
        Assert.Equal(new OrderId(2), (await other.FindAsync<Item<OrderId>>(OrderId.Parse("od2")))!.Id);
    }

    [SkippableTheory, MemberData(nameof(Engines.All), MemberType = typeof(Engines))]
    public async Task NextId_in_all_its_forms_continues_the_same_count(Engine engine)
    {
        using var app = new App(engine, Items<OrderId>);
        using var db = app.Open();
        using var cancellation = new CancellationTokenSource();

        Assert.Equal(1, db.NextId<OrderId>().Value);
        Assert.Equal(2, (await db.NextIdAsync<OrderId>(cancellation.Token)).Value);
        Assert.Equal(Range(3, 3000), (await db.NextIdsAsync<OrderId>(3000)).Select(id => id.Value));
        Assert.Empty(await db.NextIdsAsync<OrderId>(0));
        Assert.Equal(3003, db.AddItem<OrderId>().Value);
        await Assert.ThrowsAsync<ArgumentOutOfRangeException>(() => db.NextIdsAsync<OrderId>(-1));
    }

    [SkippableTheory, MemberData(nameof(Engines.All), MemberType = typeof(Engines))]
    public void An_id_that_is_set_is_kept_and_draws_nothing(Engine engine)
    {
        using var app = new App(engine, Items<OrderId>);
        using var db = app.Open();
        using var log = new DrawLog();

        Assert.Equal(new OrderId(500), db.SaveItem(new OrderId(500)));
        Assert.Equal([500], app.Database.Query<long>("""SELECT "Id" FROM "items" """));
        Assert.Equal(0, log.RoundTrips);
    }

    [SkippableTheory, MemberData(nameof(Engines.All), MemberType = typeof(Engines))]
    public void Foreign_keys_and_nullable_ids_take_the_principals_id(Engine engine)
    {
        using var app = new App(engine, model => model.Entity<Order>());
        using var db = app.Open();

        db.Add(new Order { Lines = [new Line()], Replaces = new Order() });
        db.SaveChanges();

        using var other = app.Open();
        var orders = other.Set<Order>().Include(order => order.Lines).OrderBy(order => order.Id).ToList();
        Assert.Equal([new OrderId(2), null], orders.Select(order => order.ReplacesId));
        Assert.Equal((new LogId(1), new OrderId(1)), orders[0].Lines.Select(line => (line.Id, line.OrderId)).Single());
    }

    [SkippableTheory, MemberData(nameof(Engines.All), MemberType = typeof(Engines))]
    public void An_identity_is_known_after_the_save_and_a_deleted_one_does_not_come_back(Engine engine)
    {
        using var app = new App(engine, Items<LogId>);
        using var db = app.Open();

        Assert.True(db.AddItem<LogId>().IsEmpty);
        db.SaveChanges();
        Assert.Equal(2, db.SaveItem<LogId>().Value);
        db.Set<Item<LogId>>().ExecuteDelete();

        Assert.Equal(3, db.SaveItem<LogId>().Value);
    }

    [SkippableTheory, MemberData(nameof(Engines.All), MemberType = typeof(Engines))]
    public void A_uuid_is_made_at_Add(Engine engine)
    {
        using var app = new App(engine, Items<EventKey>);
        using var db = app.Open();

        var id = db.AddItem<EventKey>();
        db.SaveChanges();

        Assert.Equal(7, id.Value.Version);
        Assert.Equal(id, db.Set<Item<EventKey>>().Select(item => item.Id).Single());
        Assert.True(db.NextId<EventKey>() > id);
    }

    [SkippableTheory, MemberData(nameof(Engines.All), MemberType = typeof(Engines))]
    public void Text_storage_holds_the_text_and_is_read_back_strictly(Engine engine)
    {
        using var app = new App(engine, Items<TextId>);
        using var db = app.Open();

        db.SaveItem<TextId>();
        Assert.Equal(["TX1"], app.Database.Query<string>("""SELECT "Id" FROM "items" """));
        app.Database.Execute("""INSERT INTO "items" ("Id") VALUES ('tx42')""");

        var error = Assert.Throws<FormatException>(() => db.Set<Item<TextId>>().AsNoTracking().ToList());
        Assert.Contains("\"tx42\", which an UPDATE by its canonical text \"TX42\" would miss", error.Message);
    }

    [SkippableTheory, MemberData(nameof(Engines.All), MemberType = typeof(Engines))]
    public void Name_Schema_Start_and_Digits_shape_the_counter(Engine engine)
    {
        Skip.If(engine == Engine.Oracle, "An Oracle schema is a user, which a migration does not create.");
        using var app = new App(engine, Items<ShapedId>);
        using var db = app.Open();

        Assert.Equal("SH001000", db.SaveItem<ShapedId>().ToString());
        if (engine == Engine.PostgreSql)
        {
            Assert.Equal([1001], app.Database.Query<long>("SELECT nextval('counting.shapes')"));
        }
    }

    [SkippableTheory, MemberData(nameof(Engines.All), MemberType = typeof(Engines))]
    public void Saving_an_empty_key_that_nothing_generates_is_an_error(Engine engine)
    {
        using var app = new App(engine, model =>
        {
            model.Entity<Item<Sku>>().ToTable("skus");
            model.Entity<Item<OrderId>>().ToTable("items").Property(item => item.Id).ValueGeneratedNever();
        });
        using var db = app.Open();

        Assert.Contains("is an empty Sku, and nothing generates it", Assert.Throws<InvalidOperationException>(() => db.SaveItem<Sku>()).Message);
        db.ChangeTracker.Clear();
        Assert.Contains("is an empty OrderId", Assert.Throws<InvalidOperationException>(() => db.SaveItem<OrderId>()).Message);
        Assert.Empty(app.Database.Query<long>("""SELECT "Id" FROM "items" """));
    }

    [SkippableTheory, MemberData(nameof(Engines.All), MemberType = typeof(Engines))]
    public void A_property_that_is_no_key_is_generated_only_when_marked(Engine engine)
    {
        using var app = new App(engine, model => model.Entity<Marked>().Property(marked => marked.Generated).ValueGeneratedOnAdd());
        using var db = app.Open();

        db.Add(new Marked());
        db.SaveChanges();

        Assert.Equal((1, 0), db.Set<Marked>().AsNoTracking().AsEnumerable().Select(marked => (marked.Generated.Value, marked.Reference.Value)).Single());
    }

    [SkippableTheory, MemberData(nameof(Engines.All), MemberType = typeof(Engines))]
    public void An_id_can_be_issued_while_the_context_is_reading(Engine engine)
    {
        using var app = new App(engine, Items<OrderId>);
        using var db = app.Open();
        db.SaveItem<OrderId>();
        db.SaveItem<OrderId>();

        var copies = db.Set<Item<OrderId>>().AsNoTracking().AsEnumerable().Select(_ => db.AddItem<OrderId>().Value).ToList();

        Assert.Equal([3, 4], copies);
    }

    [Fact]
    public void A_hook_may_refuse_an_issued_value_but_never_change_it()
    {
        using var app = new App(Engine.Sqlite, Items<RoundedId>);
        using var db = app.Open();

        Assert.Contains("its Normalize hook changes it", Assert.Throws<InvalidOperationException>(() => db.NextId<RoundedId>()).Message);
    }

    [Fact]
    public void NextId_says_why_it_cannot_issue()
    {
        using var db = Offline(Engine.Sqlite, Items<OrderId>);
        using var plain = new DbContext(new DbContextOptionsBuilder().UseEngine(Engine.Sqlite, "Data Source=:memory:").Options);

        Assert.Contains("known only after its entity is saved", Assert.Throws<InvalidOperationException>(() => db.NextId<LogId>()).Message);
        Assert.Contains("the application makes it", Assert.Throws<InvalidOperationException>(() => db.NextId<Sku>()).Message);
        Assert.Contains("TicketId has no counter in this context's model", Assert.Throws<InvalidOperationException>(() => db.NextId<TicketId>()).Message);
        Assert.Contains("OrderId has no Scope", Assert.Throws<ArgumentException>(() => db.NextId<OrderId>("tenant")).Message);
        Assert.Contains("Add UseStrongIds()", Assert.Throws<InvalidOperationException>(() => plain.NextId<OrderId>()).Message);
    }

    [SkippableTheory, MemberData(nameof(Engines.All), MemberType = typeof(Engines))]
    public void A_missing_counter_is_named_with_its_cure(Engine engine)
    {
        using var database = new TestDatabase(engine);
        using var db = new ModelContext(database.Options().UseStrongIds(), Items<OrderId>);

        var error = Assert.Throws<InvalidOperationException>(() => db.NextId<OrderId>());

        Assert.Contains("OrderId cannot use its counter order_id_seq", error.Message);
        Assert.Contains("Apply a migration", error.Message);
    }

    [StrongId(Kind.Sequence, Prefix = "SH", Digits = 6, Name = "shapes", Schema = "counting", Start = 1000)]
    private readonly partial struct ShapedId;

    [StrongId(Kind.Sequence)]
    private readonly partial struct RoundedId
    {
        private static long Normalize(long value) => value / 10 * 10;
    }

    private sealed class Order
    {
        public OrderId Id { get; set; }

        public OrderId? ReplacesId { get; set; }

        public Order? Replaces { get; set; }

        public List<Line> Lines { get; set; } = [];
    }

    private sealed class Line
    {
        public LogId Id { get; set; }

        public OrderId OrderId { get; set; }
    }

    private sealed class Marked
    {
        public int Id { get; set; }

        public OrderId Generated { get; set; }

        public TicketId Reference { get; set; }
    }
}
