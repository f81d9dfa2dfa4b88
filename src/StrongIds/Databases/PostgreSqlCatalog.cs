using System.Data.Common;
using StrongIds.Sql;
using static StrongIds.Sql.SqlStatement;

namespace StrongIds.Databases;

internal sealed class PostgreSqlCatalog(PostgreSqlDialect dialect) : CatalogDialect
{
    /// <summary>Begins the comment of a sequence that a migration left. It is stored, so it never changes.</summary>
    public const string LeftAt = "Left by a StrongIds migration at: ";

    public override FormattableString SelectTables => $"""
        SELECT nspname, relname, COALESCE(nspname = current_schema(), false)::int
        FROM pg_class JOIN pg_namespace n ON n.oid = relnamespace WHERE relkind IN ('r', 'p') AND NOT relispartition
        """;

    // A SELECT would fix the transaction's snapshot and isolation level.
    public override FormattableString SelectNameResolution =>
        $"{SelectSchemas}{Then}SHOW role{Then}SHOW session_authorization";

    public override FormattableString SelectSchemas => $"SHOW search_path";

    // "$user" in a path is the schema that is named like the role.
    public override FormattableString SelectIfRolesHaveSchemas =>
        $"SELECT 1 FROM pg_namespace WHERE nspname IN (SELECT rolname FROM pg_roles) LIMIT 1";

    public override NameResolution ToNameResolution(string? first, string? second, string? third, string database) =>
        new(database, Schemas: first!, Role: second == "none" ? third! : second!);

    // Each batch sets both for its own transaction only, so nothing stays behind in a pool or a transaction pooler.
    public override ValueTask<SqlSession> FollowAsync(SqlSession session, NameResolution own, NameResolution wanted)
    {
        FormattableString preamble = $"""
            SELECT 1
            WHERE set_config('role', {wanted.Role}, true) || set_config('search_path', {wanted.Schemas}, true) = ''
            """;
        return new(session with { Preamble = preamble });
    }

    public override FormattableString SelectSchemaOf(SqlName name) => $"""
        SELECT nspname::text FROM pg_class c JOIN pg_namespace n ON n.oid = c.relnamespace
        WHERE c.oid = to_regclass({dialect.Quote(name)}) AND has_language_privilege('plpgsql', 'USAGE')
        """;

    // A batch is one transaction, so the check may come last, where it moves none of the batch's results.
    public override FormattableString RequireSchema(SqlName name, string schema)
    {
        var (found, expected) = (dialect.Quote(name), dialect.Quote(name with { Schema = schema }));
        return dialect.DoBlock($"""
            BEGIN IF to_regclass({found}) IS DISTINCT FROM to_regclass({expected}) THEN RAISE SQLSTATE 'SI001'
            USING MESSAGE = 'An ID came from the counter of another schema.'; END IF; END
            """);
    }

    public override bool IsOtherSchema(DbException error) => error.SqlState == "SI001";

    // The caller may have made the table, written to a partition, or set what a policy reads.
    public override FormattableString SelectIfSeenAlike(SqlName table) => $"""
        SELECT 1 FROM pg_class
        WHERE oid = to_regclass({dialect.Quote(table)}) AND relkind = 'r' AND NOT relhassubclass AND NOT relrowsecurity
            AND NOT EXISTS (SELECT 1 FROM pg_locks WHERE relation = pg_class.oid AND mode <> 'AccessShareLock')
        """;

    public override FormattableString SelectUniqueKey(SqlName table, SqlName column) => $"""
        SELECT 1 FROM pg_index JOIN pg_attribute ON attrelid = indrelid AND attnum = indkey[0]
        WHERE indrelid = {dialect.Quote(table)}::regclass AND attname = {column.Name}
            AND indisunique AND indnatts = 1 AND indpred IS NULL
        """;

    // The rows of a partitioned table are in its descendants' files.
    public override FormattableString SelectRowSecurity(SqlName table) => $"""
        WITH RECURSIVE parts(part) AS (
            SELECT {dialect.Quote(table)}::regclass::oid
            UNION SELECT inhrelid FROM pg_inherits JOIN parts ON inhparent = part)
        SELECT relrowsecurity::int, row_security_active(oid)::int,
            EXISTS (SELECT 1 FROM parts WHERE pg_relation_size(part) > 0)::int
        FROM pg_class WHERE oid = {dialect.Quote(table)}::regclass
        """;

    public override FormattableString Unfiltered(FormattableString query) =>
        $"SELECT 1 WHERE set_config('row_security', 'off', true) = ''{Then}{query}";

    public override FormattableString SelectNamesakes(SqlName name) => $"""
        SELECT nspname, CASE
            WHEN starts_with(note, {LeftAt}) IS NOT TRUE THEN 1
            WHEN NOT has_sequence_privilege(c.oid, 'SELECT, USAGE') THEN 0
            ELSE (note <> concat({LeftAt}, pg_sequence_last_value(c.oid)))::int END
        FROM pg_class c JOIN pg_namespace n ON n.oid = relnamespace, obj_description(c.oid, 'pg_class') note
        WHERE relname = {name.Name}::name AND c.oid IS DISTINCT FROM to_regclass({dialect.Quote(name)})
            AND relpersistence <> 't' AND (relkind = 'S'
                OR relkind = 'r' AND has_schema_privilege(n.oid, 'USAGE') AND has_table_privilege(c.oid, 'SELECT'))
        """;

    public override FormattableString SelectDefaultSequence(SqlName table, string column) => $"""
        SELECT nspname, relname FROM pg_attribute
        JOIN pg_attrdef d ON adrelid = attrelid AND adnum = attnum
        JOIN pg_depend ON classid = 'pg_attrdef'::regclass AND objid = d.oid AND refclassid = 'pg_class'::regclass
        JOIN pg_class c ON c.oid = refobjid AND relkind = 'S' JOIN pg_namespace n ON n.oid = relnamespace
        WHERE attrelid = {dialect.Quote(table)}::regclass AND attname = {column}
        """;
}
