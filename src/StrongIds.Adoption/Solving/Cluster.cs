using StrongIds.Adoption.Flow;

namespace StrongIds.Adoption.Solving;

/// <summary>Slots that are tied together, and so get one type.</summary>
internal sealed class Cluster(Slot first)
{
    public List<Slot> Slots { get; } = [first];

    public Freedom Freedom { get; set; } = first.Freedom;

    /// <summary>Null while it stays a primitive.</summary>
    public IdType? Id { get; set; }

    /// <summary>Whether it holds a key, and so has its type whatever flows through it.</summary>
    public bool HoldsKey { get; set; }

    public List<Cluster> Sources { get; } = [];

    public List<Cluster> Targets { get; } = [];

    /// <summary>The clusters that it is compared with for equality.</summary>
    public List<Cluster> Compared { get; } = [];

    public IEnumerable<Cluster> Neighbours => Sources.Concat(Targets).Concat(Compared);

    public bool IsUndecided => Id is null && Freedom == Freedom.Free;
}
