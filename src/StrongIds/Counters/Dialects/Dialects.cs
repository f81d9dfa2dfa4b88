using System.Data.Common;

namespace StrongIds.Counters;

/// <summary>Finds the dialect of a database.</summary>
internal static class Dialects
{
    public const string Supported = "SQLite, PostgreSQL, MariaDB, MySQL, SQL Server and Oracle";

    private static readonly (Dialect Dialect, string ConnectionType)[] All =
    [
        (new SqliteDialect(), "SqliteConnection"),
        (new PostgreSqlDialect(), "NpgsqlConnection"),
        (new MySqlDialect(), "MySqlConnection"),
        (new MariaDbDialect(), "MySqlConnection"),
        (new SqlServerDialect(), "SqlConnection"),
        (new OracleDialect(), "OracleConnection"),
    ];

    public static Dialect Of(DatabaseKind kind) =>
        Array.Find(All, entry => entry.Dialect.Kind == kind).Dialect ?? throw new ArgumentOutOfRangeException(nameof(kind), kind, $"StrongIds knows {Supported}.");

    /// <summary>The connection must be open, since only the server tells MariaDB from MySQL.</summary>
    public static Dialect Of(DbConnection connection)
    {
        var typeName = connection.GetType().Name;
        var dialect = Array.Find(All, entry => entry.ConnectionType.Equals(typeName, StringComparison.OrdinalIgnoreCase)).Dialect
            ?? throw new NotSupportedException(
                $"StrongIds does not know the database behind {connection.GetType().FullName}. It knows {Supported}; if this connection wraps one of them, name it with a DatabaseKind.");
        return dialect.Kind == DatabaseKind.MySql && connection.ServerVersion.Contains("MariaDB", StringComparison.OrdinalIgnoreCase) ? Of(DatabaseKind.MariaDb) : dialect;
    }
}
