using System.Text.Json;
using System.Text.Json.Serialization;
using Microsoft.EntityFrameworkCore;
using Sales;

using var db = new Shop(new DbContextOptionsBuilder<Shop>().UseSqlite("Data Source=:memory:").Options);
db.Database.OpenConnection();
db.Database.EnsureCreated();
db.Add(new Customer { Orders = { new(), new() } });
db.Add(new Note());
db.SaveChanges();

var order = db.FindOrder(2)!;
Console.WriteLine(db.Database.GenerateCreateScript());
Console.WriteLine(JsonSerializer.Serialize(order, ShopJson.Default.Order));
Console.WriteLine(JsonSerializer.Serialize(db.Notes.Single(), ShopJson.Default.Note));
Console.WriteLine($"{order.Id:D4} {order.Id.Twice} {db.Orders.Select(one => one.Id).ToList().ElementType}");

public class Ticket
{
    public int Id { get; set; }
}

public class Note
{
    public long Id { get; set; }
}

public class Shop(DbContextOptions<Shop> options) : DbContext(options)
{
    public DbSet<Customer> Customers => Set<Customer>();

    public DbSet<Order> Orders => Set<Order>();

    public DbSet<Ticket> Tickets => Set<Ticket>();

    public DbSet<Note> Notes => Set<Note>();

    public Order? FindOrder(int id) => Orders.Find(id);
}

[JsonSerializable(typeof(Order))]
[JsonSerializable(typeof(Note))]
public partial class ShopJson : JsonSerializerContext;

public static class Extensions
{
    extension(int number)
    {
        public int Twice => number * 2;
    }

    extension<T>(List<T> list)
    {
        public string ElementType => typeof(T).Name;
    }
}
