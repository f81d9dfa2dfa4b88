using Microsoft.EntityFrameworkCore;
using StrongIds;

namespace Orders;

// begin-snippet: orders-id
[StrongId(Kind.Sequence, Prefix = "OD")]
public readonly partial struct OrderId;
// end-snippet

public sealed class Order
{
    public OrderId Id { get; set; }

    public required string Item { get; set; }
}

public sealed class Shop(DbContextOptions options) : DbContext(options)
{
    public DbSet<Order> Orders => Set<Order>();
}
