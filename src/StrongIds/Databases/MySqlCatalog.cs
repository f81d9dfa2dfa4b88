using StrongIds.Sql;

namespace StrongIds.Databases;

internal sealed class MySqlCatalog : CatalogDialect
{
    public override FormattableString SelectNameResolution => $"SELECT DATABASE(), '', ''";

    public override string PublicDatabase => "information_schema";

    public override FormattableString SelectUniqueKey(SqlName table, SqlName column) => $"""
        SELECT 1 FROM information_schema.statistics
        WHERE table_schema = DATABASE() AND table_name = {table.Name} AND non_unique = 0
        GROUP BY index_name HAVING COUNT(*) = 1 AND MAX(column_name) = {column.Name}
        """;
}
