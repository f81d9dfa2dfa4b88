using Microsoft.EntityFrameworkCore.Metadata.Builders;
using Microsoft.EntityFrameworkCore.Metadata.Conventions;
using StrongIds.EntityFrameworkCore.Composites;
using StrongIds.EntityFrameworkCore.Versions;

namespace StrongIds.EntityFrameworkCore.Conventions;

/// <summary>
/// Refuses a composite Id that does not match its entity, before EF Core reports only that a key is missing.
/// </summary>
internal sealed class CompositeKeyCheck : IModelFinalizingConvention
{
    /// <summary>The composite that should be the key, unless the user has configured the key or its column.</summary>
    public static CompositeGetter? FindKeyByConvention(IConventionEntityType entity) =>
        entity is { BaseType: null, IsKeyless: false }
        && entity.GetPrimaryKeyConfigurationSource() is null or ConfigurationSource.Convention
        && CompositeGetter.FindKey(entity.ClrType) is { } getter && entity.FindProperty(getter.Property.Name) is null
            ? getter
            : null;

    public void ProcessModelFinalizing(
        IConventionModelBuilder modelBuilder, IConventionContext<IConventionModelBuilder> context)
    {
        foreach (var entity in modelBuilder.Metadata.GetEntityTypes())
        {
            foreach (var property in entity.GetDeclaredProperties())
            {
                if (CompositeLayout.Find(property.ClrType) is { } layout && property.GetValueConverter() is null)
                {
                    throw new InvalidOperationException(
                        $"{entity.DisplayName()}.{property.Name} is a composite {layout.Type.Name}, which has no "
                        + $"column. Remove its configuration: {CureFor(entity, property, layout)}.");
                }
            }

            if (FindKeyByConvention(entity) is { } getter && entity.FindComplexProperty(getter.Property.Name) is null)
            {
                Check(entity, getter);
            }
        }
    }

    private static string CureFor(IConventionEntityType entity, IConventionProperty property, CompositeLayout layout)
    {
        if (!EfCoreVersion.KeysOnComplexTypes || property.PropertyInfo is not { } member
            || !StoredComposites.IsStored(entity.ClrType, member))
        {
            return "its parts are properties of the entity, and become the key by convention";
        }

        var parts = string.Join(", ", layout.Parts.Select(part => $"e.{member.Name}.{part.Name}"));
        return $"a composite named Id is the key by convention, and any other by HasKey(e => new {{ {parts} }})";
    }

    private static void Check(IConventionEntityType entity, CompositeGetter getter)
    {
        var id = $"{entity.DisplayName()}.{getter.Property.Name} is a {getter.Layout.Type.Name}";
        if (getter.MissingPart is { } missing)
        {
            throw new InvalidOperationException(
                $"{id}, but its part {missing.Name} is not a property of the entity. "
                + $"Add a property {missing.Name} of type {missing.PropertyType.Name}.");
        }

        if (getter.Parts.FirstOrDefault(part => entity.FindProperty(part.Name) is null) is { } unmapped)
        {
            throw new InvalidOperationException(
                $"{id}, but its part {unmapped.Name} is not mapped. Map it, or configure another key.");
        }

        if (getter.ReturnsItsParts(entity) == false)
        {
            var parts = string.Join(" and ", getter.Parts.Select(part => part.Name));
            throw new InvalidOperationException(
                $"{id}, but it does not return the entity's {parts}, in that order. "
                + "Make its getter build the ID from them.");
        }
    }
}
