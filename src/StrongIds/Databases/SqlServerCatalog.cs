using StrongIds.Sql;

namespace StrongIds.Databases;

internal sealed class SqlServerCatalog(Dialect dialect) : CatalogDialect
{
    /// <summary>The extended property of a sequence that a migration left. It is stored, so it never changes.</summary>
    public const string LeftAt = "StrongIds_LeftAt";

    public override FormattableString SelectTables =>
        $"SELECT SCHEMA_NAME(schema_id), name, CASE WHEN schema_id = SCHEMA_ID() THEN 1 ELSE 0 END FROM sys.tables";

    // EXECUTE AS changes the default schema.
    public override FormattableString SelectNameResolution => $"SELECT NULL, SCHEMA_NAME(), USER_NAME()";

    public override FormattableString SelectUniqueKey(SqlName table, SqlName column) => $"""
        SELECT 1 FROM sys.indexes i
        JOIN sys.index_columns c ON c.object_id = i.object_id AND c.index_id = i.index_id AND c.key_ordinal > 0
        WHERE i.object_id = OBJECT_ID({dialect.Quote(table)}) AND i.is_unique = 1 AND i.has_filter = 0
        GROUP BY i.index_id HAVING COUNT(*) = 1 AND MAX(COL_NAME(c.object_id, c.column_id)) = {column.Name}
        """;

    // A filter predicate binds every user, the table's owner too. Few users may see that there is one. The others see
    // fewer rows than the catalog counts, both before and after they count.
    public override FormattableString SelectRowSecurity(SqlName table)
    {
        FormattableString id = $"OBJECT_ID({dialect.Quote(table)})";
        FormattableString stored = $"(SELECT SUM(rows) FROM sys.partitions WHERE object_id = {id} AND index_id < 2)";
        return $"""
            DECLARE @before BIGINT = {stored}, @seen BIGINT, @filters INT;
            SELECT @filters = COUNT(*)
            FROM sys.security_predicates p JOIN sys.security_policies s ON s.object_id = p.object_id
            WHERE p.target_object_id = {id} AND p.predicate_type = 0 AND s.is_enabled = 1;
            IF @filters = 0 AND @before > 0
                AND COALESCE(HAS_PERMS_BY_NAME(NULL, 'DATABASE', 'VIEW DEFINITION'), 0) = 0
            BEGIN
                SELECT @seen = COUNT_BIG(*) FROM {table} WITH (NOLOCK);
                IF @seen < @before AND @seen < {stored} SET @filters = 1;
            END;
            SELECT @filters, @filters, COALESCE(@before, 1)
            """;
    }

    public override FormattableString SelectNamesakes(SqlName name) => $"""
        SELECT SCHEMA_NAME(o.schema_id), CASE WHEN p.value = s.current_value THEN 0 ELSE 1 END
        FROM sys.objects o LEFT JOIN sys.sequences s ON s.object_id = o.object_id
        LEFT JOIN sys.extended_properties p ON p.class = 1 AND p.major_id = o.object_id AND p.name = {LeftAt}
        WHERE o.name = {name.Name} AND o.object_id <> COALESCE(OBJECT_ID({dialect.Quote(name)}), 0)
            AND (o.type = 'SO' OR o.type = 'U' AND HAS_PERMS_BY_NAME(
                QUOTENAME(SCHEMA_NAME(o.schema_id)) + '.' + QUOTENAME(o.name), 'OBJECT', 'SELECT') = 1)
        """;

    // The view of dependencies needs a right that applications lack.
    public override FormattableString SelectDefaultSequence(SqlName table, string column) => $"""
        SELECT SCHEMA_NAME(s.schema_id), s.name FROM sys.columns c
        JOIN sys.default_constraints d ON d.object_id = c.default_object_id
        JOIN sys.sequences s ON d.definition IN (
            '(NEXT VALUE FOR ' + QUOTENAME(SCHEMA_NAME(s.schema_id)) + '.' + QUOTENAME(s.name) + ')',
            CASE WHEN s.schema_id = SCHEMA_ID() THEN '(NEXT VALUE FOR ' + QUOTENAME(s.name) + ')' END)
        WHERE c.object_id = OBJECT_ID({dialect.Quote(table)}) AND c.name = {column}
        """;
}
