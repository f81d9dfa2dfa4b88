namespace StrongIds.Modelling.Tests;

/// <summary>A model and a new database made from it.</summary>
public sealed class Store : IDisposable
{
    private readonly Action<ModelBuilder> _model;
    private readonly Action<DbContextOptionsBuilder>? _configure;
    private readonly string? _settings;

    public Store(
        Engine engine,
        Action<ModelBuilder> model,
        Action<DbContextOptionsBuilder>? configure = null,
        string? settings = null)
    {
        (Database, _model, _configure, _settings) = (new TestDatabase(engine), model, configure, settings);
        try
        {
            using var db = Open();
            db.Database.EnsureCreated();
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public TestDatabase Database { get; }

    public ModelContext Open()
    {
        var options = Database.UnsharedOptions(_settings).UseStrongIds();
        _configure?.Invoke(options);
        return new ModelContext(options, _model);
    }

    public async Task SaveAsync(params object[] entities)
    {
        await using var db = Open();
        db.AddRange(entities);
        await db.SaveChangesAsync();
    }

    public void Dispose() => Database.Dispose();
}
