using System.Reflection;
using Microsoft.EntityFrameworkCore.Metadata.Builders;
using Microsoft.EntityFrameworkCore.Metadata.Conventions;
using StrongIds.EntityFrameworkCore.Composites;

namespace StrongIds.EntityFrameworkCore.Conventions;

/// <summary>
/// Offers EF Core a shadow property for each part of a stored composite, so that it finds foreign keys as it would
/// among the entity's own properties. See <see cref="StoredForeignKey"/>.
/// </summary>
internal sealed class StoredCompositeShadows(SharedColumns columns) : IComplexPropertyAddedConvention
{
    /// <summary>Each composite that has shadow properties, with the one for each leaf or null.</summary>
    public static List<List<(StoredLeaf Leaf, IConventionProperty? Shadow)>> In(IConventionEntityType entity) =>
    [
        .. from holder in entity.GetDeclaredComplexProperties()
           let pairs = StoredComposites.LeavesOf(holder).ConvertAll(leaf => (leaf, shadow: ShadowOf(entity, leaf)))
           where pairs.Exists(pair => pair.shadow is not null)
           select pairs,
    ];

    public static void RemoveUnused(IConventionModelBuilder model)
    {
        foreach (var entity in model.Metadata.GetEntityTypes())
        {
            var used = In(entity)
                .Where(pairs => pairs.TrueForAll(pair => pair.Leaf.FollowsConvention && !pair.Leaf.Property.IsKey()))
                .Where(pairs => pairs.Exists(pair => pair.Shadow?.IsForeignKey() == true))
                .SelectMany(pairs => pairs.Select(pair => pair.Shadow));
            var offered = entity.GetDeclaredProperties().Where(one => one[StoredForeignKey.PartOf] is not null);
            offered.Except(used).ToList().ForEach(shadow => Remove(entity, shadow!));
        }
    }

    /// <summary>Returns the shadow property of each part. A name that the class has taken gets none.</summary>
    public static List<IConventionProperty?> Offer(IConventionEntityType entity, IConventionPropertyBase holder)
    {
        var layout = CompositeLayout.Find(holder.ClrType)!;
        var isOptional = holder.ClrType != layout.Type;
        return [.. layout.Parts.Select(Add)];

        IConventionProperty? Add(PropertyInfo part)
        {
            var name = StoredForeignKey.ShadowName(holder.Name, part.Name);
            var type = isOptional && part.PropertyType.IsValueType
                ? typeof(Nullable<>).MakeGenericType(part.PropertyType)
                : part.PropertyType;

            // At the strength of a convention, EF Core would take it for one that it had made up itself.
            var shadow = StoredComposites.HasMember(entity.ClrType, name)
                ? null
                : entity.Builder.Property(type, name, fromDataAnnotation: true);
            shadow?.HasAnnotation(StoredForeignKey.PartOf, holder.Name);
            shadow?.IsRequired(isOptional ? null : true, fromDataAnnotation: true);
            return shadow?.Metadata;
        }
    }

    public void ProcessComplexPropertyAdded(
        IConventionComplexPropertyBuilder propertyBuilder,
        IConventionContext<IConventionComplexPropertyBuilder> context)
    {
        if (propertyBuilder.Metadata is { DeclaringType: IConventionEntityType entity, IsInModel: true } holder
            && holder.GetConfigurationSource() == ConfigurationSource.Convention
            && CompositeLayout.Find(holder.ClrType) is { IsNested: false }
            && holder.Name != CompositeGetter.FindKey(entity.ClrType)?.Property.Name)
        {
            Offer(entity, holder);
        }
    }

    /// <summary>Once the foreign key's columns are final, maps each part to its own.</summary>
    public void ShareColumns(IConventionModelBuilder model)
    {
        foreach (var (leaf, shadow) in model.Metadata.GetEntityTypes().SelectMany(In).SelectMany(pairs => pairs))
        {
            Share((IMutableProperty)leaf.Property, (IMutableProperty)shadow!);
        }
    }

    private static IConventionProperty? ShadowOf(IConventionEntityType entity, StoredLeaf leaf) =>
        entity.FindProperty(StoredForeignKey.ShadowName(leaf.Holder.Name, leaf.Property.Name)) is { } shadow
        && leaf.Holder.Name.Equals(shadow[StoredForeignKey.PartOf])
            ? shadow
            : null;

    private static void Remove(IConventionEntityType entity, IConventionProperty shadow)
    {
        shadow.RemoveAnnotation(StoredForeignKey.PartOf);
        if (entity.Builder.CanRemoveProperty(shadow, fromDataAnnotation: true))
        {
            // The property made them required, and what EF Core puts in its place does not.
            shadow.GetContainingForeignKeys().ToList().ForEach(key => key.Builder.IsRequired(null));
            entity.Builder.HasNoProperty(shadow, fromDataAnnotation: true);
        }
    }

    private void Share(IMutableProperty leaf, IMutableProperty shadow)
    {
        columns.Share(shadow, leaf);

        // The parts of a null composite read as defaults, which must not be inserted.
        leaf.SetBeforeSaveBehavior(PropertySaveBehavior.Ignore);
        shadow.SetValueGeneratorFactory(typeof(ShadowPartGeneratorFactory));
    }
}
