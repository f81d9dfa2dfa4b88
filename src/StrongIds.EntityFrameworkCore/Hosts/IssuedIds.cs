using System.Runtime.InteropServices;
using Microsoft.EntityFrameworkCore.ChangeTracking;
using StrongIds.Issuing.Hosts;

namespace StrongIds.EntityFrameworkCore.Hosts;

/// <summary>Where a context's IDs have come from since its last save, so that the next save can check that.</summary>
internal sealed class IssuedIds(DbContext context)
{
    private readonly List<(EntityEntry Entry, Origin Origin)> _ofEntities = [];

    // For each ID type, the values that NextId has given since it last went to another counter.
    private readonly Dictionary<IdDescriptor, (Origin Origin, long Least, long Greatest)> _loose = [];
    private EntityEntry? _adding;

    /// <summary>Whether the request is for an entity, rather than for an ID alone.</summary>
    public bool IsAdding => _adding is not null;

    public IReadOnlyList<(EntityEntry Entry, Origin Origin)> OfEntities => _ofEntities;

    public bool HasLoose => _loose.Count > 0;

    public void BeginAdding(EntityEntry entry) => _adding = entry;

    public void EndAdding() => _adding = null;

    public void Note(in Origin origin, ReadOnlySpan<long> values)
    {
        if (_adding is not null)
        {
            _ofEntities.Add((_adding, origin));
            return;
        }

        ref var run = ref CollectionsMarshal.GetValueRefOrAddDefault(_loose, origin.Id, out _);
        run = run.Origin.Database == origin.Database ? run : (origin, long.MaxValue, long.MinValue);
        foreach (var value in values)
        {
            (run.Least, run.Greatest) = (Math.Min(run.Least, value), Math.Max(run.Greatest, value));
        }
    }

    /// <summary>Returns null for a value that NextId did not give.</summary>
    public Origin? OriginOfLoose(IdDescriptor id, long value) =>
        _loose.TryGetValue(id, out var run) && value >= run.Least && value <= run.Greatest ? run.Origin : null;

    /// <summary>
    /// Whether an entity is joining another that waits to be saved. One save puts both in one place, so where that is
    /// need not be asked again.
    /// </summary>
    public bool JoinsWaitingEntity() =>
        _adding is not null && _ofEntities is [.., var (last, _)] && (last.Entity == _adding.Entity || IsWaiting(last));

    public void Clear()
    {
        _ofEntities.Clear();
        _loose.Clear();
    }

    /// <summary>Whether an entity is still to be inserted.</summary>
    public bool IsWaiting(EntityEntry entry)
    {
        if (entry.Metadata.HasSharedClrType)
        {
            return entry.State == EntityState.Added;
        }

        // An old entry does not show that the change tracker has been cleared.
        using var quiet = new QuietTracking(context.ChangeTracker);
        return context.Entry(entry.Entity).State == EntityState.Added;
    }
}
