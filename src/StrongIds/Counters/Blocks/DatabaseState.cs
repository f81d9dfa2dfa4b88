using System.Collections.Concurrent;
using System.Data;
using System.Data.Common;
using System.Runtime.CompilerServices;

namespace StrongIds.Counters;

/// <summary>What this process holds for one database.</summary>
internal sealed class DatabaseState
{
    private static readonly ConcurrentDictionary<(string Name, string Route), DatabaseState> Shared = new();
    private static readonly ConditionalWeakTable<DbConnection, DatabaseState> Private = [];
    private static readonly string[] Secrets = ["password", "pwd", "psw"];

    private readonly string? _name;
    private volatile HeldCounters _counters = new();

    private DatabaseState(string? name) => _name = name;

    public HeldCounters Counters => _counters;

    public UncommittedDraws Uncommitted { get; } = new();

    /// <summary>Two states for one database only cost gaps, so any difference in the connection string makes another.</summary>
    /// <param name="connection">Open or closed.</param>
    /// <param name="dialect">Its dialect.</param>
    /// <param name="nameResolution">What the open connection answered to <see cref="Dialect.SelectNameResolution"/>, if it was asked.</param>
    public static DatabaseState Of(DbConnection connection, Dialect dialect, string? nameResolution = null)
    {
        // The provider's own builder gives each setting one spelling, whether or not the connection has been opened.
        var canonical = DbProviderFactories.GetFactory(connection)?.CreateConnectionStringBuilder() ?? new();
        canonical.ConnectionString = connection.ConnectionString;
        var settings = new DbConnectionStringBuilder { ConnectionString = canonical.ConnectionString };
        if (dialect.Kind == DatabaseKind.Sqlite)
        {
            return SqliteLocation.NameOf(settings) is { } name ? Get(name, route: "") : Private.GetValue(connection, ForPrivateDatabase);
        }

        // Providers hide the password once a connection has been opened.
        var route = settings.Keys.Cast<string>().Except(Secrets).Order(StringComparer.Ordinal).Select(key => $"{key}={settings[key]}");
        return Get(connection.Database ?? "", string.Join('\0', route.Append(nameResolution)));
    }

    /// <summary>Drops every block, also those held under another connection string for a database of the same name.</summary>
    public void DropBlocks()
    {
        _counters = new();
        foreach (var (key, state) in Shared)
        {
            if (key.Name == _name)
            {
                state._counters = new();
            }
        }
    }

    private static DatabaseState Get(string name, string route) => Shared.GetOrAdd((name, route), static key => new DatabaseState(key.Name));

    // A private in-memory database ends when its connection closes.
    private static DatabaseState ForPrivateDatabase(DbConnection connection)
    {
        var state = new DatabaseState(name: null);
        connection.StateChange += (_, change) =>
        {
            if (change.CurrentState == ConnectionState.Closed)
            {
                state._counters = new();
                state.Uncommitted.Clear();
            }
        };
        return state;
    }
}
