using System.Data.Common;
using System.Transactions;
using Microsoft.EntityFrameworkCore.Diagnostics;
using Microsoft.EntityFrameworkCore.Storage;

namespace StrongIds.Counters.Tests;

public sealed partial class GaplessTests
{
    [SkippableTheory, MemberData(nameof(Engines.All), MemberType = typeof(Engines))]
    public async Task Committed_numbers_are_exactly_one_to_n_under_races_failures_rollbacks_and_retries(Engine engine)
    {
        using var app = new App(engine, Invoices);
        var committed = await Race(6, writer =>
        {
            var random = new Random(writer);
            return Enumerable.Range(0, 30).SelectMany(_ => WriteOnce(app, random));
        });

        Assert.InRange(committed.Count, 100, 360);
        Assert.Equal(Range(1, committed.Count), committed.Order());
        Assert.Equal(Range(1, committed.Count), app.Database.Query<long>("""SELECT "Id" FROM "invoices" ORDER BY "Id" """));
        Assert.Equal(Range(1, committed.Count), app.Database.Query<long>("""SELECT "InvoiceId" FROM "lines" ORDER BY "InvoiceId" """));
    }

    [SkippableTheory, MemberData(nameof(Engines.All), MemberType = typeof(Engines))]
    public async Task A_key_is_known_after_the_save_and_reaches_its_dependants(Engine engine)
    {
        using var app = new App(engine, Invoices);
        using var db = app.Open();
        Invoice[] invoices = [new(), new(), new()];

        db.AddRange(invoices);
        Assert.True(invoices[0].Id.IsEmpty);
        await db.SaveChangesAsync();

        Assert.Equal(["INV1", "INV2", "INV3"], invoices.Select(invoice => invoice.Id.ToString()));
        Assert.Equal(invoices.Select(invoice => invoice.Id), invoices.Select(invoice => invoice.Lines[0].InvoiceId));
    }

    [SkippableTheory, MemberData(nameof(Engines.All), MemberType = typeof(Engines))]
    public void A_failed_save_can_be_repeated_after_another_writer_took_its_numbers(Engine engine)
    {
        using var app = new App(engine, Invoices);
        using var db = app.Open();
        using var other = app.Open();
        Invoice[] invoices = [new(), new(), new() { Customer = null }];
        db.AddRange(invoices);
        Assert.Throws<DbUpdateException>(() => db.SaveChanges());
        Assert.All(invoices, invoice => Assert.True(invoice.Id.IsEmpty));

        other.Add(new Invoice());
        other.SaveChanges();
        db.ChangeTracker.AutoDetectChangesEnabled = false;
        Assert.DoesNotContain(db.Find<Invoice>(new InvoiceId(1)), invoices);
        db.ChangeTracker.AutoDetectChangesEnabled = true;
        invoices[2].Customer = "mended";
        db.SaveChanges();

        Assert.Equal([2, 3, 4], invoices.Select(invoice => invoice.Id.Value));
        Assert.Equal([1, 2, 3, 4], app.Database.Query<long>("""SELECT "InvoiceId" FROM "lines" ORDER BY "InvoiceId" """));
    }

    [SkippableTheory, MemberData(nameof(Engines.All), MemberType = typeof(Engines))]
    public void A_retry_takes_new_numbers_when_another_writer_took_the_first_ones(Engine engine)
    {
        using var app = new App(engine, Invoices);
        using var other = app.Open();
        using var db = app.Open(Retrying(app, failures: 1));
        Invoice[] invoices = [new(), new(), new()];
        db.AddRange(invoices);
        RetryOnGlitch.BeforeRetry.Value = () =>
        {
            other.Add(new Invoice());
            other.SaveChanges();
        };

        db.SaveChanges();

        Assert.Equal([2, 3, 4], invoices.Select(invoice => invoice.Id.Value));
        Assert.Equal([2, 3, 4], invoices.Select(invoice => invoice.Lines[0].InvoiceId.Value));
        Assert.Equal([1, 2, 3, 4], app.Database.Query<long>("""SELECT "InvoiceId" FROM "lines" ORDER BY "InvoiceId" """));
    }

    [SkippableTheory, MemberData(nameof(Engines.All), MemberType = typeof(Engines))]
    public void A_retried_transaction_numbers_its_unaccepted_changes_again(Engine engine)
    {
        using var app = new App(engine, Invoices);
        using var db = app.Open(Retrying(app, failures: 2));
        Invoice[] invoices = [new(), new()];
        db.AddRange(invoices);

        db.Database.CreateExecutionStrategy().ExecuteInTransaction(() => db.SaveChanges(acceptAllChangesOnSuccess: false), () => false);
        db.ChangeTracker.AcceptAllChanges();

        Assert.Equal([1, 2], invoices.Select(invoice => invoice.Lines[0].InvoiceId.Value));
        Assert.Equal([1, 2], app.Database.Query<long>("""SELECT "InvoiceId" FROM "lines" ORDER BY "InvoiceId" """));
    }

    [SkippableTheory, MemberData(nameof(Engines.All), MemberType = typeof(Engines))]
    public void A_number_kept_from_a_rolled_back_save_is_not_issued_again(Engine engine)
    {
        using var app = new App(engine, Items<InvoiceId>);
        using var db = app.Open();
        InvoiceId kept;
        using (db.Database.BeginTransaction())
        {
            kept = db.SaveItem<InvoiceId>();
        }

        db.ChangeTracker.Clear();

        Assert.Equal((1, 2), (db.SaveItem(kept).Value, db.SaveItem<InvoiceId>().Value));
    }

