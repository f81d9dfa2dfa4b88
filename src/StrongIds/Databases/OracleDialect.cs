using System.Data;
using System.Data.Common;
using System.Globalization;
using System.Text;
using StrongIds.Sql;

namespace StrongIds.Databases;

internal sealed class OracleDialect : Dialect
{
    private const int NoSuchTable = 942, NoSuchSequence = 2289, NameInUse = 955, Denied = 1031, ObjectDenied = 41900;
    private const int Deadlock = 60, CannotSerialize = 8177, SequenceAtLimit = 8004;

    public OracleDialect() => Sequences = new OracleSequences(this);

    public override DatabaseKind Kind => DatabaseKind.Oracle;

    public override MigrationDialect Migrations => field ??= new OracleMigrations(this);

    public override string ConnectionType => "OracleConnection";

    public override IReadOnlyList<string> Providers { get; } = ["Oracle.EntityFrameworkCore"];

    public override SequenceDialect Sequences { get; }

    public override bool PrefersSequences => true;

    public override bool HasDecimalIdentity => true;

    public override string SubstringFunction => "SUBSTR";

    public override string ParameterMarker => ":";

    public override FormattableString NumberType => $"NUMBER(19)";

    public override FormattableString UnixMilliseconds =>
        $"ROUND((CAST(SYS_EXTRACT_UTC(SYSTIMESTAMP) AS DATE) - DATE '1970-01-01') * 86400000)";

    public override CatalogDialect Catalog { get; } = new OracleCatalog();

    // The connection may have AutoCommit off, a batch holds one statement, and a commit in PL/SQL does not wait.
    public override FormattableString SeparateCommit => $"COMMIT WRITE WAIT";

    public override bool HasDistributedSavepoints => false;

    protected override FormattableString FromNothing => $" FROM DUAL";

    public override bool IsMissingObject(DbException error) => NumberOf(error) is NoSuchTable or NoSuchSequence;

    public override bool IsDenied(DbException error) => NumberOf(error) is Denied or ObjectDenied;

    public override bool IsConflict(DbException error) => NumberOf(error) is CannotSerialize or Deadlock;

    public override bool IsAlreadyThere(DbException error) => NumberOf(error) == NameInUse;

    public override FormattableString TextType(int length) => $"NVARCHAR2({SqlStatement.Number(length)})";

    public override FormattableString Remainder(SqlName column, long divisor) => $"MOD({column}, {divisor})";

    public override FormattableString Quotient(FormattableString dividend, long divisor) =>
        $"FLOOR({dividend} / {divisor})";

    public override FormattableString CreateTableIfMissing(SqlName table, FormattableString columns) =>
        $"CREATE TABLE {table} ({columns})";

    public override FormattableString? Release(SqlName savepoint) => null;

    public override async ValueTask<List<long>> AddAsync(SqlSession session, CounterRow row, long amount, long atMost)
    {
        DbParameter? sum = null;
        SqlParameterFactory output = (command, name) =>
        {
            sum = SqlStatement.CreateParameter(command, name, null);
            (sum.DbType, sum.Direction) = (DbType.Int64, ParameterDirection.Output);
            return sum;
        };
        var rows = await session.ExecuteAsync($"{row.Add(amount, atMost)} RETURNING {row.Column} INTO {output}")
            .ConfigureAwait(false);
        return rows <= 0 ? [] : [.. Enumerable.Repeat(SqlSession.ToNumber(sum!.Value!), rows)];
    }

    // A CHAR column is padded, and only a CHAR value is compared without that.
    public override FormattableString ForAnyTextColumn(string text) => Ascii.IsValid(text)
        ? $"CAST({text} AS CHAR({SqlStatement.Number(text.Length)}))"
        : base.ForAnyTextColumn(text);

    public override FormattableString InsertIfMissing(CounterRow row, long stored) =>
        $"BEGIN {InsertWhereNotExists(row, stored)}; EXCEPTION WHEN DUP_VAL_ON_INDEX THEN NULL; END;";

    protected override string Quote(string identifier) => identifier.Contains('"', StringComparison.Ordinal)
        ? throw new InvalidOperationException(
            $"Oracle allows no double quote in the name {identifier}. Choose another name.")
        : base.Quote(identifier);

