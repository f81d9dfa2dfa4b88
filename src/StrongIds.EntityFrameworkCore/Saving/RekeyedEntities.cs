using Microsoft.EntityFrameworkCore.ChangeTracking;
using Microsoft.EntityFrameworkCore.Update;
using StrongIds.EntityFrameworkCore.Hosts;
using StrongIds.EntityFrameworkCore.Issuing;
using StrongIds.EntityFrameworkCore.Model;

namespace StrongIds.EntityFrameworkCore.Saving;

/// <summary>
/// EF Core changes a tracked key one part at a time. An entity that gets a new scope and a new ID so has its old ID in
/// the new scope for a moment, and takes with it the dependants of the row that really has that key.
/// </summary>
internal static class RekeyedEntities
{
    public static void RefuseMixedDependants(IUpdateEntry saved, IdProperty<IProperty> found)
    {
        var (entry, id, scope) = (saved.ToEntityEntry(), found.Property, (IProperty)found.FindScope()!);
        var newScope = saved.GetCurrentValue(scope);
        if (DrawnScopes.FindLatest(entry.Entity, id) is not var (oldId, oldScope)
            || oldScope.Equals(newScope) || oldId.Equals(saved.GetCurrentValue(id)))
        {
            return;
        }

        var references = id.GetContainingKeys().Where(key => key.Properties.Contains(scope))
            .SelectMany(key => key.GetReferencingForeignKeys());
        using var quiet = new QuietTracking(entry.Context.ChangeTracker);
        if (references.Any(reference => entry.Context.ChangeTracker.Entries().Any(other => Shared(reference, other))))
        {
            throw new InvalidOperationException(
                $"Nothing was saved, because the {scope.Name} and {id.Name} of a tracked {found.Entity.DisplayName()} "
                + "both changed, and EF Core may have given it the dependent rows of another. Discard this context's "
                + $"entities. Set {scope.Name} before the entity is added, or leave it empty until you know it.");
        }

        // The row that has that key, or a stored dependant of it.
        bool Shared(IForeignKey reference, EntityEntry other) =>
            (reference.PrincipalEntityType.IsAssignableFrom(other.Metadata)
                && Equals(newScope, other.CurrentValues[scope]) && oldId.Equals(other.CurrentValues[id]))
            || (reference.DeclaringEntityType.IsAssignableFrom(other.Metadata) && other.State != EntityState.Added
                && Equals(newScope, other.OriginalValues[Mirror(reference, scope)])
                && oldId.Equals(other.OriginalValues[Mirror(reference, id)]));
    }

    private static IProperty Mirror(IForeignKey reference, IProperty keyPart) =>
        reference.Properties.Zip(reference.PrincipalKey.Properties).First(pair => pair.Second == keyPart).First;
}