    [SkippableTheory, MemberData(nameof(Engines.Servers), MemberType = typeof(Engines))]
    public void An_ambient_transaction_takes_its_numbers_back(Engine engine)
    {
        using var app = new App(engine, Items<InvoiceId>);
        long SaveInScope(bool completes)
        {
            using var scope = new TransactionScope();
            using var db = app.Open();
            var number = db.SaveItem<InvoiceId>().Value;
            if (completes)
            {
                scope.Complete();
            }

            return number;
        }

        Assert.Equal([1, 1, 2], new[] { SaveInScope(false), SaveInScope(true), SaveInScope(true) });
    }

    [SkippableTheory, MemberData(nameof(Engines.All), MemberType = typeof(Engines))]
    public void A_deleted_number_is_never_reused(Engine engine)
    {
        using var app = new App(engine, Items<InvoiceId>);
        using var db = app.Open();
        db.SaveItem<InvoiceId>();
        db.SaveItem<InvoiceId>();

        db.Set<Item<InvoiceId>>().ExecuteDelete();
        app.Restart();

        Assert.Equal(3, db.SaveItem<InvoiceId>().Value);
    }

    [SkippableTheory, MemberData(nameof(Engines.All), MemberType = typeof(Engines))]
    public void It_numbers_a_property_that_is_no_key_for_each_scope(Engine engine)
    {
        using var app = new App(engine, model =>
        {
            // begin-snippet: strategy-gapless-property
            model.Entity<Bill>().Property(bill => bill.Number).ValueGeneratedOnAdd();
            // end-snippet
        });
        using var db = app.Open();
        Bill[] bills = [new() { Shop = 1 }, new() { Shop = 2 }, new() { Shop = 1 }];

        db.AddRange(bills);
        db.SaveChanges();

        Assert.Equal(["B-0001", "B-0001", "B-0002"], bills.Select(bill => bill.Number.ToString()));
        Assert.Equal(bills.Select(bill => bill.Number), db.Set<Bill>().OrderBy(bill => bill.Id).Select(bill => bill.Number));
        db.Add(new Bill { Shop = 1, Number = bills[0].Number });
        Assert.Throws<DbUpdateException>(() => db.SaveChanges());
    }

    private static void Invoices(ModelBuilder model)
    {
        model.Entity<Invoice>().ToTable("invoices").Property(invoice => invoice.Customer).IsRequired();
        model.Entity<Line>().ToTable("lines");
    }

    private static DbContextOptionsBuilder Retrying(App app, int failures) =>
        app.Database.Options().ReplaceService<IExecutionStrategyFactory, RetryOnGlitch.Factory>().AddInterceptors(new GlitchAtCommit(failures));

    private static long[] WriteOnce(App app, Random random)
    {
        var fate = random.Next(6);
        using var db = fate == 0 ? app.Open(Retrying(app, failures: 2)) : app.Open();
        Invoice[] invoices = [new(), new() { Customer = fate is 1 or 2 ? null : "someone" }];
        db.AddRange(invoices);
        using var transaction = fate is 2 or 3 or 4 ? db.Database.BeginTransaction() : null;
        var failure = Record.Exception(() => db.SaveChanges());
        Assert.Equal(fate is 1 or 2 ? typeof(DbUpdateException) : null, failure?.GetType());
        if (fate is 2 or 4)
        {
            transaction!.Commit();
        }

        return fate is 0 or 4 or 5 ? [.. invoices.Select(invoice => invoice.Id.Value)] : [];
    }

    // begin-snippet: strategy-gapless
    [StrongId(Kind.Gapless, Prefix = "B-", Digits = 4, Scope = nameof(Bill.Shop))]
    public readonly partial struct BillNumber;

    public sealed class Bill
    {
        public OrderId Id { get; set; }

        public int Shop { get; set; }

        public BillNumber Number { get; set; }
    }
    // end-snippet

    private sealed class Invoice
    {
        public InvoiceId Id { get; set; }

        public string? Customer { get; set; } = "someone";

        public List<Line> Lines { get; set; } = [new()];
    }

    private sealed class Line
    {
        public Guid Id { get; set; }

        public InvoiceId InvoiceId { get; set; }
    }

    private sealed class GlitchAtCommit(int failures) : DbTransactionInterceptor
    {
        public override InterceptionResult TransactionCommitting(DbTransaction transaction, TransactionEventData eventData, InterceptionResult result) =>
            failures-- > 0 ? throw new TimeoutException() : result;
    }

    private sealed class RetryOnGlitch(ExecutionStrategyDependencies dependencies) : ExecutionStrategy(dependencies, 5, TimeSpan.Zero)
    {
        public static readonly AsyncLocal<Action?> BeforeRetry = new();

        protected override bool ShouldRetryOn(Exception exception) => exception is TimeoutException;

        protected override void OnRetry() => BeforeRetry.Value?.Invoke();

        public sealed class Factory(ExecutionStrategyDependencies dependencies) : IExecutionStrategyFactory
        {
            public IExecutionStrategy Create() => new RetryOnGlitch(dependencies);
        }
    }
}
