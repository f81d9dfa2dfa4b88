using Microsoft.EntityFrameworkCore.Update;

namespace StrongIds.EntityFrameworkCore;

/// <summary>The ID properties of an entity type that a save must look at.</summary>
internal sealed class EntityIds
{
    private readonly IdProperty<IProperty>[] _ungeneratedKeys;

    private EntityIds(IEntityType entity)
    {
        Entity = entity;
        var all = entity.GetFlattenedProperties()
            .Select(property => new IdProperty<IProperty>(property, IdDescriptor.Find(property.ClrType)!))
            .Where(found => found.Id is not null).ToList();
        _ungeneratedKeys = [.. all.Where(found => found.Property.IsKey() && found.Property.ValueGenerated == ValueGenerated.Never)];
        Counted = [.. all.Where(found => found.IsCounted)];
    }

    public IEntityType Entity { get; }

    public IdProperty<IProperty>[] Counted { get; }

    public static EntityIds Of(IEntityType entity) => entity.GetOrAddRuntimeAnnotationValue("StrongIds:Ids", static entity => new EntityIds(entity!), entity);

    public static bool IsUnset(IUpdateEntry entry, IdProperty<IProperty> found) => entry.HasTemporaryValue(found.Property) || IsEmpty(entry, found);

    public static object? ScopeOf(IUpdateEntry entry, IdProperty<IProperty> found) =>
        found.FindScope() is not IProperty scope ? null : entry.HasTemporaryValue(scope) ? throw IdIssuer.ScopeNotKnownYet(found.Id) : entry.GetCurrentValue(scope);

    public void RefuseEmptyKey(IUpdateEntry entry)
    {
        foreach (var found in _ungeneratedKeys)
        {
            if (IsEmpty(entry, found))
            {
                throw new InvalidOperationException(
                    $"The key {found} is an empty {found.Id.Name}, and nothing generates it. Set it before saving"
                    + (found.Id.Kind is Kind.Assigned or Kind.Composite || !found.IsOwnValue ? "." : ", or mark it ValueGeneratedOnAdd()."));
            }
        }
    }

    private static bool IsEmpty(IUpdateEntry entry, IdProperty<IProperty> found) => entry.GetCurrentValue(found.Property) is not IDescribedId id || found.Id.IsEmptyId(id);
}
