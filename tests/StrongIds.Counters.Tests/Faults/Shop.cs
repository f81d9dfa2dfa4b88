namespace StrongIds.Counters.Tests;

public sealed class Wallet
{
    public int Id { get; set; }

    public int Balance { get; set; }
}

public sealed class Basket
{
    public OrderId Id { get; set; }

    public List<BasketLine> Lines { get; } = [new(), new()];
}

public sealed class BasketLine
{
    public TicketId Id { get; set; }
}

/// <summary>An application whose every statement passes a <see cref="FaultProxy"/>.</summary>
internal sealed class Shop : IDisposable
{
    public const int OpeningBalance = 100;

    public Shop(Engine engine)
    {
        App = Account.NewApp(engine, Model);
        Proxy = new(App.Database);
        Reset();
    }

    public App App { get; }

    public FaultProxy Proxy { get; }

    public int Debited => OpeningBalance - Column("wallets", "Balance").Select(balance => (int)balance).Single();

    public static void Model(ModelBuilder model)
    {
        model.Entity<Wallet>().ToTable("app_wallets").Property(wallet => wallet.Id).ValueGeneratedNever();
        model.Entity<Basket>().ToTable("app_baskets");
        model.Entity<BasketLine>().ToTable("app_lines");
        model.Entity<Item<InvoiceId>>().ToTable("app_invoices");
    }

    public static Task<int> DebitAsync(DbContext db, CancellationToken cancellation = default) => db.Set<Wallet>()
        .ExecuteUpdateAsync(set => set.SetProperty(row => row.Balance, row => row.Balance - 1), cancellation);

    public ModelContext Open(bool retries = false, bool usesSpares = true)
    {
        var (options, settings, delay) = (new DbContextOptionsBuilder(), Proxy.ConnectionString, TimeSpan.FromTicks(1));
        var attempts = retries ? 3 : 0;
        _ = App.Database.Engine == Engine.PostgreSql
            ? options.UseNpgsql(settings, npgsql => npgsql.EnableRetryOnFailure(attempts, delay, null))
            : options.UseMySql(
                settings,
                new MariaDbServerVersion(new Version(10, 11)),
                mySql => mySql.EnableRetryOnFailure(attempts, delay, null));
        return usesSpares ? App.Open(options) : App.OpenWithoutSpares(options);
    }

    /// <summary>Whether the provider retries a save that meets this fault. MariaDB's does not retry a cut.</summary>
    public bool IsRetried(Fault fault) => fault == Fault.Deadlock
        || (fault is Fault.CutBefore or Fault.CutAfter && App.Database.Engine == Engine.PostgreSql);

    public List<long> Column(string table, string column = "Id") =>
        App.Database.Query<long>($"""SELECT "{column}" FROM "app_{table}" ORDER BY 1""");

    /// <summary>Empties the tables and removes the counter rows. The sequence goes on.</summary>
    public void Reset()
    {
        App.Database.Execute($"""
            DELETE FROM app_lines; DELETE FROM app_baskets; DELETE FROM app_invoices; DELETE FROM app_wallets;
            DELETE FROM strong_id_counters; INSERT INTO app_wallets VALUES (1, {OpeningBalance})
            """);
        App.Restart();
    }

    public void Dispose()
    {
        Proxy.Dispose();
        App.Dispose();
    }
}
