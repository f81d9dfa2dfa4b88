using Domain;
using Microsoft.EntityFrameworkCore;
using StrongIds;

namespace Data;

[StrongId(Kind.Table, Prefix = "NT", Storage = Storage.Text)]
internal readonly partial struct NoteId;

internal sealed class Order
{
    public OrderId Id { get; set; }
}

internal sealed class Note
{
    public NoteId Id { get; set; }

    public Order? Order { get; set; }
}

internal sealed class Shop(DbContextOptions options) : DbContext(options)
{
    public DbSet<Note> Notes => Set<Note>();
}
