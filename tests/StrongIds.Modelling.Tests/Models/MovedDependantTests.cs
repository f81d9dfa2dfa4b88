namespace StrongIds.Modelling.Tests.Models;

public sealed partial class MovedDependantTests
{
    [Theory, InlineData(true), InlineData(false)]
    public async Task A_line_that_moved_to_a_new_gapless_invoice_follows_it_through_a_failed_save(bool detectsChanges)
    {
        using var store = new Store(Engine.Sqlite, model => model.Entity<Line>().HasIndex(line => line.Name).IsUnique());
        await store.SaveAsync(new Line { Name = "moved", Invoice = new() });
        using var db = store.Open();
        var (moved, added) = (db.Set<Line>().Single(), new Line { Name = "moved" });
        var invoice = db.Add(new Invoice { Lines = { moved, added } }).Entity;
        db.ChangeTracker.AutoDetectChangesEnabled = detectsChanges;
        Assert.Throws<DbUpdateException>(() => db.SaveChanges());

        await store.SaveAsync(new Invoice());
        Assert.Empty(db.Find<Invoice>(new InvoiceNumber(2))!.Lines);
        added.Name = "added";
        db.SaveChanges();

        Assert.Equal([moved, added], invoice.Lines);
        Assert.Equal([3, 3], db.Set<Line>().Select(line => line.InvoiceId.Value));
    }

    [StrongId<int>(Kind.Gapless)]
    private readonly partial struct InvoiceNumber;

    private sealed class Invoice
    {
        public InvoiceNumber Id { get; set; }

        public List<Line> Lines { get; } = [];
    }

    private sealed class Line
    {
        public int Id { get; set; }

        public string Name { get; set; } = "";

        public InvoiceNumber InvoiceId { get; set; }

        public Invoice Invoice { get; set; } = null!;
    }
}
