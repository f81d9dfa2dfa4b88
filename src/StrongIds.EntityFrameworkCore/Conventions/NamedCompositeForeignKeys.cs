using Microsoft.EntityFrameworkCore.Metadata.Builders;
using StrongIds.EntityFrameworkCore.Composites;

namespace StrongIds.EntityFrameworkCore.Conventions;

/// <summary>
/// Gives <c>HasForeignKey(prize => prize.PlacementId)</c> its meaning. EF Core has taken the composite for one column,
/// and made up a key of that type for it to refer to.
/// </summary>
internal static class NamedCompositeForeignKeys
{
    public static void Redirect(IConventionModelBuilder model)
    {
        var keys = model.Metadata.GetEntityTypes().SelectMany(entity => entity.GetDeclaredForeignKeys()).ToList();
        foreach (var key in keys)
        {
            if (key is { Properties: [var whole], PrincipalKey.Properties: [var madeUp] }
                && madeUp.IsShadowProperty() && madeUp.GetValueConverter() is null && whole.GetValueConverter() is null
                && ShadowsFor(whole, key.PrincipalEntityType) is { } shadows)
            {
                Redirect((IMutableForeignKey)key, shadows);
            }
        }
    }

    /// <summary>In the order of the parent's key. Null unless that key has the composite's parts.</summary>
    private static List<IMutableProperty>? ShadowsFor(IConventionProperty whole, IConventionEntityType parent)
    {
        var entity = (IConventionEntityType)whole.DeclaringType;
        if (CompositeLayout.Find(whole.ClrType) is not { IsNested: false } layout || whole.IsKey()
            || whole.PropertyInfo is not { } property || !StoredComposites.IsStored(entity.ClrType, property))
        {
            return null;
        }

        var parts = layout.Parts.Select(part => (part.Name, part.PropertyType)).ToList();
        var order = parent.FindPrimaryKey()?.Properties.Select(one => parts.IndexOf((one.Name, one.ClrType))).ToList();
        if (order?.Count != parts.Count || order.Contains(-1))
        {
            return null;
        }

        var shadows = StoredCompositeShadows.Offer(entity, whole);
        return shadows.Contains(null) ? null : order.ConvertAll(part => (IMutableProperty)shadows[part]!);
    }

    private static void Redirect(IMutableForeignKey key, List<IMutableProperty> shadows)
    {
        var (whole, madeUp, parent) = (key.Properties[0], key.PrincipalKey, key.PrincipalEntityType);
        var entity = (IMutableEntityType)whole.DeclaringType;
        key.SetProperties(shadows, parent.FindPrimaryKey()!);
        if (!madeUp.GetReferencingForeignKeys().Any())
        {
            madeUp.DeclaringEntityType.RemoveKey(madeUp);
            madeUp.DeclaringEntityType.RemoveProperty(madeUp.Properties[0]);
        }

        if (!whole.IsForeignKey())
        {
            foreach (var index in whole.GetContainingIndexes().Cast<IConventionIndex>().ToList())
            {
                index.DeclaringEntityType.Builder.HasNoIndex(index);
            }

            entity.RemoveProperty(whole);
            StoredCompositeDiscovery.Map((IConventionEntityType)entity, whole.PropertyInfo!);
        }
    }
}
