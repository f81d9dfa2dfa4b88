using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.EntityFrameworkCore;

namespace WebApi;

internal static class Endpoints
{
    private const int MostListed = 100;

    public static void MapShop(this WebApplication app)
    {
        var customers = app.MapGroup("/customers").WithTags("Customers");
        customers.MapPost("", AddCustomer).WithSummary("Add a customer");
        customers.MapGet("/{id}", FindCustomer).WithName(nameof(FindCustomer)).WithSummary("Find a customer");

        var orders = app.MapGroup("/orders").WithTags("Orders");
        orders.MapPost("", PlaceOrder).WithSummary("Place an order");
        orders.MapGet("", ListOrders).WithSummary("List orders");
        orders.MapGet("/{id}", FindOrder).WithName(nameof(FindOrder)).WithSummary("Find an order");

        var receipts = app.MapGroup("/receipts").WithTags("Receipts");
        receipts.MapPost("", IssueReceipt).WithSummary("Issue the receipt of an order");
        receipts.MapGet("/{id}", FindReceipt).WithName(nameof(FindReceipt)).WithSummary("Find a receipt");
    }

    private static async Task<CreatedAtRoute<Customer>> AddCustomer(NewCustomer request, Shop db)
    {
        var customer = new Customer { Name = request.Name };
        db.Add(customer);
        await db.SaveChangesAsync();
        return TypedResults.CreatedAtRoute(customer, nameof(FindCustomer), new { id = customer.Id });
    }

    private static async Task<Results<Ok<Customer>, NotFound>> FindCustomer(CustomerId id, Shop db) =>
        await db.Customers.FindAsync(id) is { } customer ? TypedResults.Ok(customer) : TypedResults.NotFound();

    private static async Task<Results<CreatedAtRoute<Order>, ValidationProblem>> PlaceOrder(NewOrder request, Shop db)
    {
        if (!await db.Customers.AnyAsync(customer => customer.Id == request.CustomerId))
        {
            return TypedResults.ValidationProblem(new Dictionary<string, string[]> { ["customerId"] = [$"There is no customer {request.CustomerId}."] });
        }

        var order = new Order { CustomerId = request.CustomerId, Item = request.Item };
        await db.AddAsync(order);
        await db.SaveChangesAsync();
        return TypedResults.CreatedAtRoute(order, nameof(FindOrder), new { id = order.Id });
    }

    private static async Task<Results<CreatedAtRoute<Receipt>, ValidationProblem>> IssueReceipt(NewReceipt request, Shop db)
    {
        if (await db.Orders.FindAsync(request.OrderId) is not { } order)
        {
            return TypedResults.ValidationProblem(new Dictionary<string, string[]> { ["orderId"] = [$"There is no order {request.OrderId}."] });
        }

        var receipt = new Receipt { Item = order.Item };
        await db.AddAsync(receipt);
        await db.SaveChangesAsync();
        return TypedResults.CreatedAtRoute(receipt, nameof(FindReceipt), new { id = receipt.Id });
    }

    private static async Task<Results<Ok<Receipt>, NotFound>> FindReceipt(ReceiptId id, Shop db) =>
        await db.Receipts.FindAsync(id) is { } receipt ? TypedResults.Ok(receipt) : TypedResults.NotFound();

    // begin-snippet: webapi-endpoints
    // GET /orders/OD1
    private static async Task<Results<Ok<Order>, NotFound>> FindOrder(OrderId id, Shop db) =>
        await db.Orders.FindAsync(id) is { } order ? TypedResults.Ok(order) : TypedResults.NotFound();

    // GET /orders?id=OD1&id=OD2
    private static Task<List<Order>> ListOrders(OrderId[]? id, CustomerId? customer, Shop db) => db.Orders
        .Where(order => id == null || id.Length == 0 || id.Contains(order.Id))
        .Where(order => customer == null || order.CustomerId == customer)
        .OrderBy(order => order.Id)
        .Take(MostListed)
        .ToListAsync();
    // end-snippet
}
