using System.Reflection;
using System.Runtime.CompilerServices;

namespace StrongIds.EntityFrameworkCore.Composites;

/// <summary>One part of a composite ID that an entity stores as a complex property.</summary>
/// <param name="Holder">The entity's property.</param>
/// <param name="Property">The part in the model.</param>
internal sealed record StoredLeaf(IReadOnlyComplexProperty Holder, IReadOnlyProperty Property)
{
    public PropertyInfo[] Path => [Property.PropertyInfo!];

    /// <summary>False for a complex property of the user's that is no key: it stays as it is on EF Core 10.</summary>
    public bool FollowsConvention =>
        Property.IsKey()
        || ((IConventionComplexProperty)Holder).GetConfigurationSource() == ConfigurationSource.Convention;
}

/// <summary>Finds the composite IDs that an entity holds whole, as in <c>PlacementId Id { get; set; }</c>.</summary>
internal static class StoredComposites
{
    /// <summary>Whether the property keeps a composite, and does not build it from the entity's parts.</summary>
    public static bool IsStored(Type entity, PropertyInfo property) =>
        CompositeLayout.IsComposite(property.PropertyType)
        && (property.GetMethod?.IsDefined(typeof(CompilerGeneratedAttribute)) == true
            || (property.CanWrite && CompositeGetter.Find(entity, property) is { MissingPart: not null }));

    /// <summary>Whether the class has taken a name, which a shadow property then cannot have.</summary>
    public static bool HasMember(Type entity, string name) =>
        entity.GetMember(name, BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic).Length > 0;

    /// <summary>Empty unless the property is a composite with every part in a column of its own.</summary>
    public static List<StoredLeaf> LeavesOf(IReadOnlyComplexProperty? holder)
    {
        if (holder is null || CompositeLayout.Find(holder.ClrType) is not { } layout
            || holder.ComplexType.IsMappedToJson())
        {
            return [];
        }

        var parts = layout.Parts.Select(part => holder.ComplexType.FindProperty(part.Name)).ToList();
        return parts.Contains(null) ? [] : parts.ConvertAll(part => new StoredLeaf(holder, part!));
    }

    public static IEnumerable<StoredLeaf> KeyParts(IReadOnlyEntityType entity) =>
        entity.GetComplexProperties().SelectMany(LeavesOf).Where(leaf => leaf.Property.IsKey());

    public static StoredLeaf? FindKeyPart(IReadOnlyEntityType entity, string name) =>
        KeyParts(entity).FirstOrDefault(leaf => leaf.Property.Name == name);

    /// <summary>The leaves of the stored composite that is the entity's whole primary key. Else empty.</summary>
    public static List<StoredLeaf> KeyOf(IReadOnlyEntityType entity) =>
        entity.GetComplexProperties().Select(LeavesOf).FirstOrDefault(leaves => leaves.Count > 0
            && leaves.TrueForAll(leaf => leaf.Property.IsPrimaryKey())
            && leaves.Count == entity.FindPrimaryKey()!.Properties.Count) ?? [];

    /// <summary>
    /// Each stored leaf, with the name that it would have as a property of the entity. The key has the plain names of
    /// its parts, and any other composite puts its own name in front.
    /// </summary>
    public static List<(string Name, StoredLeaf Leaf)> NamedLeaves(IReadOnlyEntityType entity) =>
    [
        .. from leaves in entity.GetComplexProperties().Select(LeavesOf)
           from leaf in leaves
           let prefix = leaves[0].Property.IsPrimaryKey() ? "" : CompositeGetter.WithoutId(leaf.Holder.Name)
           select (prefix + leaf.Property.Name, leaf),
    ];
}
