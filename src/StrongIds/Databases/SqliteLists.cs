using StrongIds.Sql;

namespace StrongIds.Databases;

internal sealed class SqliteLists : ListDialect
{
    public override ListSelect? Select(ListColumn[] columns)
    {
        var parts = columns.Select(Read).ToList();
        return parts.Contains(null) ? null : new($"SELECT {string.Join(", ", parts)} FROM json_each");
    }

    // Without the column's own affinity, SQLite searches the index by the first part only.
    private static string? Read(ListColumn column, int index) => column switch
    {
        { IsInteger: true } => $"CAST(value ->> {index} AS INTEGER)",
        _ when column.Stored == typeof(byte[]) => $"unhex(value ->> {index})",
        _ when column.Is("BLOB", "REAL") => null,
        _ when column.Stored.Name is nameof(String) or nameof(Guid) || column.IsTime => $"value ->> {index}",
        _ => null,
    };
}
