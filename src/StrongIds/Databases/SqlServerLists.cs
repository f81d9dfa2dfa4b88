using System.Data.Common;
using StrongIds.Sql;

namespace StrongIds.Databases;

internal sealed class SqlServerLists : ListDialect
{
    private const int FirstLevelWithJson = 130;
    private const int MostBytes = 8000;

    public override bool IsAllowedBy(Func<string, object?> option) =>
        option("SqlServerCompatibilityLevel") is not (int and < FirstLevelWithJson);

    public override ListSelect? Select(ListColumn[] columns)
    {
        var parts = columns.Select((column, index) => Read(column, $"listed.c{index}")).OfType<Part>().ToList();
        if (parts.Count < columns.Length)
        {
            return null;
        }

        var paths = string.Join(", ", parts.Select((part, index) => $"c{index} {part.Type} '$[{index}]'"));
        var filter = string.Join(" AND ", parts.Select(part => part.Filter).OfType<string>().DefaultIfEmpty("1 = 1"));
        return new("SELECT 1 FROM OPENJSON", $"'$') WITH ({paths}) AS listed WHERE ({filter}")
        {
            Parts = [.. parts.Select(part => part.Value)],
        };
    }

    // The provider's literal would wrap such a span around to a time of day.
    public override Func<object, object?> Correction(ListColumn column, DbConnection connection) =>
        stored => stored is TimeSpan span && (span < TimeSpan.Zero || span.Days > 0) ? null : stored;

    private static Part? Read(ListColumn column, string name) => column switch
    {
        { IsInteger: true } => new("bigint", name),
        _ when column.Stored == typeof(decimal) && column.Is("decimal", "numeric") => new(column.Type, name),
        _ when column.IsTime || column.Is("uniqueidentifier") => new(column.Type, name),
        _ when column.Stored == typeof(byte[]) => new("varchar(max)", $"CONVERT(varbinary(max), {name}, 2)"),
        _ when column.Is("char", "varchar") => ReadText(column, name, "varchar"),
        _ when column.Is("nchar", "nvarchar") => ReadText(column, name, "nvarchar"),
        _ => null,
    };

    // Text that comes from bytes takes the column's collation, as a parameter does. And against nvarchar, a varchar
    // column would be scanned. The filter drops what the casts would cut short, which might then match.
    private static Part? ReadText(ListColumn column, string name, string type)
    {
        if (column.Stored != typeof(string))
        {
            return null;
        }

        var isShort = column.Size is > 0 and <= MostBytes / 2;
        var (bytes, characters) = isShort ? ($"{MostBytes}", $"{MostBytes / 2}") : ("max", "max");
        var text = $"CAST(CAST({name} AS varbinary({bytes})) AS nvarchar({characters}))";
        return new(
            "nvarchar(max)",
            type == "nvarchar" ? text : $"CAST({text} AS varchar({bytes}))",
            isShort ? $"DATALENGTH({name}) <= {MostBytes}" : null);
    }

    /// <param name="Type">What OPENJSON reads it as.</param>
    /// <param name="Value">What is compared with the column.</param>
    /// <param name="Filter">Which rows can match.</param>
    private sealed record Part(string Type, string Value, string? Filter = null);
}
