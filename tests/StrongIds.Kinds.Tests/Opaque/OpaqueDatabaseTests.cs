using Microsoft.EntityFrameworkCore;
using StrongIds.Testing;

namespace StrongIds.Kinds.Tests.Opaque;

public class OpaqueDatabaseTests : KeyedTests
{
    [SkippableTheory, MemberData(nameof(Engines.Main), MemberType = typeof(Engines))]
    public void Rows_are_made_saved_and_queried_as_numbers_with_no_key(Engine engine)
    {
        using var database = new TestDatabase(engine);
        using var context = Open(database);
        long? second = 2;

        Assert.Equal([1, 2, 3], database.Query<long>("SELECT id FROM items ORDER BY id"));
        Assert.Equal(2, context.Rows.Find(new OrderId(2))!.Position);
        Assert.Equal([3], context.Rows.Where(row => row.Id > new OrderId(2)).Select(row => row.Id.Value));
        Assert.Equal(3, context.Rows.Count(row => row.Id == (OrderId)row.Position && (long)row.Id > 0));
        Assert.Equal(1, context.Rows.Count(row => row.Id == (OrderId?)second));
        Assert.Equal(3, context.Rows.Count(row => row.Id == (OrderId?)(long?)row.Position));
    }

    [Fact]
    public void Text_is_made_in_the_final_select_and_refused_in_sql()
    {
        OpaqueIds.UseKeys(Key());
        using var database = new TestDatabase(Engine.Sqlite);
        using var context = Open(database);
        var text = new OrderId(1).ToString();
        var first = context.Rows.Where(row => row.Position == 1);
        IQueryable<Row<OrderId>>[] needingText =
        [
            context.Rows.Where(row => row.Id.ToString() == text),
            context.Rows.Where(row => ("#" + row.Id).Contains("ord_1")),
            context.Rows.OrderBy(row => Convert.ToString(row.Id, null)),
        ];

        Assert.Equal([text, $"#{text}"], [first.Select(row => row.Id.ToString()).Single(), first.Select(row => "#" + row.Id).Single()]);
        Assert.All(needingText, query => Assert.Throws<InvalidOperationException>(query.ToList));
        Assert.Contains("which is encrypted", Assert.Throws<InvalidOperationException>(needingText[0].ToList).Message);
    }

    [Fact]
    public void A_model_that_would_store_the_text_is_refused()
    {
        var options = new DbContextOptionsBuilder().UseEngine(Engine.Sqlite, "Data Source=unused").UseStrongIds();
        using var context = new ModelContext(options, model => model.Entity<Row<OrderId>>().Property(row => row.Id).HasConversion<string>());

        Assert.Contains("cannot be stored as text", Assert.Throws<InvalidOperationException>(() => context.Model).Message);
    }

    [Fact]
    public void Seed_data_and_temporary_keys_need_no_key()
    {
        using var database = new TestDatabase(Engine.Sqlite);
        using var context = new ModelContext(
            database.Options().UseStrongIds(), model => model.Entity<Row<CustomerId>>().HasData(new Row<CustomerId> { Id = new(7) }));
        context.Database.EnsureCreated();

        var row = context.Add(new Row<CustomerId>()).Entity;
        context.SaveChanges();

        Assert.Equal(8, row.Id.Value);
    }

    private static RowContext<OrderId> Open(TestDatabase database)
    {
        var context = new RowContext<OrderId>(database.Options());
        context.Database.EnsureCreated();
        context.AddRange(Enumerable.Range(1, 3).Select(position => new Row<OrderId> { Position = position }));
        context.SaveChanges();
        context.ChangeTracker.Clear();
        return context;
    }
}
