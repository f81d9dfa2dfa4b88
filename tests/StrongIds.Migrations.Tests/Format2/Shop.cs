using StrongIds.Migrations.Tests.Format1;

namespace StrongIds.Migrations.Tests.Format2;

// The migrations, the snapshots and shop.sqlite in this folder were made from this model by commit ee59f43. They stand
// for what users have stored, so they are never made again.
public abstract class Shop(DbContextOptions options) : DbContext(options)
{
    public static readonly Type[] IdTypes =
    [
        typeof(Identity), typeof(Auto), typeof(Sequence), typeof(Table), typeof(HiLo), typeof(Gapless),
        typeof(SeqOpaque), typeof(TextLuhnFrom50), typeof(DatedText), typeof(ByShopRenamed), typeof(UuidV5),
    ];

    protected override void OnModelCreating(ModelBuilder modelBuilder)
    {
        foreach (var id in IdTypes)
        {
            modelBuilder.Entity(typeof(Thing<>).MakeGenericType(id)).ToTable(id.Name);
        }

        modelBuilder.Entity<Thing<ByShopRenamed>>().HasKey(thing => new { thing.Shop, thing.Id });
        modelBuilder.Entity<Thing<Identity2>>().ToTable("theirs", table => table.ExcludeFromMigrations());
        modelBuilder.Entity<Thing<HiLo2>>().ToTable("theirs_too", table => table.ExcludeFromMigrations());
        modelBuilder.AcceptIdChanges("a0d5f504");
    }
}

public sealed class SqliteShop2(DbContextOptions options) : Shop(options);

public sealed class PostgreSqlShop2(DbContextOptions options) : Shop(options)
{
    protected override void OnModelCreating(ModelBuilder modelBuilder) =>
        base.OnModelCreating(modelBuilder.HasDefaultSchema("app"));
}

public sealed class MariaDbShop2(DbContextOptions options) : Shop(options);

[StrongId(Kind.Sequence, Prefix = "OD", Start = 50, Storage = Storage.Text, CheckDigit = CheckDigit.Luhn)]
public readonly partial struct TextLuhnFrom50;
