namespace StrongIds.Counters.Tests;

/// <summary>A database user of one test's own, with no rights but those granted.</summary>
internal sealed class Account
{
    /// <summary>The function's parameters depend on PostgreSQL's version.</summary>
    public const string RevokeLogMessages = """
        DO $$ BEGIN EXECUTE (
            SELECT 'REVOKE EXECUTE ON FUNCTION ' || string_agg(oid::regprocedure::text, ', ') || ' FROM PUBLIC'
            FROM pg_proc WHERE proname = 'pg_logical_emit_message');
        END $$
        """;

    private readonly App _app;

    /// <param name="app">Its database.</param>
    /// <param name="grants">Such as "SELECT ON items".</param>
    public Account(App app, params string[] grants)
    {
        _app = app;
        app.Database.Execute($"CREATE USER {Grantee}");
        Grant(grants);
    }

    public string Name { get; } = $"carpool_{Guid.NewGuid():N}"[..24];

    public string Settings => IsPostgreSql ? $"Username={Name}" : $"User ID={Name}";

    private bool IsPostgreSql => _app.Database.Engine == Engine.PostgreSql;

    private string Grantee => IsPostgreSql ? Name : $"{Name}@localhost";

    /// <summary>An application on a server of the tests' own, where a new user needs no password.</summary>
    public static App NewApp(Engine engine, Action<ModelBuilder> model) =>
        new(engine, model, server: LocalServer.Shared(engine.RequireProvider()));

    public void Grant(params string[] grants) => Array.ForEach(grants, grant => _app.Database.Execute($"GRANT {grant} TO {Grantee}"));

    public void RequirePassword(string password) => _app.Database.Execute($"""
        DO $$ BEGIN CREATE ROLE with_password; EXCEPTION WHEN duplicate_object OR unique_violation THEN END $$;
        GRANT with_password TO {Name}; ALTER ROLE {Name} PASSWORD '{password}'
        """);

    public ModelContext Open() => _app.Open($"{Settings};Pooling=false");
}
