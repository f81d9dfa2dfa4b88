using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using StrongIds.Sql;

namespace StrongIds.Issuing.Blocks;

/// <summary>What this process holds for one database.</summary>
internal sealed class DatabaseState
{
    private readonly DatabaseKey? _key;

    // An entry lasts as long as its source of connections.
    private readonly ConditionalWeakTable<object, DatabaseState> _homes = [];
    private volatile HeldCounters _counters = new();
    private volatile bool _opensDifferently;
    private volatile DatabaseState? _lastUnder;
    private SparePool? _spares;

    /// <param name="key">Null for a database that only one connection can see.</param>
    /// <param name="names">Null for the state that a connection string alone names.</param>
    public DatabaseState(DatabaseKey? key, NameResolution? names = null)
    {
        (_key, Names) = (key, names);
        Uncommitted = new(isRemembering => DatabaseStates.Keep(this, isRemembering));
    }

    public string? Name => _key?.Name;

    public string? Server => _key?.Server;

    /// <summary>How the sessions that reach these counters resolve names.</summary>
    public NameResolution? Names { get; }

    public HeldCounters Counters => _counters;

    public UncommittedDraws Uncommitted { get; }

    /// <summary>
    /// For each counter's sequence or table, a statement that fails wherever its name leads to another than the one
    /// that was drawn from. Null where the database has no such statement.
    /// </summary>
    public ConcurrentDictionary<SqlName, string?> Guards => _counters.Guards;

    /// <summary>How this server's sequences are drawn from. Null until a draw has asked.</summary>
    public SequenceDialect? Sequences { get; set; }

    /// <summary>Whether the driver follows a change of database made in SQL. Null until that has been tried.</summary>
    public bool? DriverTracksDatabase { get; set; }

    /// <summary>Whether one path may mean other schemas to another role. Null until a draw has looked.</summary>
    public bool? RolesHaveSchemas { get; set; }

    /// <summary>The role of the last draw.</summary>
    public string? LastRole { get; set; }

    public SparePool Spares => LazyInitializer.EnsureInitialized(ref _spares, () => new());

    /// <summary>The state of the counters that this connection string reaches when names are resolved so.</summary>
    public DatabaseState Under(NameResolution? names)
    {
        if (names is null || _key is not { } key)
        {
            return this;
        }

        if (_lastUnder is { } last && last.Names == names)
        {
            return last;
        }

        var route = $"{key.Route}\0\0{names.Schemas}\0{names.Role}";
        return _lastUnder = DatabaseStates.Of(key with { Name = names.Database, Route = route }, names);
    }

    /// <summary>Whether two states differ at most in settings, schemas and role.</summary>
    public bool IsSameDatabase(DatabaseState other) =>
        this == other || (Name is not null && Name == other.Name && Server == other.Server);

    /// <summary>Where a source's connections lead as they open, if one has been asked and none has disagreed.</summary>
    public DatabaseState? HomeOf(object source) =>
        !_opensDifferently && _homes.TryGetValue(source, out var home) ? home : null;

    /// <summary>Notes where a newly opened connection led.</summary>
    public void RememberHome(object source, DatabaseState home)
    {
        if (_homes.GetOrAdd(source, home) != home)
        {
            _opensDifferently = true;
        }
    }

    /// <summary>From now on each connection must be opened, and asked in full, to find where it leads.</summary>
    public void Distrust() => (_opensDifferently, RolesHaveSchemas) = (true, true);

    /// <summary>
    /// For counters that may have been made anew: drops every block, and forgets how far each count had come. This
    /// covers every connection string for a database of this name.
    /// </summary>
    public void DropBlocks() => Replace(_ => new());

    /// <summary>Drops every block, but goes on refusing the numbers that were issued.</summary>
    public void DropUnissued() => Replace(counters => counters.WithoutBlocks());

    /// <summary>For names that may have come to mean other counters.</summary>
    public void DropOwnUnissued() => _counters = _counters.WithoutBlocks();

    public override string ToString() => $"{Names?.ToString() ?? Name} {Server?.Replace('\0', ' ')}".Trim();

    private void Replace(Func<HeldCounters, HeldCounters> replace)
    {
        foreach (var state in DatabaseStates.Named(Name).Union([this]))
        {
            state._counters = replace(state._counters);
            state._homes.Clear();
            state.RolesHaveSchemas = null;
        }
    }
}
