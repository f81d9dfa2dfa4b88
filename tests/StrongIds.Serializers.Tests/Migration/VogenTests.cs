using System.Text.Json;
using Microsoft.EntityFrameworkCore;
using StrongIds.Testing;

namespace StrongIds.Serializers.Tests.Migration;

/// <summary>What the real Vogen package wrote is read back unchanged, and it can read what StrongIds writes.</summary>
public sealed class VogenTests
{
    private static readonly Before.Product Old = new(
        Before.ProductId.From(41), Before.BarcodeId.From(long.MinValue), Before.SupplierId.From(EveryId.Uuid), Before.ProductCode.From("té\"a"), null);

    private static readonly After.Product New = new(new(41), new(long.MinValue), new(EveryId.Uuid), new("té\"a"), null);

    [Fact]
    public void Json_is_the_same_in_both_directions()
    {
        var written = JsonSerializer.Serialize(new Before.Listing([Old, Old with { Backup = Old.Supplier }], new() { [Old.Id] = 5 }, new() { [Old.Supplier] = Old.Code }));

        var read = JsonSerializer.Deserialize<After.Listing>(written)!;

        Assert.Equal([New, New with { Backup = New.Supplier }], read.Products);
        Assert.Equal(5, read.Stock[New.Id]);
        Assert.Equal(New.Code, read.Codes[New.Supplier]);
        Assert.Equal(written, JsonSerializer.Serialize(read));
    }

    [Theory]
    [MemberData(nameof(Engines.Main), MemberType = typeof(Engines))]
    public void Only_the_string_column_and_SQLites_autoincrement_are_declared_differently(Engine engine)
    {
        using var before = new Before.Catalogue(new DbContextOptionsBuilder().UseEngine(engine, "Data Source=unopened").Options);
        using var after = new After.Catalogue(new DbContextOptionsBuilder().UseEngine(engine, "Data Source=unopened").UseStrongIds().Options);
        static IEnumerable<string> Lines(DbContext db) => db.Database.GenerateCreateScript()
            .Replace(" AUTOINCREMENT", "", StringComparison.Ordinal).Split('\n').Where(line => !line.Contains("Code", StringComparison.Ordinal));

        Assert.Equal(Lines(before), Lines(after));
    }

    [SkippableTheory]
    [MemberData(nameof(Engines.Main), MemberType = typeof(Engines))]
    public void Rows_are_the_same_in_both_directions(Engine engine)
    {
        using var database = new TestDatabase(engine);
        using var before = new Before.Catalogue(database.Options().Options);
        using var after = new After.Catalogue(database.Options().UseStrongIds().Options);
        before.Database.EnsureCreated();
        before.Add(Old);
        before.SaveChanges();

        var found = after.Set<After.Product>().Single(row => row.Id == New.Id && row.Supplier == New.Supplier && row.Code == New.Code);
        var added = after.Add(New with { Id = After.ProductId.Empty, Backup = New.Supplier }).Entity;
        after.SaveChanges();

        Assert.Equal(New, found);
        Assert.False(added.Id.IsEmpty);
        Assert.Equal(
            Old with { Id = Before.ProductId.From(added.Id.Value), Backup = Old.Supplier },
            before.Set<Before.Product>().Single(row => row.Backup == Old.Supplier));
    }
}
