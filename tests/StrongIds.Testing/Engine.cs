namespace StrongIds.Testing;

/// <summary>A database that the tests can run on.</summary>
public enum Engine
{
    Sqlite,
    PostgreSql,
    MariaDb,

    /// <summary>A MariaDB server spoken to as MySQL, so without sequences.</summary>
    MySql,
    SqlServer,
    Oracle,
}
