using System.Data;
using System.Data.Common;
using System.Runtime.CompilerServices;
using StrongIds.Sql;

namespace StrongIds.Issuing.Blocks;

/// <summary>
/// Process-wide: the state of each database. A state lasts while a host uses it, while it remembers an uncommitted
/// draw, or while it is among the most recently used. So one database never has two, and forgetting one leaves a gap.
/// </summary>
internal static class DatabaseStates
{
    /// <summary>Up to twice this many are kept for being recent.</summary>
    public const int GenerationSize = 1024;

    private static readonly Lock Gate = new();
    private static readonly Dictionary<DatabaseKey, WeakReference<DatabaseState>> Shared = [];
    private static readonly HashSet<DatabaseState> Remembering = [];
    private static readonly HashSet<DatabaseState>[] Generations = [[], []];
    private static readonly ConditionalWeakTable<DbConnection, DatabaseState> Private = [];
    private static readonly ConditionalWeakTable<string, StrongBox<DatabaseKey>> Parsed = [];

    /// <summary>Two states for one server's database only cost gaps, so any other setting makes another.</summary>
    /// <param name="connection">Open or closed.</param>
    /// <param name="dialect">Its dialect.</param>
    public static DatabaseState Of(DbConnection connection, Dialect dialect)
    {
        // Every request asks, and most bring the very string that an earlier one did.
        var text = connection.ConnectionString;
        if (Parsed.TryGetValue(text, out var parsed))
        {
            return Of(parsed.Value with { Name = connection.Database ?? "" });
        }

        if (dialect.KeyOf(connection, DriverDialect.SettingsOf(connection)) is not { } key)
        {
            return Private.GetValue(connection, ForPrivateDatabase);
        }

        // A file's path may be relative, and so mean another file next time.
        if (dialect.Catalog is not null)
        {
            Parsed.AddOrUpdate(text, new(key));
        }

        return Of(key);
    }

    public static DatabaseState Of(DatabaseKey key, NameResolution? names = null)
    {
        lock (Gate)
        {
            if (!Shared.TryGetValue(key, out var reference) || !reference.TryGetTarget(out var state))
            {
                state = new DatabaseState(key, names);
                Shared[key] = new(state);
            }

            if (Generations[0].Add(state) && Generations[0].Count >= GenerationSize)
            {
                BeginGeneration();
            }

            return state;
        }
    }

    public static List<DatabaseState> Named(string? name)
    {
        lock (Gate)
        {
            return [.. Shared.Where(entry => entry.Key.Name == name).Select(TargetOf).OfType<DatabaseState>()];
        }
    }

    /// <summary>Holds a state, or lets go of it. A private database's lasts as long as its connection anyway.</summary>
    public static void Keep(DatabaseState state, bool isNeeded)
    {
        lock (Gate)
        {
            _ = isNeeded && state.Name is not null ? Remembering.Add(state) : Remembering.Remove(state);
        }
    }

    private static void BeginGeneration()
    {
        (Generations[1], Generations[0]) = (Generations[0], []);
        foreach (var (key, _) in Shared.Where(entry => TargetOf(entry) is null).ToList())
        {
            Shared.Remove(key);
        }
    }

    private static DatabaseState? TargetOf(KeyValuePair<DatabaseKey, WeakReference<DatabaseState>> entry) =>
        entry.Value.TryGetTarget(out var state) ? state : null;

    // A private in-memory database ends when its connection closes.
    private static DatabaseState ForPrivateDatabase(DbConnection connection)
    {
        var state = new DatabaseState(key: null);
        connection.StateChange += (_, change) =>
        {
            if (change.CurrentState == ConnectionState.Closed)
            {
                state.DropBlocks();
                state.Uncommitted.Clear();
            }
        };
        return state;
    }
}
