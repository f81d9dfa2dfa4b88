using System.Data.Common;

namespace StrongIds.Counters;

/// <summary>What one database does differently. The defaults are standard SQL.</summary>
internal abstract class Dialect
{
    public abstract DatabaseKind Kind { get; }

    /// <summary>The server's clock, as whole milliseconds since 1970 UTC.</summary>
    public abstract FormattableString UnixMilliseconds { get; }

    /// <summary>Null where the database has no sequences.</summary>
    public virtual SequenceDialect? Sequences => null;

    /// <summary>Whether <see cref="StrongIds.Kind.Auto"/> means a sequence here.</summary>
    public virtual bool PrefersSequences => false;

    public virtual bool HasSchemas => true;

    /// <summary>Whether a second connection would wait on the caller's own lock, so draws must join the caller's transaction.</summary>
    public virtual bool HasOneWriter => false;

    /// <summary>Whether an UPDATE of a missing row locks its neighbourhood, so rows must be made before a transaction uses them.</summary>
    public virtual bool LocksGaps => false;

    /// <summary>Whether a batch may be cancelled at any moment. If not, it gets a <see cref="DelayedCancellation"/>.</summary>
    public virtual bool CancelsBatchesCleanly => true;

    public virtual string ParameterMarker => "@";

    public virtual FormattableString NumberType => $"BIGINT";

    /// <summary>Selects the session settings that decide what an unqualified name means. Null where the database's name says it all.</summary>
    public virtual FormattableString? SelectNameResolution => null;

    /// <summary>A table to select constants from, with its FROM.</summary>
    protected virtual FormattableString FromNothing => $"";

    public string Quote(SqlName name) => name.Schema is { } schema && HasSchemas ? $"{Quote(schema)}.{Quote(name.Name)}" : Quote(name.Name);

    public abstract bool IsMissingObject(DbException error);

    /// <summary>Whether the statement lost a race, changed nothing and can be run again.</summary>
    public virtual bool IsConflict(DbException error) => error.SqlState is "40001" or "40P01";

    /// <summary>Whether a CREATE failed because the object exists, as it does when two processes create it at once.</summary>
    public virtual bool IsAlreadyThere(DbException error) =>
        error.SqlState is "42P07" or "42710" or "23505" || error.Message.Contains("There is already an object", StringComparison.Ordinal);

    public virtual FormattableString TextType(int length) => SqlStatement.Verbatim(FormattableString.Invariant($"VARCHAR({length})"));

    public virtual FormattableString Remainder(SqlName column, long divisor) => $"{column} % {divisor}";

    public virtual FormattableString CreateTableIfMissing(SqlName table, FormattableString columns) => $"CREATE TABLE IF NOT EXISTS {table} ({columns})";

    /// <summary>Makes a write outside any transaction durable by the time its batch ends.</summary>
    public virtual FormattableString Durably(FormattableString write) => write;

    public virtual FormattableString Savepoint(SqlName name) => $"SAVEPOINT {name}";

    public virtual FormattableString RollbackTo(SqlName savepoint) => $"ROLLBACK TO SAVEPOINT {savepoint}";

    /// <summary>Null where savepoints need no release.</summary>
    public virtual FormattableString? Release(SqlName savepoint) => $"RELEASE SAVEPOINT {savepoint}";

    /// <summary>In one atomic step, adds to each matching row that holds at most <paramref name="atMost"/>, and returns the new values.</summary>
    public virtual ValueTask<List<long>> AddAsync(SqlSession session, CounterRow row, long amount, long atMost) =>
        session.QueryNumbersAsync(Write(
            session, $"UPDATE {row.Table} SET {row.Column} = {row.Column} + {amount} WHERE {row.Filter} AND {row.Column} <= {atMost} RETURNING {row.Column}"));

    /// <summary>Inserts the row unless it is there, also when others try at the same moment.</summary>
    public abstract FormattableString InsertIfMissing(CounterRow row, long stored);

    public FormattableString Write(SqlSession session, FormattableString write) => session.IsInCallersTransaction ? write : Durably(write);

    protected virtual string Quote(string identifier) => $"\"{identifier.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";

    protected FormattableString InsertWhereNotExists(CounterRow row, long stored, FormattableString? hint = null) =>
        $"INSERT INTO {row.Table} ({row.Columns}) SELECT {row.Values(stored)}{FromNothing} WHERE NOT EXISTS (SELECT 1 FROM {row.Table}{hint ?? $""} WHERE {row.Filter})";
}
