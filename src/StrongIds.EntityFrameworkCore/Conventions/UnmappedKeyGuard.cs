using Microsoft.EntityFrameworkCore.Metadata.Builders;
using Microsoft.EntityFrameworkCore.Metadata.Conventions;

namespace StrongIds.EntityFrameworkCore.Conventions;

/// <summary>
/// Configuring a stored key as one property, as for a converter, removes its complex property and so its key. EF Core
/// expects the complex property to outlive the key: it puts it back half removed, and one of its conventions fails.
/// </summary>
internal sealed class UnmappedKeyGuard(IKeyRemovedConvention inner) : IKeyRemovedConvention
{
    public static void Install(ConventionSet conventions)
    {
        // The class is newer than the EF Core that we compile against.
        var all = conventions.KeyRemovedConventions;
        if (all.FindIndex(one => one.GetType().Name == "KeyComplexPropertyConvention") is >= 0 and var index)
        {
            all[index] = new UnmappedKeyGuard(all[index]);
        }
    }

    public void ProcessKeyRemoved(
        IConventionEntityTypeBuilder entityTypeBuilder, IConventionKey key, IConventionContext<IConventionKey> context)
    {
        var holders = key.Properties.Select(part => part.DeclaringType).OfType<IConventionComplexType>();
        if (holders.FirstOrDefault(holder => !holder.ComplexProperty.IsInModel) is not { } removed)
        {
            inner.ProcessKeyRemoved(entityTypeBuilder, key, context);
        }
        else if (entityTypeBuilder.Metadata.GetDeclaredComplexProperties().Contains(removed.ComplexProperty))
        {
            entityTypeBuilder.Metadata.RemoveComplexProperty(removed.ComplexProperty);
        }
    }
}
