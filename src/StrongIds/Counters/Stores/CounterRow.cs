namespace StrongIds.Counters;

/// <summary>Where one count is stored.</summary>
internal sealed record CounterRow(SqlName Table, SqlName Column, (SqlName Column, object Value)[] Key)
{
    /// <summary>Whether the table is someone else's.</summary>
    public bool IsForeign { get; private init; }

    /// <summary>The stored value less the last number used: 1 for a table that stores the next number.</summary>
    public int Lead { get; private init; }

    public FormattableString Filter => Key.Length == 0 ? $"1 = 1" : SqlStatement.Join(" AND ", Key.Select(FormattableString (part) => $"{part.Column} = {part.Value}"));

    public FormattableString Columns => SqlStatement.Join(", ", [.. Key.Select(object (part) => part.Column), Column]);

    public static CounterRow Of(CounterAddress address)
    {
        var name = address.Plan.Name;
        return address.Plan.Id.CounterTable is { } foreign
            ? new(new SqlName(foreign.Name, name.Schema), new SqlName(foreign.ValueColumn), foreign.KeyColumn is { } key ? [(new(key), name.Name)] : [])
            {
                IsForeign = true,
                Lead = foreign.StoresLastUsed ? 0 : 1,
            }
            : CounterTable.Row(name.Schema, name.Name, CounterScope.KeyOf(address.Scope), address.Period);
    }

    public FormattableString Values(object stored) => SqlStatement.Join(", ", [.. Key.Select(part => part.Value), stored]);
}
