namespace StrongIds.Sql;

/// <summary>The key of a row in someone else's table, whose column may be of any text type.</summary>
internal sealed record ForeignRowKey(string Text);

/// <summary>Where one count is stored.</summary>
internal sealed record CounterRow(SqlName Table, SqlName Column, (SqlName Column, object Value)[] Key)
{
    /// <summary>Whether the table is someone else's.</summary>
    public bool IsForeign { get; private init; }

    /// <summary>The stored value less the last number used: 1 for a table that stores the next number.</summary>
    public int Lead { get; private init; }

    public FormattableString Filter => Key.Length == 0
        ? $"1 = 1"
        : SqlStatement.Join(" AND ", Key.Select(FormattableString (part) => $"{part.Column} = {part.Value}"));

    public FormattableString Columns => SqlStatement.Join(", ", [.. Key.Select(object (part) => part.Column), Column]);

    /// <summary>A counter's row in someone else's table.</summary>
    public static CounterRow In(CounterTableAttribute table, SqlName counter) => new(
        new SqlName(table.Name, counter.Schema),
        new SqlName(table.ValueColumn),
        table.KeyColumn is { } key ? [(new(key), new ForeignRowKey(counter.Name))] : [])
    {
        IsForeign = true,
        Lead = table.StoresLastUsed ? 0 : 1,
    };

    public FormattableString Values(object stored) =>
        SqlStatement.Join(", ", [.. Key.Select(part => part.Value), stored]);

    public FormattableString Insert(object stored) => $"INSERT INTO {Table} ({Columns}) VALUES ({Values(stored)})";

    public FormattableString Add(long amount, long atMost) =>
        $"UPDATE {Table} SET {Column} = {Column} + {amount} WHERE {Filter} AND {Column} <= {atMost}";

    /// <summary>Never lowers the row.</summary>
    public FormattableString Raise(object stored) =>
        $"UPDATE {Table} SET {Column} = {stored} WHERE {Filter} AND {Column} < {stored}";
}
