using System.ComponentModel;
using Microsoft.EntityFrameworkCore.ChangeTracking;
using Microsoft.EntityFrameworkCore.ValueGeneration;
using StrongIds.EntityFrameworkCore.Composites;

namespace StrongIds.CompilerServices;

/// <summary>For compiled models: fills a stored composite's shadow properties when its entity is tracked.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class ShadowPartGeneratorFactory : ValueGeneratorFactory
{
    /// <inheritdoc/>
    public override ValueGenerator Create(IProperty property, ITypeBase typeBase)
    {
        ArgumentNullException.ThrowIfNull(property);
        return KeyPartShadows.PartFor(property) is { } part ? new Copier(part) : new Subscriber();
    }

    private sealed class Copier(IProperty part) : ValueGenerator
    {
        public override bool GeneratesTemporaryValues => false;

        protected override object? NextValue(EntityEntry entry) => KeyPartShadows.ValueOf(entry, part);
    }

    // A generator is the first code that EF Core calls for an entity, however that comes to be tracked.
    private sealed class Subscriber : ValueGenerator
    {
        public override bool GeneratesTemporaryValues => false;

        protected override object? NextValue(EntityEntry entry)
        {
            entry.Context.GetService<ForeignKeyMirrors>().Subscribe();
            return null;
        }
    }
}
