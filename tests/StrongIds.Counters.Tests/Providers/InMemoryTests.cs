namespace StrongIds.Counters.Tests;

public sealed class InMemoryTests
{
    private readonly string _name = Guid.NewGuid().ToString();

    [Fact]
    public async Task Every_counter_counts_in_memory()
    {
        using var db = Open(_name);

        for (var expected = 1; expected <= 2; expected++)
        {
            long[] issued =
            [
                db.SaveItem<OrderId>().Value, db.SaveItem<ParcelId>().Value, db.SaveItem<LogId>().Value, db.SaveItem<NoteId>().Value, db.SaveItem<InvoiceId>().Value,
                db.NextId<ClientId>("a").Value, db.NextId<ClientId>("b").Value,
            ];
            Assert.All(issued, value => Assert.Equal(expected, value));
        }

        await db.Database.ValidateStrongIdsAsync();
        Assert.Equal([3, 4], (await db.NextIdsAsync<OrderId>(2)).Select(id => id.Value));
        Assert.Equal(2, db.Set<Item<InvoiceId>>().Count(item => item.Id.Value > 0));
    }

    [Fact]
    public void A_count_belongs_to_its_database_and_ends_with_it()
    {
        using var first = Open(_name);
        using var same = Open(_name);
        using var other = Open(_name + "other");

        Assert.Equal([1, 2, 1], new[] { first, same, other }.Select(db => db.NextId<OrderId>().Value));
        first.Database.EnsureDeleted();
        Assert.Equal(1, same.NextId<OrderId>().Value);
    }

    [Fact]
    public void Counts_pass_seeded_and_assigned_ids()
    {
        using var db = Open(_name);
        db.Database.EnsureCreated();
        db.SaveItem(new OrderId(40));

        Assert.Equal((41, 8), (db.SaveItem<OrderId>().Value, db.SaveItem<TicketId>().Value));
    }

    private static ModelContext Open(string name) => new(
        new DbContextOptionsBuilder().UseInMemoryDatabase(name).UseStrongIds(),
        model =>
        {
            Clients(model);
            Array.ForEach([typeof(OrderId), typeof(ParcelId), typeof(LogId), typeof(NoteId), typeof(InvoiceId)], id => model.Entity(typeof(Item<>).MakeGenericType(id)));
            model.Entity<Item<TicketId>>().HasData(new Item<TicketId> { Id = new(7) });
        });
}
