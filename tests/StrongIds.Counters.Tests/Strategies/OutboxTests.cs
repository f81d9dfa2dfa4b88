using System.Text.Json;
using System.Transactions;
using Microsoft.EntityFrameworkCore.Diagnostics;

namespace StrongIds.Counters.Tests;

/// <summary>Gapless numbers that are needed before their row is saved.</summary>
public sealed partial class OutboxTests
{
    [SkippableTheory, MemberData(nameof(Engines.Main), MemberType = typeof(Engines))]
    public async Task An_outbox_message_holds_its_invoices_number_and_a_rollback_leaves_no_gap(Engine engine)
    {
        using var app = new App(engine, Billing);
        ModelContext Open() => app.Open(app.Database.Options().AddInterceptors(new InvoiceOutbox()));
        await using (var abandoned = Open())
        await using (await abandoned.Database.BeginTransactionAsync())
        {
            abandoned.Add(new Invoice());
            await abandoned.SaveChangesAsync();
        }

        await Task.WhenAll(Enumerable.Range(0, 4).Select(_ => Task.Run(async () =>
        {
            await using var db = Open();
            // begin-snippet: outbox-save
            await using var transaction = await db.Database.BeginTransactionAsync();
            db.Add(new Invoice { Lines = [new()] });
            await db.SaveChangesAsync();
            await transaction.CommitAsync();
            // end-snippet
        })));

        Assert.Equal([1, 2, 3, 4], app.Database.Query<long>("""SELECT "InvoiceId" FROM invoice_lines ORDER BY 1"""));
        Assert.Equal(
            Enumerable.Range(1, 4).Select(number => $$"""{"Number":"INV-00000{{number}}"}"""),
            app.Database.Query<string>("""SELECT "Body" FROM outbox ORDER BY 1"""));
    }

    [SkippableTheory, MemberData(nameof(Engines.Main), MemberType = typeof(Engines))]
    public async Task Numbers_that_are_drawn_first_and_those_of_a_save_come_from_one_count(Engine engine)
    {
        using var app = new App(engine, Billing);
        using var db = app.Open();
        using var transaction = db.Database.BeginTransaction();

        InvoiceKey[] drawn = [db.NextId<InvoiceKey>(), .. await db.NextIdsAsync<InvoiceKey>(2)];
        db.AddRange([.. drawn.Select(number => new Invoice { Id = number }), new Invoice()]);
        db.SaveChanges();
        transaction.Commit();

        Assert.Equal([1, 2, 3, 4], app.Database.Query<long>("""SELECT "Id" FROM invoices ORDER BY 1"""));
    }

    [SkippableTheory, MemberData(nameof(Engines.LocalServers), MemberType = typeof(Engines))]
    public void A_TransactionScope_that_is_not_completed_gives_its_number_back(Engine engine)
    {
        using var app = new App(engine, Billing);

        long DrawAndAbandon()
        {
            using var scope = new TransactionScope();
            using var db = app.Open();
            return db.NextId<InvoiceKey>().Value;
        }

        Assert.Equal((1, 1), (DrawAndAbandon(), DrawAndAbandon()));
    }

    [Fact]
    public void Outside_a_transaction_the_error_says_to_begin_one()
    {
        using var db = Offline(Engine.Sqlite, Billing);

        var error = Assert.Throws<InvalidOperationException>(() => db.NextId<InvoiceKey>());

        Assert.Contains("Call Database.BeginTransaction() first", error.Message);
    }

    private static void Billing(ModelBuilder model)
    {
        model.Entity<Invoice>().ToTable("invoices");
        model.Entity<InvoiceLine>().ToTable("invoice_lines");
        model.Entity<OutboxMessage>().ToTable("outbox");
    }

    [StrongId(Kind.Gapless, Prefix = "INV-", Digits = 6)]
    public readonly partial struct InvoiceKey;

    // begin-snippet: outbox-interceptor
    public sealed class InvoiceOutbox : SaveChangesInterceptor
    {
        public override async ValueTask<InterceptionResult<int>> SavingChangesAsync(
            DbContextEventData eventData, InterceptionResult<int> result, CancellationToken cancellationToken = default)
        {
            var db = eventData.Context!;
            var added = db.ChangeTracker.Entries<Invoice>().Where(entry => entry.State == EntityState.Added);
            foreach (var invoice in added.Select(entry => entry.Entity).Where(one => one.Id.IsEmpty).ToList())
            {
                invoice.Id = await db.NextIdAsync<InvoiceKey>(cancellationToken);
                db.Add(new OutboxMessage { Body = JsonSerializer.Serialize(new { Number = invoice.Id }) });
            }

            return result;
        }
    }
    // end-snippet

    private sealed class Invoice
    {
        public InvoiceKey Id { get; set; }

        public List<InvoiceLine> Lines { get; set; } = [];
    }

    private sealed class InvoiceLine
    {
        public long Id { get; set; }

        public InvoiceKey InvoiceId { get; set; }
    }

    private sealed class OutboxMessage
    {
        public long Id { get; set; }

        public required string Body { get; set; }
    }
}
