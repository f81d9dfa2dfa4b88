using Microsoft.EntityFrameworkCore.Metadata.Builders;
using StrongIds.EntityFrameworkCore.Composites;

namespace StrongIds.EntityFrameworkCore.Conventions;

/// <summary>Adds the <see cref="KeyPartShadows"/>, once the key's columns are final.</summary>
internal sealed class StoredCompositeKeyShadows(SharedColumns columns)
{
    public void Add(IConventionModelBuilder model)
    {
        foreach (var entity in model.Metadata.GetEntityTypes().Cast<IMutableEntityType>())
        {
            var parts = StoredComposites.KeyParts(entity)
                .Where(part => part.Holder.DeclaringType == entity)
                .Select(part => (IMutableProperty)part.Property)
                .Where(part => !StoredComposites.HasMember(entity.ClrType, part.Name));
            foreach (var part in parts.ToList())
            {
                var shadow = entity.AddProperty(part.Name, part.ClrType);
                columns.Share(part, shadow);
                (shadow.IsNullable, shadow.ValueGenerated) = (false, ValueGenerated.Never);
                shadow.SetBeforeSaveBehavior(PropertySaveBehavior.Ignore);
                shadow.SetAfterSaveBehavior(PropertySaveBehavior.Ignore);
                shadow.SetValueGeneratorFactory(typeof(ShadowPartGeneratorFactory));
            }
        }
    }
}
