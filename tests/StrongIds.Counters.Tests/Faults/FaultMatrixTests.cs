using StrongIds.Leases;
using Xunit.Abstractions;

namespace StrongIds.Counters.Tests;

/// <summary>
/// Fails our statements one after another, in every way. STRONGIDS_FAULTS=all runs each point instead of a sample.
/// </summary>
public sealed class FaultMatrixTests(ITestOutputHelper output)
{
    private const int SampleForEachPath = 4;

    private static readonly Dictionary<string, Func<Shop, Attempt, Task>> Paths = new()
    {
        ["first draw"] = (shop, attempt) => BuyAsync(shop, attempt, new(InTransaction: false)),
        ["first draw in a transaction"] = (shop, attempt) => BuyAsync(shop, attempt, new()),
        ["first draw without spares"] = (shop, attempt) => BuyAsync(shop, attempt, new(UsesSpares: false)),
        ["refill"] = (shop, attempt) => BuyAsync(shop, attempt, new(InTransaction: false, Earlier: 16)),
        ["refill in a transaction"] = (shop, attempt) => BuyAsync(shop, attempt, new(Earlier: 16)),
        ["refill without spares"] = (shop, attempt) => BuyAsync(shop, attempt, new(UsesSpares: false, Earlier: 16)),
        ["Gapless save"] = (shop, attempt) => InvoiceAsync(shop, attempt, inTransaction: false),
        ["Gapless save in a transaction"] = (shop, attempt) => InvoiceAsync(shop, attempt, inTransaction: true),
        ["Validate"] = ValidateAsync,
        ["Advance"] = AdvanceAsync,
        ["lease"] = LeaseAsync,
    };

    [SkippableTheory, MemberData(nameof(Engines.LocalServersWithSequences), MemberType = typeof(Engines))]
    public async Task Work_is_stored_whole_or_not_at_all_and_no_id_repeats(Engine engine)
    {
        using var shop = new Shop(engine);
        var random = new Random(22);
        List<string> failures = [];
        foreach (var (name, path) in Paths)
        {
            shop.Reset();
            var calm = new Attempt(shop, Statement: -1, Fault.Deadlock, Retries: false);
            await path(shop, calm);
            Assert.Null(calm.Error);
            Attempt[] points =
            [
                .. from statement in Enumerable.Range(0, calm.Statements)
                   from fault in Enum.GetValues<Fault>()
                   from retries in new[] { false, true }
                   select new Attempt(shop, statement, fault, retries),
            ];
            var isFull = Environment.GetEnvironmentVariable("STRONGIDS_FAULTS") == "all";
            var chosen = isFull ? points : random.GetItems(points, SampleForEachPath).Distinct().ToArray();
            foreach (var point in chosen)
            {
                shop.Reset();
                if (await Record.ExceptionAsync(() => path(shop, point)) is { } broken)
                {
                    failures.Add($"{name}, {point.Fault} at {point.Struck}, retries {point.Retries}: {broken.Message}");
                }
            }

            var struck = chosen.Count(point => point.Struck is not null);
            var thrown = chosen.Count(point => point.Error is not null);
            output.WriteLine($"{engine}, {name}: {calm.Statements} statements, {struck} faults, {thrown} thrown");
            Assert.NotEqual(0, struck);
        }

        Assert.True(failures.Count == 0, string.Join('\n', failures));
    }

    private static async Task BuyAsync(Shop shop, Attempt attempt, Purchase purchase)
    {
        using var db = shop.Open(attempt.Retries, purchase.UsesSpares);
        var (orders, tickets) = (db.Next<OrderId>(purchase.Earlier), db.Next<TicketId>(purchase.Earlier));
        var basket = new Basket();
        await attempt.RunAsync(db, purchase.InTransaction, async cancellation =>
        {
            _ = attempt.IsAsync ? await db.AddAsync(basket, cancellation) : db.Add(basket);
            _ = attempt.IsAsync ? await db.SaveChangesAsync(cancellation) : db.SaveChanges();
        });

        // A caller may catch the error and save what it has.
        var isSavedAnyway = !purchase.InTransaction && attempt.Error is not null
            && Record.Exception(() => db.SaveChanges()) is null && db.Entry(basket).State != EntityState.Detached;
        var stored = attempt.Error is null || isSavedAnyway ? 1 : 0;
        var (baskets, lines) = (shop.Column("baskets"), shop.Column("lines"));
        Assert.Equal((stored, 2 * stored), (baskets.Count, lines.Count));
        Assert.Equal(purchase.InTransaction ? stored : 0, shop.Debited);
        attempt.AssertRetriedLikeAnIdentity();

        // Without spares only a number that was committed is safe from other processes.
        shop.App.Restart();
        using var other = shop.App.Open();
        var shown = basket.Lines.Select(line => line.Id.Value).Where(id => id != 0 && purchase.UsesSpares);
        AssertDistinct([.. orders, .. baskets, .. other.Next<OrderId>(3)]);
        AssertDistinct([.. tickets, .. lines.Union(shown), .. other.Next<TicketId>(3)]);
    }

