using Microsoft.EntityFrameworkCore.Metadata.Builders;
using StrongIds.EntityFrameworkCore.Composites;

namespace StrongIds.EntityFrameworkCore.Conventions;

/// <summary>
/// Gives the parts of stored composites the columns that they would have as properties of the entity. It takes two
/// steps, since other conventions react only between steps.
/// </summary>
internal sealed class StoredCompositeColumns
{
    // The bare name may be that of a getter which forwards to the part.
    private const char StandInMark = '_';

    private readonly List<(IConventionProperty Leaf, IConventionProperty StandIn)> _standIns = [];

    /// <summary>Adds a plain property for each leaf, so that a naming convention names its column.</summary>
    public void AddStandIns(IConventionModelBuilder model)
    {
        _standIns.Clear();
        foreach (var entity in model.Metadata.GetEntityTypes())
        {
            var foreignKeys = StoredCompositeShadows.In(entity).ConvertAll(pairs => pairs[0].Leaf.Holder);
            foreach (var (name, leaf) in StoredComposites.NamedLeaves(entity))
            {
                if (leaf.Holder.DeclaringType == entity && leaf.FollowsConvention && !foreignKeys.Contains(leaf.Holder)
                    && entity.Builder.Property(typeof(int), name + StandInMark)?.Metadata is { } standIn)
                {
                    _standIns.Add(((IConventionProperty)leaf.Property, standIn));
                }
            }
        }
    }

    public void NameColumns(IConventionModelBuilder model)
    {
        foreach (var (leaf, standIn) in _standIns)
        {
            leaf.Builder.HasColumnName(standIn.GetColumnName().TrimEnd(StandInMark));
            standIn.DeclaringType.RemoveProperty(standIn);
        }
    }
}