    // In every language the message begins with the number, as in "ORA-00942: ".
    private static int? NumberOf(DbException error) =>
        error.Message is ['O', 'R', 'A', '-', _, _, _, _, _, ..] message
        && int.TryParse(message.AsSpan(4, 5), CultureInfo.InvariantCulture, out var number)
            ? number
            : null;

    private sealed class OracleSequences(Dialect dialect) : SequenceDialect
    {
        private const int MostDiscardedAtOnce = 100_000;

        public override string Rights => "SELECT on the sequence";

        public override ValueTask<List<long>> DrawAsync(SqlSession session, SqlName sequence, int count) =>
            session.QueryNumbersAsync($"""
                SELECT {sequence}.NEXTVAL FROM (SELECT 1 FROM DUAL CONNECT BY LEVEL <= {count})
                WHERE NOT EXISTS (SELECT 1 {From(sequence)} AND cycle_flag = 'Y')
                """);

        public override FormattableString SelectState(SqlName sequence) => $"""
            SELECT last_number - cache_size * increment_by, last_number, CASE cycle_flag WHEN 'Y' THEN 1 ELSE 0 END
            {From(sequence)}
            """;

        // RESTART could move backwards. One long step cannot, and a draw beside it only leaves a gap.
        public override FormattableString AdvancePast(SqlName sequence, FormattableString number)
        {
            var draw = dialect.Inline($"SELECT {sequence}.NEXTVAL FROM DUAL");
            var setStep = dialect.Inline($"ALTER SEQUENCE {sequence} INCREMENT BY ");
            return $"""
                DECLARE
                    highest NUMBER;
                    drawn NUMBER;
                    step NUMBER;
                BEGIN
                    SELECT {number} INTO highest FROM DUAL;
                    IF highest IS NOT NULL THEN
                        EXECUTE IMMEDIATE {draw} INTO drawn;
                    END IF;
                    IF drawn < highest THEN
                        SELECT increment_by INTO step {From(sequence)};
                        EXECUTE IMMEDIATE {setStep} || TO_CHAR(GREATEST(highest - drawn, step));
                        BEGIN
                            EXECUTE IMMEDIATE {draw} INTO drawn;
                        EXCEPTION WHEN OTHERS THEN
                            EXECUTE IMMEDIATE {setStep} || TO_CHAR(step);
                            RAISE;
                        END;
                        EXECUTE IMMEDIATE {setStep} || TO_CHAR(step);
                    END IF;
                END;
                """;
        }

        // An application may lack the right to alter a sequence, and nobody can alter that of an identity column.
        public override async ValueTask AdvancePastAsync(SqlSession session, SqlName sequence, long number)
        {
            var count = 1;
            while (count > 0 && await DrawAsync(session, sequence, count).ConfigureAwait(false) is [_, ..] drawn)
            {
                count = (int)Math.Clamp(number - drawn.Max(), 0, MostDiscardedAtOnce);
            }
        }

        public override bool IsExhausted(DbException error) => NumberOf(error) == SequenceAtLimit;

        public override FormattableString CreateIfMissing(SqlName sequence, long start) =>
            $"CREATE SEQUENCE {sequence} MINVALUE 0 START WITH {SqlStatement.Number(start)} INCREMENT BY 1 NOCYCLE";

        public override FormattableString SelectIdentitySequence(SqlName table, string column) => $"""
            SELECT owner, sequence_name FROM all_tab_identity_cols
            WHERE owner = {OracleCatalog.Owner(table)} AND table_name = {table.Name} AND column_name = {column}
            """;

        // As Oracle resolves a name: the schema's own sequence or synonym, and then a public synonym.
        private static FormattableString From(SqlName sequence)
        {
            var owner = OracleCatalog.Owner(sequence);
            var lastOwner = sequence.Schema is null ? $"'PUBLIC'" : owner;
            return $"""
                FROM all_sequences WHERE (sequence_owner, sequence_name) IN (
                    SELECT target_owner, target_name FROM (
                        SELECT sequence_owner target_owner, sequence_name target_name, 1 place FROM all_sequences
                        WHERE sequence_owner = {owner} AND sequence_name = {sequence.Name}
                        UNION ALL
                        SELECT table_owner, table_name, CASE owner WHEN 'PUBLIC' THEN 3 ELSE 2 END FROM all_synonyms
                        WHERE owner IN ({owner}, {lastOwner}) AND synonym_name = {sequence.Name}
                        ORDER BY 3)
                    WHERE ROWNUM = 1)
                """;
        }
    }
}
