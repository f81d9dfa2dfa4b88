using Microsoft.EntityFrameworkCore.ChangeTracking;
using StrongIds.EntityFrameworkCore.Hosts;

namespace StrongIds.EntityFrameworkCore.Issuing;

/// <summary>The graphs that a context tracks only in part, because an ID could not be issued.</summary>
internal sealed class HalfAddedGraphs
{
    private readonly List<(EntityEntry Root, Exception Cause)> _graphs = [];

    /// <summary>What an ID's value generator last threw. Other failures are none of our business.</summary>
    public Exception? LastFailure { get; set; }

    /// <summary>A root that is walked anew has been cleared away since, so its graph gets another chance.</summary>
    public void Begin<TState>(EntityEntryGraphNode<TState> root)
    {
        if (_graphs.Count > 0 && root.Entry.State == EntityState.Detached)
        {
            _graphs.RemoveAll(graph => graph.Root.Entity == root.Entry.Entity);
        }
    }

    public void Interrupted(EntityEntry root, int tracked, Exception error)
    {
        if (error != LastFailure)
        {
            return;
        }

        // Detaching one entity would take it out of its parent's collection. Clearing changes no entity.
        var tracker = root.Context.ChangeTracker;
        if (TrackedIn(tracker).Count == tracked)
        {
            tracker.Clear();
        }
        else
        {
            _graphs.Add((root, error));
        }
    }

    public void RefuseSave()
    {
        foreach (var (root, cause) in _graphs)
        {
            if (TrackedIn(root.Context.ChangeTracker).Exists(entry => entry.Entity == root.Entity))
            {
                throw new InvalidOperationException(
                    $"Nothing was saved, because a {root.Metadata.DisplayName()} is tracked without all the entities "
                    + $"that it holds: an ID could not be issued while they were added ({cause.Message.TrimEnd('.')}). "
                    + "Call ChangeTracker.Clear() or use a new context, and do the work again.",
                    cause);
            }
        }

        Clear();
    }

    public void Clear()
    {
        _graphs.Clear();
        LastFailure = null;
    }

    private static List<EntityEntry> TrackedIn(ChangeTracker tracker)
    {
        using var quiet = new QuietTracking(tracker);
        return [.. tracker.Entries()];
    }
}
