using Data;
using Microsoft.EntityFrameworkCore;

using var db = new Shop(new DbContextOptionsBuilder().UseSqlite("Data Source=:memory:").UseStrongIds().Options);
db.Database.OpenConnection();
db.Database.EnsureCreated();
db.AddRange(new Note { Order = new() }, new Note { Order = new() });
db.SaveChanges();

foreach (var row in db.Notes.OrderBy(note => note.Id).Select(note => new { Note = note.Id, Order = note.Order!.Id }))
{
    Console.WriteLine($"{row.Note} {row.Order}");
}
