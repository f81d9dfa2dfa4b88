using Microsoft.EntityFrameworkCore;
using StrongIds;

namespace WebApi;

[StrongId(Kind.Sequence, Prefix = "OD")]
public readonly partial struct OrderId;

[StrongId(Kind.TypeId, Prefix = "customer")]
public readonly partial struct CustomerId;

// A receipt's link is mailed to people, so its text must not show how many there are or lead to the next.
[StrongId(Kind.Sequence, Prefix = "rcpt_", Opaque = true)]
public readonly partial struct ReceiptId;

public sealed class Customer
{
    public CustomerId Id { get; set; }

    public required string Name { get; set; }
}

public sealed class Order
{
    public OrderId Id { get; set; }

    public CustomerId CustomerId { get; set; }

    public required string Item { get; set; }
}

public sealed class Receipt
{
    public ReceiptId Id { get; set; }

    public required string Item { get; set; }
}

public sealed record NewCustomer(string Name);

public sealed record NewOrder(CustomerId CustomerId, string Item);

public sealed record NewReceipt(OrderId OrderId);

public sealed class Shop(DbContextOptions<Shop> options) : DbContext(options)
{
    public DbSet<Customer> Customers => Set<Customer>();

    public DbSet<Order> Orders => Set<Order>();

    public DbSet<Receipt> Receipts => Set<Receipt>();

    protected override void OnModelCreating(ModelBuilder modelBuilder) =>
        modelBuilder.Entity<Order>().HasOne<Customer>().WithMany().HasForeignKey(order => order.CustomerId);
}
