using Microsoft.EntityFrameworkCore;
using Vogen;

namespace StrongIds.Serializers.Tests.Migration.Before;

// begin-snippet: vogen-before
[ValueObject<int>(Conversions.Default | Conversions.EfCoreValueConverter)]
public readonly partial struct ProductId;

[ValueObject<long>(Conversions.Default | Conversions.EfCoreValueConverter)]
public readonly partial struct BarcodeId;

[ValueObject<Guid>(Conversions.Default | Conversions.EfCoreValueConverter)]
public readonly partial struct SupplierId;

[ValueObject<string>(Conversions.Default | Conversions.EfCoreValueConverter)]
public readonly partial struct ProductCode
{
    private static string NormalizeInput(string input) => input.ToUpperInvariant();

    private static Validation Validate(string input) => input.Length >= 3 ? Validation.Ok : Validation.Invalid("it is too short");
}
// end-snippet

public sealed record Product(ProductId Id, BarcodeId Barcode, SupplierId Supplier, ProductCode Code, SupplierId? Backup);

public sealed record Listing(Product[] Products, Dictionary<ProductId, int> Stock, Dictionary<SupplierId, ProductCode> Codes);

public sealed class Catalogue(DbContextOptions options) : DbContext(options)
{
    protected override void OnModelCreating(ModelBuilder modelBuilder)
    {
        var product = modelBuilder.Entity<Product>();
        product.Property(row => row.Id).HasConversion<ProductId.EfCoreValueConverter>().ValueGeneratedOnAdd();
        product.Property(row => row.Barcode).HasConversion<BarcodeId.EfCoreValueConverter>();
        product.Property(row => row.Supplier).HasConversion<SupplierId.EfCoreValueConverter>();
        product.Property(row => row.Backup).HasConversion<SupplierId.EfCoreValueConverter>();
        product.Property(row => row.Code).HasConversion<ProductCode.EfCoreValueConverter>();
    }
}
