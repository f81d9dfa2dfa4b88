using System.Data.Common;
using Microsoft.Data.SqlClient;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Diagnostics;
using MySqlConnector;
using Npgsql;
using Oracle.ManagedDataAccess.Client;
using Xunit;

namespace StrongIds.Testing;

/// <summary>Lists of engines for theories, and each engine's drivers.</summary>
public static class Engines
{
    /// <summary>SQLite, PostgreSQL and MariaDB, and MySQL if the tests are given it.</summary>
    public static IEnumerable<object[]> Main => Rows([Engine.Sqlite, Engine.PostgreSql, Engine.MariaDb, .. MySqlItself]);

    /// <summary>The same, and SQL Server when it has a connection string.</summary>
    public static IEnumerable<object[]> MainAndSqlServer =>
        Engine.SqlServer.ConfiguredServer() is null ? Main : Main.Concat(Rows(Engine.SqlServer));

    /// <summary>The servers that the tests can start, and so crash.</summary>
    public static IEnumerable<object[]> LocalServers => Rows([Engine.PostgreSql, Engine.MariaDb, .. MySqlItself]);

    public static IEnumerable<object[]> LocalServersWithSequences => Rows(Engine.PostgreSql, Engine.MariaDb);

    /// <summary>MySQL, or nothing while MariaDB stands in for it.</summary>
    public static Engine[] MySqlItself => MySqlServer.Program is null ? [] : [Engine.MySql];

    /// <summary>Every server dialect. SQL Server and Oracle join when they have a connection string.</summary>
    public static IEnumerable<object[]> Servers =>
        Rows([Engine.PostgreSql, Engine.MariaDb, Engine.MySql, .. new[] { Engine.SqlServer, Engine.Oracle }.Where(engine => engine.ConfiguredServer() is not null)]);

    public static IEnumerable<object[]> All => Rows(Engine.Sqlite).Concat(Servers);

    /// <summary>True under .ci/matrix, which runs the built tests on another version of .NET or EF Core.</summary>
    public static bool LibrariesAreSwapped => ProviderList.Length > 0;

    private static string ProviderList => Environment.GetEnvironmentVariable("STRONGIDS_TEST_PROVIDERS") ?? "";

    /// <summary>The variable that can hold a connection string with the right to create databases.</summary>
    public static string Variable(this Engine engine) => $"STRONGIDS_TEST_{engine.Server().ToString().ToUpperInvariant()}";

    /// <summary>The server that answers for the engine.</summary>
    public static Engine Server(this Engine engine) =>
        engine == Engine.MySql && MySqlItself is [] ? Engine.MariaDb : engine;

    public static bool IsMySqlOrMariaDb(this Engine engine) => engine is Engine.MySql or Engine.MariaDb;

    public static string? ConfiguredServer(this Engine engine) => Environment.GetEnvironmentVariable(engine.Variable()) is { Length: > 0 } value ? value : null;

    /// <summary>False when the tests run on a version of EF Core that the engine's provider was not made for.</summary>
    public static bool HasProvider(this Engine engine) =>
        !LibrariesAreSwapped || ProviderList.Split(',').Select(Enum.Parse<Engine>).Contains(engine);

    /// <summary>Skips the test unless the engine has a provider.</summary>
    public static Engine RequireProvider(this Engine engine) =>
        engine.HasProvider() ? engine : throw new SkipException($"{engine} has no provider for this version of EF Core.");

    public static DbProviderFactory Factory(this Engine engine) => engine switch
    {
        Engine.Sqlite => SqliteFactory.Instance,
        Engine.PostgreSql => NpgsqlFactory.Instance,
        Engine.MariaDb or Engine.MySql => MySqlConnectorFactory.Instance,
        Engine.SqlServer => SqlClientFactory.Instance,
        _ => OracleClientFactory.Instance,
    };

    /// <summary>Sets the provider, and nothing of StrongIds.</summary>
    public static DbContextOptionsBuilder UseEngine(this DbContextOptionsBuilder builder, Engine engine, string connectionString) => (engine.RequireProvider() switch
    {
        Engine.Sqlite => builder.UseSqlite(connectionString),
        Engine.PostgreSql => builder.UseNpgsql(connectionString),
        Engine.MariaDb => builder.UseMySql(connectionString, new MariaDbServerVersion(new Version(10, 11))),
        Engine.MySql => builder.UseMySql(connectionString, new MySqlServerVersion(new Version(8, 0))),
        Engine.SqlServer => builder.UseSqlServer(connectionString),
        _ => builder.UseOracle(connectionString),
    }).AllowManyOptions();

    /// <summary>Every context in a test needs this: EF Core takes the twentieth set of options in a process for a leak, whichever test makes it.</summary>
    public static DbContextOptionsBuilder AllowManyOptions(this DbContextOptionsBuilder builder) =>
        builder.ConfigureWarnings(warnings => warnings.Ignore(CoreEventId.ManyServiceProvidersCreatedWarning));

    private static IEnumerable<object[]> Rows(params Engine[] engines) => engines.Select(engine => new object[] { engine });
}
