using System.Data.Common;
using System.Text;
using StrongIds.Sql;

namespace StrongIds.Databases;

internal class MySqlDialect : Dialect
{
    private const int NoSuchTable = 1146, NoSuchSequence = 4091, NotASequence = 4089;
    private const int Deadlock = 1213, RowChangedSinceSnapshot = 1020;
    private const int DatabaseDenied = 1044, TableDenied = 1142, ColumnDenied = 1143;
    private const int TooManyConnections = 1040, TooManyOfTheUser = 1203, UserLimitReached = 1226;

    protected static readonly string[] SharedProviders =
        ["Microting.EntityFrameworkCore.MySql", "Pomelo.EntityFrameworkCore.MySql"];

    public override DatabaseKind Kind => DatabaseKind.MySql;

    public override MigrationDialect Migrations => field ??= new MySqlMigrations(this);

    public override string ConnectionType => "MySqlConnection";

    public override IReadOnlyList<string> Providers { get; } = [.. SharedProviders, "MySql.EntityFrameworkCore"];

    public override bool HasSchemas => false;

    public override bool ReadsBytesAsGuids => true;

    public override ListDialect Lists => new MySqlLists(this);

    public override bool LocksGaps => true;

    // Killed between two statements, the server drops the rest in silence, and a cancelled driver waits for ever.
    public override bool CancelsBatchesCleanly => false;

    public override bool SharesIdentityAcrossTables => false;

    public override FormattableString UnixMilliseconds =>
        $"(TIMESTAMPDIFF(MICROSECOND, '1970-01-01', UTC_TIMESTAMP(3)) DIV 1000)";

    public override CatalogDialect Catalog { get; } = new MySqlCatalog();

    // At a weaker level, INSERT ... SELECT locks nothing that it reads.
    public override FormattableString IsolateKeylessInsert =>
        $"COMMIT; SET TRANSACTION ISOLATION LEVEL REPEATABLE READ";

    public override FormattableString ReadUncommitted => $"COMMIT; SET TRANSACTION ISOLATION LEVEL READ UNCOMMITTED";

    public override DriverDialect Driver { get; } = new MySqlDrivers();

    protected override FormattableString FromNothing => $" FROM DUAL";

    public override bool IsMissingObject(DbException error) =>
        NumberOf(error) is NoSuchTable or NoSuchSequence or NotASequence;

    public override bool IsDenied(DbException error) =>
        NumberOf(error) is DatabaseDenied or TableDenied or ColumnDenied;

    public override bool IsServerFull(DbException error) =>
        NumberOf(error) is TooManyConnections or TooManyOfTheUser or UserLimitReached;

    // MySql.Data reports an open reader so. What comes from the server or the network has a number or a cause.
    public override bool IsRefusedByDriver(DbException error) =>
        NumberOf(error) is null or 0 && error.InnerException is null;

    public override bool IsConflict(DbException error) => NumberOf(error) is Deadlock or RowChangedSinceSnapshot;

    public override FormattableString Quotient(FormattableString dividend, long divisor) => $"{dividend} DIV {divisor}";

    public override FormattableString ToNumber(FormattableString digits) => $"CAST({digits} AS SIGNED)";

    // The server may run with autocommit off.
    public override FormattableString Durably(FormattableString write) => $"{write}; COMMIT";

    // With snapshot isolation on, a write that had to wait for the row's lock would fail once it got it.
    public override FormattableString OnLatestRow(DbConnection connection, FormattableString write) =>
        MariaDbVersion.HasSnapshotIsolation(connection.ServerVersion)
            ? $"SET STATEMENT innodb_snapshot_isolation = OFF FOR {write}"
            : write;

    public override async ValueTask<List<long>> AddAsync(SqlSession session, CounterRow row, long amount, long atMost)
    {
        var update = OnLatestRow(session.Connection, $"""
            UPDATE {row.Table} SET {row.Column} = LAST_INSERT_ID({row.Column} + {amount})
            WHERE {row.Filter} AND {row.Column} <= {atMost}
            """);

        // No subquery: an interrupted one gives NULL and no error.
        FormattableString add = $"""
            {update};
            SELECT ROW_COUNT(), LAST_INSERT_ID(), COALESCE(MAX({row.Column}), 0) FROM {row.Table} WHERE {row.Filter}
            """;
        var outcome = session.IsInCallersTransaction
            ? await KeepingLastInsertIdAsync(session, add).ConfigureAwait(false)
            : (await session.QueryAsync(Durably(add), ReadRow).ConfigureAwait(false)).Single();
        var (rows, sum, stored) = (SqlSession.ToNumber(outcome[0]), ToSum(outcome[1]), SqlSession.ToNumber(outcome[2]));

        // Outside strict mode a full column keeps its greatest value with no error.
        if (rows > 0 && stored < sum)
        {
            throw new InvalidOperationException(
                $"The counter column {row.Table}.{row.Column} is exhausted at {stored}. Widen the column.");
        }

        // LAST_INSERT_ID is stale when no row matched.
        return [.. Enumerable.Repeat(sum, (int)Math.Max(rows, 0))];

        static long ToSum(object value) => value is ulong unsigned ? (long)unsigned : SqlSession.ToNumber(value);
    }

    public override FormattableString InsertIfMissing(CounterRow row, long stored)
    {
        var insert = row.IsForeign ? InsertWhereNotExists(row, stored) : row.Insert(stored);
        return $"{insert} ON DUPLICATE KEY UPDATE {row.Column} = {row.Table}.{row.Column}";
    }

    // MySqlConnector and MySql.Data both put it here. Only the first sets SqlState.
    protected static int? NumberOf(DbException error) => error.Data["Server Error Code"] as int?;

    protected override string Quote(string identifier) => Enclose("`", identifier, "`");

    // What a backslash means depends on the session's SQL mode.
    protected override string Literal(string text) => text.Contains('\\', StringComparison.Ordinal)
        ? $"_utf8mb4 X'{Convert.ToHexString(Encoding.UTF8.GetBytes(text))}'"
        : base.Literal(text);

    private static object[] ReadRow(DbDataReader reader)
    {
        var values = new object[reader.FieldCount];
        reader.GetValues(values);
        return values;
    }

    // A user variable would save the second round trip, but drivers refuse those by default.
    private static async ValueTask<object[]> KeepingLastInsertIdAsync(SqlSession session, FormattableString add)
    {
        var results = await session.QueryAsync($"SELECT LAST_INSERT_ID(); {add}", ReadRow).ConfigureAwait(false);
        await session.Uncancellable().ExecuteAsync($"DO LAST_INSERT_ID({results[0][0]})").ConfigureAwait(false);
        return results.Skip(1).Single();
    }
}
