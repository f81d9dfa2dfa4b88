using System.Data.Common;
using StrongIds.Sql;

namespace StrongIds.Databases;

/// <summary>Finds the dialect of a database.</summary>
internal static class Dialects
{
    public const string Supported = "SQLite, PostgreSQL, MariaDB, MySQL, SQL Server and Oracle";

    // Of two that share a driver, the one with a version mark comes first.
    private static readonly Dialect[] All =
    [
        new SqliteDialect(),
        new PostgreSqlDialect(),
        new MariaDbDialect(),
        new MySqlDialect(),
        new SqlServerDialect(),
        new OracleDialect(),
    ];

    public static Dialect Of(DatabaseKind kind) => Array.Find(All, dialect => dialect.Kind == kind)
        ?? throw new ArgumentOutOfRangeException(nameof(kind), kind, $"StrongIds knows {Supported}.");

    /// <summary>The connection must be open, since only the server tells MariaDB from MySQL.</summary>
    /// <param name="connection">Its class and its server decide.</param>
    /// <param name="kind">Overrules the connection.</param>
    public static Dialect Of(DbConnection connection, DatabaseKind? kind)
    {
        if (kind is { } named)
        {
            return Of(named);
        }

        var type = connection.GetType();
        return All
            .Where(dialect => dialect.IsDrivers(connection))
            .FirstOrDefault(dialect => Serves(dialect, () => connection.ServerVersion))
            ?? throw new NotSupportedException(
                $"StrongIds does not know the database behind {type.FullName}. It knows {Supported}; "
                + "if this connection wraps one of them, name it with a DatabaseKind.");
    }

    /// <summary>Returns null for an EF Core provider whose SQL is unknown.</summary>
    public static Dialect? FindForProvider(string assemblyName, Func<string?> serverVersion) =>
        Array.Find(All, dialect => dialect.Providers.Contains(assemblyName) && Serves(dialect, serverVersion));

    private static bool Serves(Dialect dialect, Func<string?> serverVersion) =>
        dialect.VersionMark is not { } mark
        || serverVersion()?.Contains(mark, StringComparison.OrdinalIgnoreCase) == true;
}
