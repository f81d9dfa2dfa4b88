using System.Data.Common;
using System.Globalization;

namespace StrongIds.Sql;

/// <summary>How to draw where a second connection would wait on the caller's own lock.</summary>
/// <param name="Begin">Begins a transaction that holds the write lock.</param>
/// <param name="IsAlreadyBegun">Whether that failed because the connection is in a transaction.</param>
/// <param name="IsLocked">Whether that failed because another connection holds the lock.</param>
internal sealed record SingleWriterRules(
    FormattableString Begin, Predicate<DbException> IsAlreadyBegun, Predicate<DbException> IsLocked);

/// <summary>Which database a connection leads to.</summary>
/// <param name="Name">The database's own name.</param>
/// <param name="Route">All else that could make it another database of that name.</param>
/// <param name="Server">The part of the route that names the server.</param>
internal readonly record struct DatabaseKey(string Name, string Route, string Server = "");

/// <summary>What one database does differently. The defaults are standard SQL.</summary>
internal abstract class Dialect
{
    public abstract DatabaseKind Kind { get; }

    /// <summary>The class name of the driver's connection.</summary>
    public abstract string ConnectionType { get; }

    /// <summary>The assembly names of the EF Core providers.</summary>
    public abstract IReadOnlyList<string> Providers { get; }

    /// <summary>A word of the server's version, where the driver also serves another database.</summary>
    public virtual string? VersionMark => null;

    /// <summary>Null where the database has no sequences.</summary>
    public virtual SequenceDialect? Sequences => null;

    public abstract MigrationDialect Migrations { get; }

    /// <summary>Whether a sequence is the usual way to number rows.</summary>
    public virtual bool PrefersSequences => false;

    public virtual bool HasSchemas => true;

    /// <summary>Null where connections write side by side.</summary>
    public virtual SingleWriterRules? SingleWriter => null;

    public bool HasOneWriter => SingleWriter is not null;

    /// <summary>Whether an UPDATE of a missing row locks its neighbourhood, so rows must be made ahead.</summary>
    public virtual bool LocksGaps => false;

    /// <summary>Whether a batch may be cancelled at any moment. If not, its cancellation is delayed.</summary>
    public virtual bool CancelsBatchesCleanly => true;

    /// <summary>Whether the provider gives the tables of a TPC hierarchy one source of identity values.</summary>
    public virtual bool SharesIdentityAcrossTables => true;

    /// <summary>The provider's strategy for an integer key, where it withholds that from a converted one.</summary>
    public virtual string? WithheldKeyStrategy => null;

    /// <summary>Whether a long chain of ORs counts against a limit on an expression's depth.</summary>
    public virtual bool LimitsExpressionDepth => false;

    /// <summary>Whether a CHAR column is filled up with spaces, which comparisons then ignore.</summary>
    public virtual bool PadsFixedLengthText => true;

    /// <summary>Whether quoted names that differ only in case are one name.</summary>
    public virtual bool IgnoresCaseOfNames => false;

    /// <summary>Null where a list of composite IDs is sent as a parameter for each part.</summary>
    public virtual ListDialect? Lists => null;

    /// <summary>Whether a setting can make the driver take every column of 16 bytes for a Guid.</summary>
    public virtual bool ReadsBytesAsGuids => false;

    /// <summary>Whether an identity column can be of a decimal type.</summary>
    public virtual bool HasDecimalIdentity => false;

    public virtual string SubstringFunction => "SUBSTRING";

    /// <summary>Gives the length of ASCII text.</summary>
    public virtual string LengthFunction => "LENGTH";

    public virtual string ParameterMarker => "@";

    public virtual FormattableString NumberType => $"BIGINT";

    /// <summary>The server's clock, as whole milliseconds since 1970 UTC.</summary>
    public abstract FormattableString UnixMilliseconds { get; }

    /// <summary>Null where there is no server, and so a name means the same on every connection.</summary>
    public virtual CatalogDialect? Catalog => null;

    /// <summary>Follows a write, where <see cref="Durably"/> cannot put the commit in its batch.</summary>
    public virtual FormattableString? SeparateCommit => null;

    /// <summary>Opens the batch that adds a row with no unique key, so that it sees a racing one.</summary>
    public virtual FormattableString? IsolateKeylessInsert => null;

    /// <summary>Opens a batch whose one query sees rows not yet committed. Null where no query safely can.</summary>
    public virtual FormattableString? ReadUncommitted => null;

    /// <summary>Rolls back the session's transaction, if it has one.</summary>
    public virtual FormattableString EndAnyTransaction => $"ROLLBACK";

    public virtual DriverDialect Driver { get; } = new();

    public virtual bool HasDistributedSavepoints => true;

    /// <summary>A table to select constants from, with its FROM.</summary>
    protected virtual FormattableString FromNothing => $"";

    /// <summary>Returns null for a database that only its own connection can see.</summary>
    public virtual DatabaseKey? KeyOf(DbConnection connection, DbConnectionStringBuilder settings)
    {
        // Drivers hide the password once a connection has been opened.
        var keys = settings.Keys.Cast<string>().Except(DriverDialect.PasswordKeys).Order(StringComparer.Ordinal);
        return new(connection.Database ?? "", Join(keys), Join(keys.Intersect(DriverDialect.ServerKeys)));

        string Join(IEnumerable<string> some) => string.Join('\0', some.Select(key => $"{key}={settings[key]}"));
    }

