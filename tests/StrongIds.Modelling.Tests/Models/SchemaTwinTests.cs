namespace StrongIds.Modelling.Tests.Models;

public sealed class SchemaTwinTests
{
    private static readonly string[] Shapes =
    [
        nameof(ShapeModels<>.Relationships), nameof(ShapeModels<>.ConstructorBinding), nameof(ShapeModels<>.TablePerHierarchy), nameof(ShapeModels<>.TablePerType),
        nameof(ShapeModels<>.Nested), nameof(ShapeModels<>.NestedInJson), nameof(ShapeModels<>.OwnedCollection), nameof(ShapeModels<>.AlternateKey),
    ];

    public static IEnumerable<object[]> Cases => from engine in Engines.Main from shape in Shapes select new[] { engine[0], shape };

    [Theory, MemberData(nameof(Cases))]
    public void An_identity_id_gets_the_schema_of_a_long(Engine engine, string shape)
    {
        var typed = Script<IdentityId>(engine, shape);

        // SQLite's provider forgets AUTOINCREMENT for a long in a TPT hierarchy. An ID keeps it, or a deleted one would come back.
        var keepsMore = engine == Engine.Sqlite && shape == nameof(ShapeModels<>.TablePerType);
        Assert.Equal(keepsMore, typed.Contains("AUTOINCREMENT", StringComparison.Ordinal) && !Script<long>(engine, shape).Contains("AUTOINCREMENT", StringComparison.Ordinal));
        Assert.Equal(Script<long>(engine, shape), keepsMore ? typed.Replace(" AUTOINCREMENT", "", StringComparison.Ordinal) : typed);
    }

    [Theory, MemberData(nameof(Cases))]
    public void A_uuid_id_gets_the_schema_of_a_guid(Engine engine, string shape) => Assert.Equal(Script<Guid>(engine, shape), Script<TraceId>(engine, shape));

    private static string Script<TId>(Engine engine, string shape)
        where TId : struct
    {
        var options = new DbContextOptionsBuilder().UseEngine(engine, engine == Engine.Sqlite ? "Data Source=unused" : "Server=127.0.0.1");
        using var db = new ModelContext(
            typeof(TId) == typeof(long) || typeof(TId) == typeof(Guid) ? options : options.UseStrongIds(), typeof(ShapeModels<TId>).GetMethod(shape)!.CreateDelegate<Action<ModelBuilder>>());

        // EF Core names some shadow columns after their generic entity.
        return db.Database.GenerateCreateScript().Replace(typeof(TId) == typeof(long) ? "<long>" : $"<{typeof(TId).Name}>", "", StringComparison.Ordinal);
    }
}
