using Microsoft.EntityFrameworkCore;
using Shop;

// For each context named: migrates, saves an order and says what it got.
foreach (var name in args)
{
    using var db = (ShopContext)Activator.CreateInstance(Type.GetType($"Shop.{name}")!)!;
    db.Database.Migrate();
#if PARTS || STORED
    Console.WriteLine(Shelves.MoveUp(db));
#else
    var order = db.Add(new Order { Item = "new", Lines = { new() } }).Entity;
#if PLAIN
    db.SaveChanges();
    Console.WriteLine($"{order.Id}");
#else
    var invoice = db.Add(new Invoice()).Entity;
    db.SaveChanges();
    var id = invoice.Id;
    var scan = db.Set<Invoice>().Where(one => one.Id == id).Select(one => one.Scan).Single();
    var text = order.Id.ToString();
    var item = db.Orders.Where(one => one.Id.ToString() == text && one.Id.Value > 0).Select(one => one.Item).Single();
    Console.WriteLine($"{order.Id} {item} {order.Lines[0].Id} {invoice.Id} v{scan.Value.Version} {db.Model.GetType().Name}");
#endif
#endif
}