    /// <summary>Whether a connection is the driver's own, and no wrapper around one.</summary>
    public bool IsDrivers(DbConnection connection) =>
        ConnectionType.Equals(connection.GetType().Name, StringComparison.OrdinalIgnoreCase);

    /// <summary>Whether a connection was refused because the server, or the user, has too many.</summary>
    public virtual bool IsServerFull(DbException error) => false;

    /// <summary>Whether the driver refused a command without sending it.</summary>
    public virtual bool IsRefusedByDriver(DbException error) => false;

    /// <summary>Whether the driver would need a thread of the pool to send a batch of several statements.</summary>
    public virtual bool MustSplit(CallMode mode) => false;

    public abstract bool IsMissingObject(DbException error);

    /// <summary>Whether the user lacks a right.</summary>
    public virtual bool IsDenied(DbException error) => false;

    /// <summary>Whether the statement lost a race, changed nothing and can be run again.</summary>
    public virtual bool IsConflict(DbException error) => error.SqlState == "40001";

    /// <summary>Whether a CREATE failed because the object exists, as when two processes create it at once.</summary>
    public virtual bool IsAlreadyThere(DbException error) => false;

    public string Quote(SqlName name) =>
        name.Schema is { } schema && HasSchemas ? $"{Quote(schema)}.{Quote(name.Name)}" : Quote(name.Name);

    /// <summary>Writes a statement with its values as literals, for places that take no parameter.</summary>
    public string Inline(FormattableString statement) => SqlStatement.Render(statement, this, value => value switch
    {
        string text => Literal(text),
        long or int => Convert.ToString(value, CultureInfo.InvariantCulture)!,
        _ => throw new ArgumentException($"A {value?.GetType().Name} has no SQL literal.", nameof(statement)),
    });

    public virtual FormattableString TextType(int length) => $"VARCHAR({SqlStatement.Number(length)})";

    public virtual FormattableString Remainder(SqlName column, long divisor) => $"{column} % {divisor}";

    /// <summary>Divides one positive integer by another, dropping the remainder.</summary>
    public virtual FormattableString Quotient(FormattableString dividend, long divisor) => $"{dividend} / {divisor}";

    public virtual FormattableString ToNumber(FormattableString digits) => $"CAST({digits} AS {NumberType})";

    public virtual FormattableString CreateTableIfMissing(SqlName table, FormattableString columns) =>
        $"CREATE TABLE IF NOT EXISTS {table} ({columns})";

    /// <summary>Makes a write outside any transaction durable by the time its batch ends.</summary>
    public virtual FormattableString Durably(FormattableString write) => write;

    /// <summary>Lets one write work on the latest committed row, however old its transaction's snapshot is.</summary>
    public virtual FormattableString OnLatestRow(DbConnection connection, FormattableString write) => write;

    public virtual FormattableString Savepoint(SqlName name) => $"SAVEPOINT {name}";

    public virtual FormattableString RollbackTo(SqlName savepoint) => $"ROLLBACK TO SAVEPOINT {savepoint}";

    /// <summary>Null where savepoints need no release.</summary>
    public virtual FormattableString? Release(SqlName savepoint) => $"RELEASE SAVEPOINT {savepoint}";

    /// <summary>
    /// In one atomic step, adds to each matching row that holds at most a bound, and returns the sums.
    /// </summary>
    public virtual ValueTask<List<long>> AddAsync(SqlSession session, CounterRow row, long amount, long atMost) =>
        session.QueryNumbersAsync(session.AsWrite($"{row.Add(amount, atMost)} RETURNING {row.Column}"));

    /// <summary>Inserts the row unless it is there, also when others try at the same moment.</summary>
    public abstract FormattableString InsertIfMissing(CounterRow row, long stored);

    /// <summary>
    /// The same for a row with a unique key, outside the caller's transaction, for whose locks it must not wait.
    /// </summary>
    public virtual FormattableString InsertBesideCaller(CounterRow row, long stored) => InsertIfMissing(row, stored);

    /// <summary>Text that finds its row by the key, whichever type of text the column has.</summary>
    public virtual FormattableString ForAnyTextColumn(string text) => $"{text}";

    /// <summary>Whether the connection's settings allow a savepoint.</summary>
    public virtual bool HasSavepoints(DbConnection connection) => true;

    /// <summary>Encloses text, doubling the closing mark within it.</summary>
    protected static string Enclose(string open, string text, string close) =>
        open + text.Replace(close, close + close, StringComparison.Ordinal) + close;

    protected virtual string Quote(string identifier) => Enclose("\"", identifier, "\"");

    protected virtual string Literal(string text) => Enclose("'", text, "'");

    protected FormattableString InsertWhereNotExists(
        CounterRow row, long stored, FormattableString? hint = null) => $"""
        INSERT INTO {row.Table} ({row.Columns}) SELECT {row.Values(stored)}{FromNothing}
        WHERE NOT EXISTS (SELECT 1 FROM {row.Table}{hint ?? $""} WHERE {row.Filter})
        """;
}
