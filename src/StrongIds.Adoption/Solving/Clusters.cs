using StrongIds.Adoption.Code;
using StrongIds.Adoption.Flow;
using StrongIds.Adoption.Model;

namespace StrongIds.Adoption.Solving;

/// <summary>Joins tied slots, gives the keys their IDs, and finds the keys whose ties forbid that.</summary>
internal sealed class Clusters
{
    private readonly Dictionary<Slot, Cluster> _bySlot = [];

    public Clusters(FlowGraph graph, IReadOnlyCollection<Key> adopted)
    {
        foreach (var pair in graph.Keys.Where(pair => !pair.Key.IsForeign))
        {
            Seed(pair.Value, adopted.Contains(pair.Key) ? new(pair.Key) : null, pair.Key);
        }

        foreach (var pair in graph.TypeParameters)
        {
            var heir = adopted.FirstOrDefault(key => key.SharedBase == pair.Key);
            Seed(pair.Value, heir is null ? null : new(heir, IsTypeParameter: true), heir);
        }

        graph.Ties.ForEach(Join);
        var moves = graph.Transfers.Select(transfer => (transfer.From, transfer.To))
            .Concat(graph.Copies.Select(copy => (copy.From, copy.To)));
        foreach (var (from, to) in moves.Where(move => this[move.From] != this[move.To]))
        {
            this[from].Targets.Add(this[to]);
            this[to].Sources.Add(this[from]);
        }

        foreach (var side in graph.Comparands.Where(side => side is { IsEquality: true, Other: not null }))
        {
            this[side.Own].Compared.Add(this[side.Other!]);
        }
    }

    /// <summary>The keys that cannot be adopted, each with the reason.</summary>
    public List<(Key Key, string Reason)> Conflicts { get; } = [];

    public IEnumerable<Cluster> All => _bySlot.Values.Distinct();

    public Cluster this[Slot slot]
    {
        get
        {
            if (!_bySlot.TryGetValue(slot, out var cluster))
            {
                _bySlot.Add(slot, cluster = new(slot));
            }

            return cluster;
        }
    }

    private void Seed(Slot slot, IdType? id, Key? key)
    {
        var cluster = this[slot];
        if (cluster.HoldsKey && (id ?? cluster.Id) is { } shared)
        {
            var reason = $"{key?.Owner.Name} shares its key's type with another entity. Let each name the type itself";
            Conflicts.Add((shared.Key, reason));
        }
        else if (id is not null && slot.Freedom == Freedom.Pinned)
        {
            Conflicts.Add((id.Key, "its type is written in generated code, which the fix does not edit"));
        }

        cluster.HoldsKey = true;
        cluster.Id = id;
        cluster.Freedom = id is null ? Freedom.Pinned : Freedom.Reluctant;
    }

    private void Join(Tie tie)
    {
        var (one, other) = (this[tie.One], this[tie.Other]);
        if (one == other || Refuses(one, other, tie) | Refuses(other, one, tie))
        {
            return;
        }

        var (kept, merged) = one.Slots.Count >= other.Slots.Count ? (one, other) : (other, one);
        kept.Id ??= merged.Id;
        kept.HoldsKey |= merged.HoldsKey;
        kept.Freedom = kept.Freedom > merged.Freedom ? kept.Freedom : merged.Freedom;
        kept.Slots.AddRange(merged.Slots);
        merged.Slots.ForEach(slot => _bySlot[slot] = kept);
    }

    private bool Refuses(Cluster own, Cluster other, Tie tie)
    {
        if (own.Id is not { } id || !(other.HoldsKey || other.Freedom == Freedom.Pinned))
        {
            return false;
        }

        var cause = tie.Cause ?? (other.HoldsKey
            ? "gives it one type with the key of another entity. Give that code a type parameter for the key"
            : $"needs it to be the {id.Key.Primitive} itself. Put a copy of the value there");
        Conflicts.Add((id.Key, $"{Place.Quote(tie.Site)} {cause}"));
        return true;
    }
}
