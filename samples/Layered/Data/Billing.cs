using Layered.Domain;
using Microsoft.EntityFrameworkCore;

namespace Layered.Data;

public sealed class Billing(string file) : DbContext
{
    /// <summary>For dotnet-ef.</summary>
    public Billing()
        : this("billing.db")
    {
    }

    public DbSet<Customer> Customers => Set<Customer>();

    public DbSet<Invoice> Invoices => Set<Invoice>();

    public DbSet<InvoiceLine> InvoiceLines => Set<InvoiceLine>();

    // begin-snippet: layered-wiring
    protected override void OnConfiguring(DbContextOptionsBuilder optionsBuilder) =>
        optionsBuilder.UseSqlite($"Data Source={file}").UseStrongIds();
    // end-snippet
}
