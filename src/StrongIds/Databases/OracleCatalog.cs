using System.Data.Common;
using StrongIds.Sql;

namespace StrongIds.Databases;

internal sealed class OracleCatalog : CatalogDialect
{
    private static readonly FormattableString CurrentSchema = $"SYS_CONTEXT('USERENV', 'CURRENT_SCHEMA')";

    public override FormattableString SelectNameResolution => $"SELECT NULL, {CurrentSchema}, USER FROM DUAL";

    public override FormattableString SelectTables =>
        $"SELECT owner, table_name, CASE WHEN owner = {CurrentSchema} THEN 1 ELSE 0 END FROM all_tables";

    public static FormattableString Owner(SqlName name) => name.Schema is null ? CurrentSchema : $"{name.Schema}";

    // The driver's pool does not reset a session, so the schema is set back.
    public override async ValueTask<SqlSession> FollowAsync(
        SqlSession session, NameResolution own, NameResolution wanted)
    {
        await session.ExecuteAsync(SetSchema(wanted)).ConfigureAwait(false);
        return session with { Release = RestoreAsync };

        async ValueTask RestoreAsync()
        {
            await using var release = session.ConfigureAwait(false);
            try
            {
                await session.Uncancellable().ExecuteAsync(SetSchema(own)).ConfigureAwait(false);
            }
            catch (Exception error) when (error is DbException or InvalidOperationException)
            {
                // The connection is lost, and its session with it.
            }
        }
    }

    public override FormattableString SelectUniqueKey(SqlName table, SqlName column) => $"""
        SELECT 1 FROM all_indexes i JOIN all_ind_columns c ON c.index_owner = i.owner AND c.index_name = i.index_name
        WHERE i.table_owner = {Owner(table)} AND i.table_name = {table.Name} AND i.uniqueness = 'UNIQUE'
        GROUP BY i.owner, i.index_name HAVING COUNT(*) = 1 AND MAX(c.column_name) = {column.Name}
        """;

    public override FormattableString SelectRowSecurity(SqlName table) => $"""
        SELECT policies, policies * (1 - exempt), 1
        FROM (
            SELECT COUNT(*) policies FROM all_policies
            WHERE object_owner = {Owner(table)} AND object_name = {table.Name} AND enable = 'YES' AND sel = 'YES'),
            (SELECT COUNT(*) exempt FROM session_privs WHERE privilege = 'EXEMPT ACCESS POLICY')
        """;

    // A sequence takes no mark here, so none is known to be in use.
    public override FormattableString SelectNamesakes(SqlName name) => $"""
        SELECT owner, 0 FROM all_objects
        WHERE object_name = {name.Name} AND object_type IN ('SEQUENCE', 'TABLE') AND owner <> {Owner(name)}
        """;

    private static FormattableString SetSchema(NameResolution names) =>
        $"ALTER SESSION SET CURRENT_SCHEMA = {new SqlName(names.Schemas)}";
}
