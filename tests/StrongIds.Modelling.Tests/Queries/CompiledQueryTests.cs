namespace StrongIds.Modelling.Tests.Queries;

public sealed partial class CompiledQueryTests : IDisposable
{
    private readonly Store _store = new(Engine.Sqlite, model => model.Entity<Farm>());

    [Fact]
    public void An_id_is_made_from_a_parameter_in_every_way_and_storage()
    {
        using var db = Seeded();

        Assert.Equal(1, Count(db, 7L, (db, n) => db.Set<Farm>().Count(farm => farm.Id == new OrderId(n))));
        Assert.Equal(1, Count(db, 7, (db, n) => db.Set<Farm>().Count(farm => farm.Id == new OrderId(n))));
        Assert.Equal(1, Count(db, 8L, (db, n) => db.Set<Farm>().Count(farm => farm.Text == new TextId(n))));
        Assert.Equal(1, Count(db, 8L, (db, n) => db.Set<Farm>().Count(farm => farm.Text == (TextId)n)));
        Assert.Equal(2, Count(db, 7L, (db, n) => db.Set<Farm>().Count(farm => (farm.ParentId ?? new(n)).Value == 7)));
        Assert.Equal(1, Count(db, " od7", (db, s) => db.Set<Farm>().Count(farm => farm.Id == OrderId.Parse(s))));
        Assert.Equal(1, Count(db, "ab", (db, s) => db.Set<Farm>().Count(farm => farm.Brand == new Brand(s))));
    }

    [Fact]
    public void A_guard_keeps_a_parameter_that_is_no_id_from_throwing()
    {
        using var db = Seeded();

        Assert.Equal(2, Count(
            db, (long?)null, (db, n) => db.Set<Farm>().Count(farm => n == null || farm.Text == new TextId(n.Value))));
        Assert.Equal(2, Count(
            db, (string?)null, (db, s) => db.Set<Farm>().Count(farm => s == null || farm.Brand == new Brand(s))));
        Assert.Equal(2, Count(db, -1L, (db, n) => db.Set<Farm>().Count(farm => n < 0 || farm.Id == new OrderId(n))));
    }

    [Fact]
    public void A_nullable_id_gives_its_value_or_a_default()
    {
        using var db = Seeded();
        var (farms, other) = (db.Set<Farm>().OrderBy(farm => farm.Id), new OrderId(5));

        Assert.Equal(1, farms.Count(farm => farm.ParentId.GetValueOrDefault().IsEmpty));
        Assert.Equal(1, farms.Count(farm => farm.ParentId.GetValueOrDefault(other) == other));
        Assert.Equal([0, 7], farms.Select(farm => farm.ParentId.GetValueOrDefault().Value));
    }

    public void Dispose() => _store.Dispose();

    private static int Count<T>(
        DbContext db, T given, System.Linq.Expressions.Expression<Func<DbContext, T, int>> query) =>
        EF.CompileQuery(query)(db, given);

    private ModelContext Seeded()
    {
        var db = _store.Open();
        db.Add(new Farm { Id = new(7), Text = new(8), Brand = new("AB") });
        db.Add(new Farm { Id = new(9), Text = new(10), Brand = new("CD"), ParentId = new(7) });
        db.SaveChanges();
        return db;
    }

    [StrongId<string>(Kind.Assigned, Length = 10)]
    private readonly partial struct Brand
    {
        private static string Normalize(string value) => value.ToUpperInvariant();
    }

    private sealed class Farm
    {
        public OrderId Id { get; set; }

        public OrderId? ParentId { get; set; }

        public TextId Text { get; set; }

        public Brand Brand { get; set; }
    }
}
