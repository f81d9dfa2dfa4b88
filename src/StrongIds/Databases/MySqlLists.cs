using System.Data.Common;
using StrongIds.Sql;

namespace StrongIds.Databases;

internal sealed class MySqlLists(Dialect dialect) : ListDialect
{
    private const int UuidLength = 36;

    // What a written one means depends on the session's SQL mode.
    private const string Backslash = "_utf8mb4 X'5C'";

    // DISTINCT makes the server keep the rows. A DELETE would otherwise read the JSON again for each row of its table.
    public override ListSelect? Select(ListColumn[] columns)
    {
        var parts = columns.Select((column, index) => Read(column, $"c{index}")).OfType<Part>().ToList();
        if (parts.Count < columns.Length)
        {
            return null;
        }

        // MySQL 8 ignores all but the first part when it looks a row up in columns that may hold NULL.
        var values = parts.Select((part, index) => $"COALESCE({part.Value}, {part.AnyValue}) AS p{index}");
        var paths = string.Join(", ", parts.Select((part, index) => $"c{index} {part.Type} PATH '$[{index}]'"));
        var filter = string.Join(" AND ", parts.Select(part => part.Filter ?? $"{part.Value} IS NOT NULL"));
        return new(
            $"SELECT * FROM (SELECT DISTINCT {string.Join(", ", values)} FROM JSON_TABLE",
            $"'$[*]' COLUMNS({paths})) AS listed WHERE {filter}) AS ids WHERE (p0 IS NOT NULL");
    }

    public override Func<object, object?>? Correction(ListColumn column, DbConnection connection) =>
        column.Stored == typeof(Guid) ? MySqlGuids.Sender(connection, asBytes: IsBinary(column)) : CorrectTime;

    private static bool IsBinary(ListColumn column) => column.Is("binary", "varbinary");

    // The providers' literals cut a time to the column's precision, and drop the sign and the days of a span.
    private static object CorrectTime(object stored) => stored switch
    {
        DateTime time => Text(time, "yyyy-MM-dd HH:mm:ss.ffffff"),
        DateTimeOffset time => CorrectTime(time.UtcDateTime),
        DateOnly day => Text(day, "yyyy-MM-dd"),
        TimeOnly time => Text(time, "HH:mm:ss.ffffff"),
        TimeSpan span => (span < TimeSpan.Zero ? "-" : "") + Text(span, @"d\ hh\:mm\:ss\.ffffff"),
        _ => stored,
    };

    // Each type is the widest of its kind, since JSON_TABLE would cut a value to fit, and it might then match.
    private Part? Read(ListColumn column, string name) => column.Stored.Name switch
    {
        nameof(UInt64) => new("BIGINT UNSIGNED", name, "~0"),
        _ when column.IsInteger => new("BIGINT", name, "0"),
        nameof(DateTime) or nameof(DateTimeOffset) => new("DATETIME(6)", name, "TIMESTAMP '2000-01-01 00:00:00'"),
        nameof(DateOnly) => new("DATE", name, "DATE '2000-01-01'"),
        nameof(TimeOnly) or nameof(TimeSpan) => new("TIME(6)", name, "TIME '00:00:00'"),
        nameof(Guid) when IsBinary(column) => new("VARCHAR(32)", $"UNHEX({name})", "X''"),
        nameof(Guid) when column.Is("char", "varchar") => ReadText(column, name, UuidLength),
        nameof(String) when column.Is("char", "varchar") && column.Size is { } size => ReadText(column, name, size),
        "Byte[]" when column.Size is { } size => new($"VARCHAR({(size + 1) * 2})", $"UNHEX({name})", "X''"),
        _ => null,
    };

    // Text is looked up by hash only in the column's own collation, which it takes from an empty piece of the column.
    // The filter drops what that cuts short or cannot spell.
    private Part? ReadText(ListColumn column, string name, int length)
    {
        if (column.Source is not var (table, source))
        {
            return null;
        }

        var nothing = $"COALESCE((SELECT {dialect.Quote(source)} FROM {dialect.Quote(table)} WHERE FALSE), '')";

        // CONCAT would be plainer, but MySQL refuses it for a column that is not Unicode.
        var doubled = $"REPLACE({name}, {Backslash}, REPEAT({Backslash}, 2))";
        var replacement = $"REPLACE({doubled}, '$', CONCAT({Backslash}, '$'))";
        var value = $"LEFT(REGEXP_REPLACE(CONCAT('x', {nothing}), 'x', {Coercible(replacement)}), {length})";
        return new("LONGTEXT CHARACTER SET utf8mb4", value, "''", $"HEX(CONVERT({value} USING utf8mb4)) = HEX({name})");

        static string Coercible(string text) => $"JSON_UNQUOTE(JSON_QUOTE({text}))";
    }

    /// <param name="Type">What JSON_TABLE reads it as.</param>
    /// <param name="Value">What is compared with the column.</param>
    /// <param name="AnyValue">A literal of the value's type, which the filter keeps from being used.</param>
    /// <param name="Filter">Which rows can match. By default, those that have a value.</param>
    private sealed record Part(string Type, string Value, string AnyValue, string? Filter = null);
}
