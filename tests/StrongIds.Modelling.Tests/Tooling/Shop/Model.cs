using Microsoft.EntityFrameworkCore;
using StrongIds;

namespace Shop;

#if IDS
[StrongId(Kind.Sequence, Prefix = "OD")]
public readonly partial struct OrderId;
#elif RENAMED
[StrongId(Kind.Sequence, Prefix = "OD")]
public readonly partial struct PurchaseId;
#elif TEXT
[StrongId(Kind.Sequence, Prefix = "OD", Storage = Storage.Text)]
public readonly partial struct PurchaseId;
#endif

public sealed class Order
{
#if IDS
    public OrderId Id { get; set; }
#elif RENAMED || TEXT
    public PurchaseId Id { get; set; }
#else
    public long Id { get; set; }
#endif

    public string? Item { get; set; }

    public List<Line> Lines { get; } = [];
}

public sealed class Line
{
#if PLAIN
    public int Id { get; set; }
#else
    public LineId Id { get; set; }
#endif
}

#if !PLAIN
[StrongId<int>(Kind.Identity)]
public readonly partial struct LineId;

[StrongId(Kind.Gapless, Prefix = "INV", Storage = Storage.Text, Scope = nameof(Invoice.Branch))]
public readonly partial struct InvoiceNumber;

[StrongId(Kind.Composite)]
public readonly partial record struct InvoiceId(string Branch, InvoiceNumber Number);

[StrongId(Kind.UuidV7, Storage = Storage.Binary)]
public readonly partial struct ScanId;

public sealed class Invoice
{
    public string Branch { get; set; } = "north";

    public InvoiceNumber Number { get; set; }

    public InvoiceId Id => new(Branch, Number);

    public ScanId Scan { get; set; }
}
#endif

public abstract class ShopContext : DbContext
{
    public DbSet<Order> Orders => Set<Order>();

    protected string ConnectionString => Environment.GetEnvironmentVariable($"SHOP_{GetType().Name}")!;

#if PARTS || STORED
    public DbSet<Box> Boxes => Set<Box>();
#endif

#if !PLAIN
    protected override void OnConfiguring(DbContextOptionsBuilder optionsBuilder) => optionsBuilder.UseStrongIds();

    protected override void OnModelCreating(ModelBuilder modelBuilder) => modelBuilder.Entity<Invoice>().Property(invoice => invoice.Scan).ValueGeneratedOnAdd();
#endif
}

public sealed class Sqlite : ShopContext
{
    protected override void OnConfiguring(DbContextOptionsBuilder optionsBuilder) => base.OnConfiguring(optionsBuilder.UseSqlite(ConnectionString));
}

public sealed class PostgreSql : ShopContext
{
    protected override void OnConfiguring(DbContextOptionsBuilder optionsBuilder) => base.OnConfiguring(optionsBuilder.UseNpgsql(ConnectionString));
}

public sealed class MySql : ShopContext
{
    protected override void OnConfiguring(DbContextOptionsBuilder optionsBuilder) =>
        base.OnConfiguring(optionsBuilder.UseMySql(ConnectionString, new MySqlServerVersion(new Version(8, 0))));
}

public sealed class MariaDb : ShopContext
{
    protected override void OnConfiguring(DbContextOptionsBuilder optionsBuilder) =>
        base.OnConfiguring(optionsBuilder.UseMySql(ConnectionString, new MariaDbServerVersion(new Version(10, 11))));
}
