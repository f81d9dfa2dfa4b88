using LinqToDB;
using LinqToDB.Data;
using LinqToDB.DataProvider.MySql;
using LinqToDB.DataProvider.PostgreSQL;
using LinqToDB.DataProvider.SQLite;
using LinqToDB.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore;
using StrongIds.Integrations.Tests.Conformance;
using StrongIds.Testing;

namespace StrongIds.Integrations.Tests;

public sealed class LinqToDBServerTests
{
    static LinqToDBServerTests() => LinqToDBSetUp.Ensure();

    [SkippableTheory]
    [MemberData(nameof(Engines.Main), MemberType = typeof(Engines))]
    public void Every_storage_form_is_written_read_and_found_as_a_parameter_and_as_a_literal(Engine engine)
    {
        using var database = new TestDatabase(engine);
        using var context = Create(database);
        using var connection = database.Open();
        var provider = engine switch
        {
            Engine.PostgreSql => PostgreSQLTools.GetDataProvider(PostgreSQLVersion.v15),
            Engine.Sqlite => SQLiteTools.GetDataProvider(SQLiteProvider.Microsoft),
            _ => MySqlTools.GetDataProvider(MySqlVersion.MariaDB10, MySqlProvider.MySqlConnector),
        };
        using var db = new DataConnection(new DataOptions().UseConnection(provider, connection));
        if (engine == Engine.Sqlite)
        {
            // There linq2db keeps a UUID as bytes, and EF Core as text.
            db.DropTable<Parcel>();
            db.CreateTable<Parcel>();
        }

        Parcel[] parcels = [Make(1), Make(2), Make(3) with { Shelf = new("SH-O'Neil"), Maybe = null }];

#pragma warning disable STRID026 // Make has set the keys.
        db.Insert(parcels[0]);
        db.BulkCopy(new BulkCopyOptions { BulkCopyType = BulkCopyType.MultipleRows }, parcels[1..]);
#pragma warning restore STRID026

        Assert.Equal(parcels, db.GetTable<Parcel>().OrderBy(parcel => parcel.Id).ToList());
        Assert.Equal(parcels.Select(parcel => parcel.Shelf), db.GetTable<Parcel>().OrderBy(parcel => parcel.Id).Select(parcel => parcel.Shelf).ToList());
        foreach (var inline in new[] { false, true })
        {
            db.InlineParameters = inline;
            var (wanted, ids, shelves) = (parcels[1], new[] { parcels[1].Id, new(99) }, new List<ShelfText> { parcels[1].Shelf });
            Assert.Equal(wanted, db.GetTable<Parcel>().Single(parcel =>
                parcel.Id == wanted.Id && parcel.Shelf == wanted.Shelf && parcel.Customer == wanted.Customer
                && parcel.User == wanted.User && parcel.Blob == wanted.Blob && parcel.Maybe == wanted.Maybe));
            Assert.Equal(wanted, db.GetTable<Parcel>().Single(parcel => ids.AsEnumerable().Contains(parcel.Id) && shelves.Contains(parcel.Shelf)));
        }

        Assert.Equal(parcels.Select(parcel => (parcel.Id, parcel.Shelf, parcel.Blob)), context.Set<Parcel>().AsNoTracking().OrderBy(parcel => parcel.Id).AsEnumerable().Select(parcel => (parcel.Id, parcel.Shelf, parcel.Blob)));
        Assert.Throws<LinqToDBException>(() => db.GetTable<Parcel>().Where(parcel => parcel.Id.Value == 1).ToList());
    }

    [SkippableTheory]
    [InlineData(Engine.Sqlite)]
    [InlineData(Engine.PostgreSql)]
    public void The_bridge_to_EF_Core_copies_rows_whose_keys_were_drawn(Engine engine)
    {
        using var database = new TestDatabase(engine);
        using var db = Create(database);
        List<Parcel> parcels = [Make(0), Make(0)];

        // begin-snippet: linq2db-bulk-copy
        foreach (var parcel in parcels)
        {
            parcel.Id = db.NextId<OrderId>();
        }

        db.BulkCopy(parcels);
        // end-snippet

        Assert.Equal([new(1), new(2)], db.Set<Parcel>().OrderBy(parcel => parcel.Id).Select(parcel => parcel.Id));
        Assert.Equal(parcels, db.Set<Parcel>().ToLinqToDB().OrderBy(parcel => parcel.Id).ToList());
    }

    private static Parcel Make(int number) =>
        new() { Id = new(number), Shelf = new($"a{number}"), Customer = new(number), User = UserId.New(), Blob = BlobId.New(), Maybe = new(number) };

    private static Parcels Create(TestDatabase database)
    {
        var db = new Parcels(database.Options().UseStrongIds().Options);
        db.Database.EnsureCreated();
        return db;
    }

    public sealed record Parcel
    {
        public OrderId Id { get; set; }

        public ShelfText Shelf { get; set; }

        public CustomerId Customer { get; set; }

        public UserId User { get; set; }

        public BlobId Blob { get; set; }

        public LineId? Maybe { get; set; }
    }

    private sealed class Parcels(DbContextOptions options) : DbContext(options)
    {
        protected override void OnModelCreating(ModelBuilder modelBuilder) => modelBuilder.Entity<Parcel>();
    }
}
