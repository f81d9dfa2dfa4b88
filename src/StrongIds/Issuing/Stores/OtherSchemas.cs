using System.Data.Common;
using StrongIds.Issuing.Plans;
using StrongIds.Sql;

namespace StrongIds.Issuing.Stores;

/// <summary>What another schema holds under a counter's name.</summary>
internal enum NamesakeState
{
    /// <summary>A counter table with no row for it. Its first draw may be yet to come.</summary>
    NoRow,

    /// <summary>A counter that a migration left, and that nobody has drawn from since.</summary>
    Left,
    InUse,
}

/// <summary>Another schema that holds a counter of the same name, or could.</summary>
internal readonly record struct Namesake(string Schema, NamesakeState State);

/// <summary>Reads what the other schemas of a database hold. One serves all the counters of a single check.</summary>
internal sealed class OtherSchemas
{
    private readonly Dictionary<string, Dictionary<string, bool>> _rowCounters = [];
    private ILookup<string, string>? _tables;
    private string? _currentSchema;

    public async ValueTask<List<Namesake>> FindNamesakesAsync(SqlSession session, CounterPlan plan)
    {
        var holder = plan.IsSequence ? plan.Name : plan.Name with { Name = CounterTable.Name };
        if (session.Dialect.Catalog?.SelectNamesakes(holder) is not { } select)
        {
            return [];
        }

        List<Namesake> namesakes = [];
        foreach (var (schema, isInUse) in await session.QueryAsync(select, ReadFlagged).ConfigureAwait(false))
        {
            var state = plan.IsSequence
                ? StateOf(isInUse)
                : await ReadRowStateAsync(session, schema, plan.Name.Name).ConfigureAwait(false);
            namesakes.Add(new(schema, state));
        }

        return namesakes;
    }

    /// <summary>Tenants have the same tables, or most of them while a release is rolled out. Modules do not.</summary>
    /// <param name="session">Where to read.</param>
    /// <param name="own">Null for the connection's own schema.</param>
    /// <param name="other">The schema to compare it with.</param>
    public async ValueTask<bool> IsAnotherModuleAsync(SqlSession session, string? own, string other)
    {
        var tables = _tables ??= await ReadTablesAsync(session).ConfigureAwait(false);
        HashSet<string> ours = [.. tables[own ?? _currentSchema ?? ""]], theirs = [.. tables[other]];
        var shareMost = ours.Count(theirs.Contains) * 2 > Math.Min(ours.Count, theirs.Count);
        return !shareMost && !ours.SetEquals(theirs);
    }

    private static NamesakeState StateOf(bool isInUse) => isInUse ? NamesakeState.InUse : NamesakeState.Left;

    private static (string Name, bool IsSet) ReadFlagged(DbDataReader reader) =>
        (reader.GetString(0), SqlSession.ToNumber(reader.GetValue(1)) != 0);

    // Every module has StrongIds' own tables and EF Core's history.
    private static bool IsBookkeeping(string table) =>
        table.StartsWith("strong_id_", StringComparison.Ordinal) || table.StartsWith("__", StringComparison.Ordinal);

    private async ValueTask<NamesakeState> ReadRowStateAsync(SqlSession session, string schema, string counter)
    {
        if (!_rowCounters.TryGetValue(schema, out var counters))
        {
            var select = LeftRows.SelectCounters(session.Dialect, schema);
            var rows = await session.QueryAsync(select, ReadFlagged).ConfigureAwait(false);
            _rowCounters[schema] = counters = rows.ToDictionary();
        }

        return counters.TryGetValue(counter, out var isInUse) ? StateOf(isInUse) : NamesakeState.NoRow;
    }

    private async ValueTask<ILookup<string, string>> ReadTablesAsync(SqlSession session)
    {
        List<(string Schema, string Name)> tables = [];
        await session.ScanAsync(session.Dialect.Catalog!.SelectTables!, reader =>
        {
            tables.Add((reader.GetString(0), reader.GetString(1)));
            _currentSchema = SqlSession.ToNumber(reader.GetValue(2)) != 0 ? tables[^1].Schema : _currentSchema;
        }).ConfigureAwait(false);
        return tables.Where(table => !IsBookkeeping(table.Name)).ToLookup(table => table.Schema, table => table.Name);
    }
}
