using System.Runtime.CompilerServices;

namespace StrongIds.EntityFrameworkCore.Composites;

/// <summary>
/// A stored composite that is a foreign key. EF Core cannot make one of a complex type's properties, so each part has
/// a shadow property that shares its column, and those are the foreign key.
/// </summary>
internal sealed class StoredForeignKey
{
    /// <summary>The annotation by which a shadow property names its composite.</summary>
    public const string PartOf = "StrongIds:PartOf";

    private StoredForeignKey(IEntityType entity, IComplexProperty holder, List<StoredLeaf> leaves)
    {
        Holder = holder;
        Leaves = [.. leaves.Select(leaf => (IProperty)leaf.Property)];
        Shadows = [.. leaves.Select(leaf => entity.GetProperty(ShadowName(holder.Name, leaf.Property.Name)))];
        Navigations = [.. Shadows[0].GetContainingForeignKeys()
            .Where(key => key.DeclaringEntityType.IsAssignableFrom(entity))
            .Select(key => key.DependentToPrincipal)
            .OfType<INavigation>()];
    }

    public IComplexProperty Holder { get; }

    public IProperty[] Leaves { get; }

    public IProperty[] Shadows { get; }

    public INavigation[] Navigations { get; }

    /// <summary>The name that the part would have as a property of the entity.</summary>
    public static string ShadowName(string holder, string part) => CompositeGetter.WithoutId(holder) + part;

    public static StoredForeignKey[] Of(IEntityType entity) =>
        entity.GetOrAddRuntimeAnnotationValue(PartOf, static entity => Find(entity!), entity);

    /// <summary>The parts of the ID that the entity holds now, or nulls.</summary>
    public object?[] PartsIn(object entity)
    {
        var id = Holder.GetGetter().GetClrValue(entity);
        return Array.ConvertAll(Leaves, leaf => id is null ? null : leaf.GetGetter().GetClrValue(id));
    }

    /// <summary>Fills the fields, as EF Core does: a constructor might refuse a part that is not known yet.</summary>
    public object? Assemble(object?[] parts)
    {
        if (Holder.IsNullable && parts.Contains(null))
        {
            return null;
        }

        var id = RuntimeHelpers.GetUninitializedObject(Holder.ComplexType.ClrType);
        foreach (var (leaf, part) in Leaves.Zip(parts))
        {
            leaf.Set(id, part);
        }

        return id;
    }

    public bool AreSame(int part, object? left, object? right) =>
        left is null || right is null ? left == right : Shadows[part].GetKeyValueComparer().Equals(left, right);

    public bool AreSame(object?[] left, object?[] right) =>
        Enumerable.Range(0, Leaves.Length).All(part => AreSame(part, left[part], right[part]));

    public bool AreUnset(object?[] parts) =>
        parts.Index().All(part => part.Item is null || AreSame(part.Index, part.Item, Leaves[part.Index].Sentinel));

    private static StoredForeignKey[] Find(IEntityType entity) =>
    [
        .. from name in entity.GetProperties().Select(property => property[PartOf]).OfType<string>().Distinct()
           let holder = entity.FindComplexProperty(name)!
           select new StoredForeignKey(entity, holder, StoredComposites.LeavesOf(holder)),
    ];
}
