using StrongIds.Adoption.Code;
using StrongIds.Adoption.Flow;

namespace StrongIds.Adoption.Solving;

/// <summary>
/// Carries each ID from its key to all else that plainly holds it. This decides only where conversions stand: every
/// outcome has the same meaning.
/// </summary>
internal sealed class Spreading(Codebase code, Clusters clusters)
{
    public void Run(IEnumerable<Slot> keptPrimitive)
    {
        foreach (var cluster in keptPrimitive.Select(slot => clusters[slot]).Where(cluster => !cluster.HoldsKey))
        {
            cluster.Freedom = Freedom.Pinned;
        }

        var all = clusters.All.ToList();
        while (true)
        {
            Spread(all.FindAll(cluster => cluster.HoldsKey));

            // What meets two IDs is neither. The second may have arrived after the first was given.
            var followers = all.FindAll(cluster => cluster is { HoldsKey: false, Id: not null });
            var mixed = followers.FindAll(cluster => cluster.Neighbours.Any(other => IsOther(other, cluster.Id!)));
            if (mixed.Count == 0)
            {
                return;
            }

            mixed.ForEach(cluster => cluster.Freedom = Freedom.Pinned);
            followers.ForEach(cluster => cluster.Id = null);
        }
    }

    private static bool IsOther(Cluster cluster, IdType id) => cluster.Id is not null && cluster.Id != id;

    private static bool ReceivesOnly(Cluster cluster, IdType id, HashSet<Cluster> visited) =>
        !visited.Add(cluster)
        || (cluster.Sources.Count > 0 && cluster.Sources.All(source => source.Id == id
            || (source.Slots[0].IsZero && cluster.Slots.Any(slot => slot.Written is not null))
            || (source.IsUndecided && ReceivesOnly(source, id, visited))));

    // A parameter that is used as an ID is one, whatever callers pass. Anything else must get no computed value.
    private static bool IsUsedAs(Cluster cluster, IdType id) =>
        cluster.Targets.Concat(cluster.Compared).Any(other => other.Id == id)
        && !cluster.Slots.Any(slot => slot.LooksLikeQuantity)
        && (cluster.Slots.Any(slot => slot.IsParameter)
            || cluster.Sources.All(source => source.Id == id || source.IsUndecided || source.Slots[0].IsConstant));

    private void Spread(List<Cluster> keys)
    {
        var pending = new Queue<Cluster>(keys.Where(key => key.Id is { IsTypeParameter: false }));
        while (pending.Count > 0)
        {
            var typed = pending.Dequeue();
            var id = typed.Id!;
            foreach (var next in typed.Neighbours.Where(next => next.IsUndecided))
            {
                if ((IsUsedAs(next, id) || ReceivesOnly(next, id, []))
                    && !next.Neighbours.Any(other => IsOther(other, id))
                    && next.Slots.All(slot => slot.Written is null || code.Sees(slot.Written, id.Key.OwnerDeclaration)))
                {
                    next.Id = id;
                    pending.Enqueue(next);
                }
            }
        }
    }
}
