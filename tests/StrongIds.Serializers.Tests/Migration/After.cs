using Microsoft.EntityFrameworkCore;

namespace StrongIds.Serializers.Tests.Migration.After;

// begin-snippet: migration-after
[StrongId<int>(Kind.Identity)]
public readonly partial struct ProductId;

[StrongId<long>(Kind.Assigned)]
public readonly partial struct BarcodeId;

[StrongId(Kind.Uuid)]
public readonly partial struct SupplierId;

[StrongId<string>(Kind.Assigned)]
public readonly partial struct ProductCode
{
    private static string Normalize(string value) => value.ToUpperInvariant();

    private static string? Validate(string value) => value.Length >= 3 ? null : "it is too short";
}
// end-snippet

public sealed record Product(ProductId Id, BarcodeId Barcode, SupplierId Supplier, ProductCode Code, SupplierId? Backup);

public sealed record Listing(Product[] Products, Dictionary<ProductId, int> Stock, Dictionary<SupplierId, ProductCode> Codes);

public sealed class Catalogue(DbContextOptions options) : DbContext(options)
{
    protected override void OnModelCreating(ModelBuilder modelBuilder) => modelBuilder.Entity<Product>();
}
