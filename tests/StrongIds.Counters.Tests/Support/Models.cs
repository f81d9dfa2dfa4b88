namespace StrongIds.Counters.Tests;

internal static class Models
{
    public static void Items<TId>(ModelBuilder model) => model.Entity<Item<TId>>().ToTable("items");

    public static void Clients(ModelBuilder model)
    {
        // begin-snippet: strategy-scope-key
        model.Entity<Client>().HasKey(client => new { client.Organisation, client.Id });
        // end-snippet
        model.Entity<Client>().ToTable("clients").Property(client => client.Organisation).HasMaxLength(400);
    }

    /// <summary>A context that is never connected.</summary>
    public static ModelContext Offline(Engine engine, Action<ModelBuilder> model) =>
        new(new DbContextOptionsBuilder().UseEngine(engine, engine is Engine.Sqlite or Engine.Oracle ? "Data Source=unused" : "Server=127.0.0.1").UseStrongIds(), model);

    public static string Refusal(Action<ModelBuilder> model, Engine engine = Engine.PostgreSql)
    {
        using var db = Offline(engine, model);
        return Assert.Throws<InvalidOperationException>(() => db.Model).Message;
    }

    public static TId AddItem<TId>(this DbContext db, TId id = default!) => db.Add(new Item<TId> { Id = id }).Entity.Id;

    public static TId SaveItem<TId>(this DbContext db, TId id = default!)
    {
        var item = db.Add(new Item<TId> { Id = id }).Entity;
        db.SaveChanges();
        return item.Id;
    }

    public static long[] Next<TId>(this DbContext db, int count, object? scope = null)
        where TId : struct, IStrongId<TId, long> => [.. Enumerable.Range(0, count).Select(_ => db.NextId<TId>(scope).Value)];

    public static long[] Range(long first, int count) => [.. Enumerable.Range(0, count).Select(offset => first + offset)];

    /// <summary>Runs the work on threads of their own, started together, and gathers what they return.</summary>
    public static async Task<List<T>> Race<T>(int threads, Func<int, IEnumerable<T>> work)
    {
        using var start = new Barrier(threads);
        var results = await Task.WhenAll(Enumerable.Range(0, threads).Select(index => Task.Factory.StartNew(
            () =>
            {
                start.SignalAndWait();
                return work(index).ToList();
            },
            TaskCreationOptions.LongRunning)));
        return [.. results.SelectMany(result => result)];
    }

    public static void AssertDistinct<T>(IEnumerable<T> values) => Assert.Empty(values.GroupBy(value => value).Where(group => group.Count() > 1).Select(group => group.Key));
}
