namespace StrongIds.Sql;

/// <summary>
/// A migration that stops using a counter cannot tell whether others still do. It notes where the counter's rows
/// stand, in one more row. While they stand there, nobody counts with them.
/// </summary>
internal static class LeftRows
{
    // The note's name and its sum are stored, so neither can change. The modulus keeps the sum from overflowing.
    private const string NoteName = "(left)";
    private const long Modulus = 1_000_000_007;

    private static readonly SqlName Name = new(CounterTable.NameColumn);
    private static readonly SqlName Scope = new(CounterTable.ScopeColumn);
    private static readonly SqlName Last = new(CounterTable.LastColumn);

    public static FormattableString[] Mark(Dialect dialect, SqlName counter)
    {
        var note = NoteOn(counter);
        return
        [
            Unmark(counter),
            $"""
            INSERT INTO {note.Table} ({note.Columns}) SELECT {note.Values(Sum(dialect))}
            FROM {note.Table} WHERE {Name} = {counter.Name} GROUP BY {Name}
            """,
        ];
    }

    public static FormattableString Unmark(SqlName counter) =>
        $"DELETE FROM {NoteOn(counter).Table} WHERE {NoteOn(counter).Filter}";

    /// <summary>Selects the name of each counter in a schema, and 1 unless it still stands where it was left.</summary>
    public static FormattableString SelectCounters(Dialect dialect, string schema)
    {
        var table = new SqlName(CounterTable.Name, schema);
        return $"""
            SELECT c.{Name}, CASE WHEN c.reached = n.{Last} THEN 0 ELSE 1 END
            FROM (SELECT {Name}, {Sum(dialect)} AS reached FROM {table} GROUP BY {Name}) c
            LEFT JOIN {table} n ON n.{Name} = {NoteName} AND n.{Scope} = c.{Name}
            """;
    }

    private static CounterRow NoteOn(SqlName counter) => CounterTable.Row(counter.Schema, NoteName, counter.Name, 0);

    private static FormattableString Sum(Dialect dialect) => $"SUM({dialect.Remainder(Last, Modulus)})";
}
