using System.Collections.Concurrent;
using StrongIds;

namespace OrderDesk;

[StrongId(Kind.TypeId, Prefix = "order")]
public readonly partial struct OrderId;

[StrongId<long>(Kind.Assigned, Prefix = "CU")]
public readonly partial struct CustomerId;

[StrongId<string>(Kind.Assigned, Prefix = "SH-")]
public readonly partial struct ShelfId;

// begin-snippet: blazor-model
public sealed class OrderForm
{
    [RequiredId]
    public CustomerId Customer { get; set; }

    [RequiredId]
    public ShelfId Shelf { get; set; }

    public CustomerId? Referrer { get; set; }
}
// end-snippet

public sealed record Order(OrderId Id, CustomerId Customer, ShelfId Shelf, CustomerId? Referrer);

/// <summary>Keeps the orders in memory.</summary>
public sealed class Shop
{
    public SortedDictionary<CustomerId, string> Customers { get; } = new() { [new(1)] = "Bakery", [new(2)] = "Garage" };

    public ConcurrentDictionary<OrderId, Order> Orders { get; } = [];

    public OrderId Place(OrderForm form)
    {
        var id = OrderId.New();
        Orders[id] = new(id, form.Customer, form.Shelf, form.Referrer);
        return id;
    }
}
