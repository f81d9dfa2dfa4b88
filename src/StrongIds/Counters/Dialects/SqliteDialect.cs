using System.Data.Common;

namespace StrongIds.Counters;

internal sealed class SqliteDialect : Dialect
{
    public override DatabaseKind Kind => DatabaseKind.Sqlite;

    public override FormattableString UnixMilliseconds => $"CAST((julianday('now') - 2440587.5) * 86400000 AS INTEGER)";

    public override bool HasSchemas => false;

    public override bool HasOneWriter => true;

    public override FormattableString NumberType => $"INTEGER";

    public override FormattableString TextType(int length) => $"TEXT";

    public override bool IsMissingObject(DbException error) => error.Message.Contains("no such table", StringComparison.Ordinal);

    public override FormattableString InsertIfMissing(CounterRow row, long stored) => InsertWhereNotExists(row, stored);

    // SQLite reads a double-quoted name that matches no column as a string, which would hide a misspelt column.
    protected override string Quote(string identifier) => $"`{identifier.Replace("`", "``", StringComparison.Ordinal)}`";
}
