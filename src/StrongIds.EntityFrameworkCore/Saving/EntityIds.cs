using Microsoft.EntityFrameworkCore.Update;
using StrongIds.EntityFrameworkCore.Composites;
using StrongIds.EntityFrameworkCore.Issuing;
using StrongIds.EntityFrameworkCore.Model;
using StrongIds.Kinds;
using StrongIds.Sql;

namespace StrongIds.EntityFrameworkCore.Saving;

/// <summary>The ID properties of an entity type that a save must look at.</summary>
internal sealed class EntityIds
{
    private readonly IdProperty<IProperty>[] _ungeneratedKeys;
    private readonly (IProperty Shadow, IProperty Part)[] _keyParts;

    private EntityIds(IEntityType entity)
    {
        Entity = entity;
        var all = entity.GetFlattenedProperties()
            .Select(property => new IdProperty<IProperty>(property, IdDescriptor.Find(property.ClrType)!))
            .Where(found => found.Id is not null).ToList();
        var keys = all.Where(found => found.Property.IsKey());
        _ungeneratedKeys = [.. keys.Where(found => found.Property.ValueGenerated == ValueGenerated.Never)];
        Counted = [.. all.Where(found => found.IsCounted)];
        Scoped = Array.FindAll(Counted, found => found.Id.Declaration.Scope is not null);
        _keyParts = KeyPartShadows.In(entity);
    }

    public IEntityType Entity { get; }

    public IdProperty<IProperty>[] Counted { get; }

    public IdProperty<IProperty>[] Scoped { get; }

    public static EntityIds Of(IEntityType entity) =>
        entity.GetOrAddRuntimeAnnotationValue("StrongIds:Ids", static entity => new EntityIds(entity!), entity);

    public static bool IsUnset(IUpdateEntry entry, IdProperty<IProperty> found) =>
        entry.HasTemporaryValue(found.Property) || IsEmpty(entry, found);

    public static long NumberOf(IUpdateEntry entry, IdProperty<IProperty> found) =>
        SqlSession.ToNumber(found.Id.ValueOf((IDescribedId)entry.GetCurrentValue(found.Property)!)!);

    public static object? ScopeOf(IUpdateEntry entry, IdProperty<IProperty> found) => found.FindScope() switch
    {
        IProperty scope when entry.HasTemporaryValue(scope) => throw ContextIssuer.ScopeNotKnownYet(found.Id),
        IProperty scope => entry.GetCurrentValue(scope),
        _ => null,
    };

    /// <summary>
    /// A stored key can change after Add. Its shadow properties give a counter its scope, and are compared with those
    /// of a row that is replaced.
    /// </summary>
    public void RefreshKeyParts(IUpdateEntry saved)
    {
        foreach (var (shadow, part) in _keyParts)
        {
            var entry = saved.ToEntityEntry();
            entry.Property(shadow).CurrentValue = KeyPartShadows.ValueOf(entry, part);
        }
    }

    public void RefuseEmptyKey(IUpdateEntry entry)
    {
        foreach (var found in _ungeneratedKeys)
        {
            if (IsEmpty(entry, found))
            {
                var canBeGenerated = found.Id.Source != ValueSource.Application && found.IsOwnValue;
                throw new InvalidOperationException(
                    $"The key {found} is an empty {found.Id.Name}, and nothing generates it. Set it before saving"
                    + (canBeGenerated ? ", or mark it ValueGeneratedOnAdd()." : "."));
            }
        }
    }

    private static bool IsEmpty(IUpdateEntry entry, IdProperty<IProperty> found) =>
        entry.GetCurrentValue(found.Property) is not IDescribedId id || found.Id.IsEmptyId(id);
}