    private static async Task InvoiceAsync(Shop shop, Attempt attempt, bool inTransaction)
    {
        using var db = shop.Open(attempt.Retries);
        Item<InvoiceId>[] invoices = [new(), new()];
        await attempt.RunAsync(db, inTransaction, async cancellation =>
        {
            db.AddRange(invoices);
            _ = attempt.IsAsync ? await db.SaveChangesAsync(cancellation) : db.SaveChanges();
        });

        using var other = shop.App.Open();
        other.SaveItem<InvoiceId>();
        var stored = attempt.Error is null ? 1 : 0;
        Assert.Equal(Range(1, (2 * stored) + 1), shop.Column("invoices"));
        Assert.Equal(inTransaction ? stored : 0, shop.Debited);
        attempt.AssertRetriedLikeAnIdentity();
    }

    private static async Task ValidateAsync(Shop shop, Attempt attempt)
    {
        Import(shop);
        using var db = shop.Open(attempt.Retries);
        await attempt.RunAsync(async cancellation =>
        {
            var verdict = await Record.ExceptionAsync(() => db.Database.ValidateStrongIdsAsync(cancellation));
            if (verdict is not InvalidOperationException { Message: var message } || !message.Contains("is behind"))
            {
                throw verdict ?? new NotSupportedException("Counters that are behind passed.");
            }

            Assert.All(["OrderId", "TicketId"], id => Assert.Contains(id, message));
        });

        Assert.False(attempt.Error is NotSupportedException or Xunit.Sdk.XunitException, attempt.Error?.Message);
    }

    private static async Task AdvanceAsync(Shop shop, Attempt attempt)
    {
        var (order, ticket) = Import(shop);
        using var db = shop.Open(attempt.Retries);
        await attempt.RunAsync(db.Database.AdvanceStrongIdsAsync);

        // One that failed may have moved any counter, but none backwards.
        using var other = shop.App.Open();
        var leeway = attempt.Error is null ? 0 : 10;
        Assert.InRange(other.NextId<OrderId>().Value, order + 1 - leeway, long.MaxValue);
        Assert.InRange(other.NextId<TicketId>().Value, ticket + 1 - leeway, long.MaxValue);
    }

    private static async Task LeaseAsync(Shop shop, Attempt attempt)
    {
        shop.App.Database.Execute("DROP TABLE IF EXISTS strong_id_leases");
        var options = new SnowflakeLeaseOptions().Settle(defaultLastNode: 3);
        using var faulty = shop.App.Database.Engine.Factory().CreateDataSource(shop.Proxy.ConnectionString);
        using var direct = shop.App.Database.CreateDataSource();
        NodeClaim? first = null, second = null;
        await attempt.RunAsync(cancellation => new DataSourceLeaseDatabase(faulty, options).UseAsync(
            async table =>
            {
                await table.CreateAsync();
                first = await NodeClaim.TakeAsync(table, options);
                await first.TryRenewAsync(table);
                await first.ReleaseAsync(table);
            },
            cancellation));

        await new DataSourceLeaseDatabase(direct, options).UseAsync(
            async table =>
            {
                await table.CreateAsync();
                second = await NodeClaim.TakeAsync(table, options);
            },
            CancellationToken.None);
        Assert.True(first is null || first.Grant.IsClosed || first.Grant.Node != second!.Grant.Node);
    }

    /// <summary>Stores a basket and a line ten numbers ahead of their counters.</summary>
    private static (long Order, long Ticket) Import(Shop shop)
    {
        using var db = shop.App.Open();
        var (order, ticket) = (db.NextId<OrderId>().Value + 10, db.NextId<TicketId>().Value + 10);
        db.Database.ExecuteSql($"INSERT INTO app_baskets VALUES ({order})");
        db.Database.ExecuteSql($"INSERT INTO app_lines VALUES ({ticket}, {order})");
        return (order, ticket);
    }

    private sealed record Purchase(bool InTransaction = true, bool UsesSpares = true, int Earlier = 0);

    private sealed record Attempt(Shop Shop, int Statement, Fault Fault, bool Retries)
    {
        public bool IsAsync => Fault == Fault.Cancellation || (Statement + (int)Fault) % 2 == 0;

        public Exception? Error { get; private set; }

        public int Statements { get; private set; }

        public string? Struck { get; private set; }

        public async Task RunAsync(Func<CancellationToken, Task> work)
        {
            using var cancellation = new CancellationTokenSource();
            var seen = 0;
            Shop.Proxy.Arm(_ => seen++ == Statement, Fault, cancellation);
            Error = await Record.ExceptionAsync(() => work(cancellation.Token));
            (Struck, Statements) = (Shop.Proxy.Struck?.ReplaceLineEndings(" "), Shop.Proxy.Disarm().Count);
        }

        /// <summary>In a transaction, a debit comes first: it shows whether that was rolled back unnoticed.</summary>
        public Task RunAsync(DbContext db, bool inTransaction, Func<CancellationToken, Task> work) =>
            RunAsync(token => db.Database.CreateExecutionStrategy().ExecuteAsync(
                async cancellation =>
                {
                    await using var transaction =
                        inTransaction ? await db.Database.BeginTransactionAsync(cancellation) : null;
                    _ = inTransaction ? await Shop.DebitAsync(db, cancellation) : 0;
                    await work(cancellation);
                    await (transaction?.CommitAsync(CancellationToken.None) ?? Task.CompletedTask);
                },
                token));

        public void AssertRetriedLikeAnIdentity() =>
            Assert.False(Retries && Shop.IsRetried(Fault) && Error is not null, $"Not retried: {Error?.Message}");
    }
}
