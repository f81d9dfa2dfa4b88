using System.Data.Common;

namespace StrongIds.Sql;

/// <summary>Collects a server's answer to <see cref="CatalogDialect.SelectNameResolution"/>.</summary>
internal sealed class NameAnswer
{
    private readonly List<string?> _values = [];

    public void Add(DbDataReader row)
    {
        for (var column = 0; column < row.FieldCount; column++)
        {
            _values.Add(row.GetValue(column) as string);
        }
    }

    // An application's interceptor may have put a statement of its own first.
    public NameResolution Read(CatalogDialect catalog, DbConnection connection) =>
        catalog.ToNameResolution(_values[^3], _values[^2], _values[^1], connection.Database ?? "");
}
