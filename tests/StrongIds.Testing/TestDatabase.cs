using System.Data.Common;
using System.Globalization;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;
using MySqlConnector;
using Npgsql;

namespace StrongIds.Testing;

/// <summary>A new, empty database for one test. Use it from a skippable test: it skips when there is no server.</summary>
public sealed class TestDatabase : IDisposable
{
    private readonly string _name = $"strongids_{Guid.NewGuid():N}"[..26];
    private readonly string? _server;

    /// <param name="engine">The kind of database.</param>
    /// <param name="server">A server of the test's own, when it is to be crashed. The default is the shared one.</param>
    public TestDatabase(Engine engine, LocalServer? server = null)
    {
        engine.RequireProvider();
        Engine = engine;
        if (engine == Engine.Sqlite)
        {
            ConnectionString = $"Data Source={SqlitePath}";
            Execute("PRAGMA journal_mode = wal");
            return;
        }

        _server = server?.ConnectionString ?? engine.ConfiguredServer() ?? LocalServer.Shared(engine).ConnectionString;
        var settings = new DbConnectionStringBuilder { ConnectionString = _server };
        if (engine == Engine.Oracle)
        {
            // An Oracle schema is a user.
            var password = $"p{Guid.NewGuid():N}"[..24];
            Run(_server, $"CREATE USER {_name} IDENTIFIED BY {password}");
            Run(_server, $"GRANT CONNECT, RESOURCE, UNLIMITED TABLESPACE TO {_name}");
            (settings["User Id"], settings["Password"]) = (_name, password);
        }
        else
        {
            Run($"{_server};Pooling=false", $"CREATE DATABASE {_name}");
            settings["Database"] = _name;
        }

        ConnectionString = settings.ConnectionString;
    }

    public Engine Engine { get; }

    public string ConnectionString { get; }

    private string SqlitePath => Path.Combine(Path.GetTempPath(), $"{_name}.db");

    /// <summary>Options with the provider set, and nothing of StrongIds.</summary>
    public DbContextOptionsBuilder Options(string? moreSettings = null) =>
        new DbContextOptionsBuilder().UseEngine(Engine, moreSettings is null ? ConnectionString : $"{ConnectionString};{moreSettings}");

    /// <summary>
    /// The same, with services of their own. Shared ones keep the Guid format of the first connection string.
    /// </summary>
    public DbContextOptionsBuilder UnsharedOptions(string? moreSettings) =>
        moreSettings is null ? Options() : Options(moreSettings).EnableServiceProviderCaching(false);

    public DbDataSource CreateDataSource() => Engine.Factory().CreateDataSource(ConnectionString);

    public DbConnection Open() => Open(ConnectionString);

    /// <summary>Runs SQL. Write identifiers in double quotes: they are changed to what the engine needs.</summary>
    public void Execute(string sql) => Run(ConnectionString, sql);

    /// <summary>Returns the first column of each row.</summary>
    public List<T> Query<T>(string sql) => [.. Run(ConnectionString, sql).Select(value => value is T typed ? typed : (T)Convert.ChangeType(value, typeof(T), CultureInfo.InvariantCulture))];

    public string Sql(string sql) => Engine.IsMySqlOrMariaDb() ? sql.Replace('"', '`') : sql;

    /// <summary>Closes the idle pooled connections of <see cref="ConnectionString"/>, as is needed after a server restart.</summary>
    public void ClearPool()
    {
        using var connection = Create(ConnectionString);
        Action? clear = connection switch
        {
            SqliteConnection sqlite => () => SqliteConnection.ClearPool(sqlite),
            NpgsqlConnection postgres => () => NpgsqlConnection.ClearPool(postgres),
            MySqlConnection mySql => () => MySqlConnection.ClearPool(mySql),
            _ => null,
        };
        clear?.Invoke();
    }

    public void Dispose()
    {
        ClearPool();
        if (Engine == Engine.Sqlite)
        {
            Array.ForEach(["", "-wal", "-shm"], suffix => File.Delete(SqlitePath + suffix));
        }
        else if (_server == Engine.ConfiguredServer())
        {
            // A throwaway server's databases go with it.
            Run(_server!, Engine switch
            {
                Engine.PostgreSql => $"DROP DATABASE IF EXISTS {_name} WITH (FORCE)",
                Engine.SqlServer => $"ALTER DATABASE {_name} SET SINGLE_USER WITH ROLLBACK IMMEDIATE; DROP DATABASE {_name}",
                Engine.Oracle => $"DROP USER {_name} CASCADE",
                _ => $"DROP DATABASE IF EXISTS {_name}",
            });
        }
    }

    private DbConnection Create(string connectionString)
    {
        var connection = Engine.Factory().CreateConnection()!;
        connection.ConnectionString = connectionString;
        return connection;
    }

    private DbConnection Open(string connectionString)
    {
        var connection = Create(connectionString);
        connection.Open();
        return connection;
    }

    private List<object> Run(string connectionString, string sql)
    {
        using var connection = Open(connectionString);
        using var command = connection.CreateCommand();
        command.CommandText = Sql(sql);
        using var reader = command.ExecuteReader();
        List<object> values = [];
        do
        {
            while (reader.Read())
            {
                values.Add(reader.GetValue(0));
            }
        }
        while (reader.NextResult());
        return values;
    }
}
