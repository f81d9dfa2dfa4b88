using Layered.Data;
using Layered.Domain;
using Microsoft.EntityFrameworkCore;

var folder = Directory.CreateTempSubdirectory("billing-");
await using var db = new Billing(Path.Combine(folder.FullName, "billing.db"));
await db.Database.MigrateAsync();
await db.Database.ValidateStrongIdsAsync();

var invoice = new Invoice();
invoice.Charge("Teapot");
invoice.Charge("Kettle");
var customer = new Customer("Tea shop") { Invoices = { invoice } };
db.Add(customer);
await db.SaveChangesAsync();
Console.WriteLine($"{customer.Id} has {invoice.Id}");

db.ChangeTracker.Clear();
var line = await db.InvoiceLines.FindByIdAsync(InvoiceLineId.Parse($"{invoice.Id}~2"));
Console.WriteLine($"{line!.Id} is {line.Item}");

await db.Database.EnsureDeletedAsync();
folder.Delete(recursive: true);
