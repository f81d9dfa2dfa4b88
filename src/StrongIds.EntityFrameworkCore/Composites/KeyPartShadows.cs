using Microsoft.EntityFrameworkCore.ChangeTracking;

namespace StrongIds.EntityFrameworkCore.Composites;

/// <summary>
/// A migration snapshot names a key's parts as if they were the entity's own properties, and cannot be loaded unless
/// they are. So each part of a stored key has a shadow property of its name, which reads its column and is not saved.
/// </summary>
internal static class KeyPartShadows
{
    /// <summary>The part that the property stands for, if it is one of these.</summary>
    public static IProperty? PartFor(IProperty shadow) =>
        (IProperty?)StoredComposites.FindKeyPart((IEntityType)shadow.DeclaringType, shadow.Name)?.Property;

    /// <summary>A temporary value is given as none, so that it cannot be taken for a counter's scope.</summary>
    public static object? ValueOf(EntityEntry entry, IProperty part) =>
        entry.Property(part) is { IsTemporary: false } lasting ? lasting.CurrentValue : part.Sentinel;

    public static (IProperty Shadow, IProperty Part)[] In(IEntityType entity) =>
    [
        .. from leaf in StoredComposites.KeyParts(entity)
           let shadow = entity.FindProperty(leaf.Property.Name)
           where shadow is not null
           select (shadow, (IProperty)leaf.Property),
    ];
}
