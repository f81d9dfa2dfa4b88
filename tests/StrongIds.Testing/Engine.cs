namespace StrongIds.Testing;

/// <summary>A database that the tests can run on.</summary>
public enum Engine
{
    Sqlite,
    PostgreSql,
    MariaDb,

    /// <summary>MySQL if the tests are given it, or else a MariaDB server spoken to as MySQL, so without sequences.</summary>
    MySql,
    SqlServer,
    Oracle,
}
