using Microsoft.EntityFrameworkCore;

namespace StrongIds.Kinds.Tests;

internal sealed class Row<TId>
    where TId : struct
{
    public TId Id { get; set; }

    public int Position { get; set; }
}

/// <summary>One table, items (id, pos), keyed by an ID.</summary>
internal sealed class RowContext<TId>(DbContextOptionsBuilder options) : DbContext(options.UseStrongIds().Options)
    where TId : struct
{
    public DbSet<Row<TId>> Rows => Set<Row<TId>>();

    protected override void OnModelCreating(ModelBuilder modelBuilder)
    {
        var row = modelBuilder.Entity<Row<TId>>().ToTable("items");
        row.Property(item => item.Id).HasColumnName("id");
        row.Property(item => item.Position).HasColumnName("pos");
    }
}
