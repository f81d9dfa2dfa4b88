using System.Text.Json;
using Microsoft.EntityFrameworkCore;
using Orders;

var folder = Directory.CreateTempSubdirectory("orders-");
var file = Path.Combine(folder.FullName, "shop.db");
var options = new DbContextOptionsBuilder();

// begin-snippet: orders-main
options.UseSqlite($"Data Source={file}").UseStrongIds(); // the only wiring

await using var db = new Shop(options.Options);
await db.Database.EnsureCreatedAsync();

foreach (var item in new[] { "Teapot", "Kettle", "Mug" })
{
    var order = new Order { Item = item };
    db.Add(order);
    Console.WriteLine(order.Id); // OD1, OD2, OD3
}

await db.SaveChangesAsync();
// end-snippet

db.ChangeTracker.Clear();
var first = await db.Orders.OrderBy(order => order.Id).FirstAsync();
Console.WriteLine($"JSON: {JsonSerializer.Serialize(first)}");

foreach (var typed in args.Length > 0 ? args : [" od002 ", "CU2"])
{
    try
    {
        var found = await db.Orders.FindAsync(OrderId.Parse(typed));
        Console.WriteLine(found is null ? $"No order matches \"{typed}\"" : $"Found \"{typed}\": {found.Id}, {found.Item}");
    }
    catch (FormatException refusal)
    {
        Console.WriteLine($"Refused: {refusal.Message}");
    }
}

await db.Database.EnsureDeletedAsync();
folder.Delete(recursive: true);
