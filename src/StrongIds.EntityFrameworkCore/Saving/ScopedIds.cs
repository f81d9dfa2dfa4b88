using Microsoft.EntityFrameworkCore.Update;
using StrongIds.EntityFrameworkCore.Issuing;
using StrongIds.EntityFrameworkCore.Model;
using StrongIds.Issuing.Plans;
using StrongIds.Sql;
using ScopedId = (
    Microsoft.EntityFrameworkCore.Update.IUpdateEntry Entry,
    StrongIds.EntityFrameworkCore.Model.IdProperty<Microsoft.EntityFrameworkCore.Metadata.IProperty> Found);

namespace StrongIds.EntityFrameworkCore.Saving;

/// <summary>
/// Sees that each scoped ID of a save comes from the count of the scope that it is saved under. By now the
/// application's handlers have run, so the scopes are final.
/// </summary>
internal static class ScopedIds
{
    public static ValueTask SettleAsync(IList<IUpdateEntry> entries, ContextIssuer issuer, CallMode mode)
    {
        List<ScopedId>? waiting = null;
        EntityIds? ids = null;
        foreach (var entry in entries)
        {
            ids = ids?.Entity == entry.EntityType ? ids : EntityIds.Of(entry.EntityType);
            foreach (var found in ids.Scoped)
            {
                if (entry.EntityState == EntityState.Added && found.Property.IsKey())
                {
                    RekeyedEntities.RefuseMixedDependants(entry, found);
                }

                if (entry.EntityState == EntityState.Modified)
                {
                    RefuseMovedRow(entry, found);
                }
                else if (entry.EntityState == EntityState.Added && !EntityIds.IsUnset(entry, found))
                {
                    RefuseChangedScope(entry, found);
                }
                else if (entry.EntityState == EntityState.Added && found.MayWaitForScope)
                {
                    (waiting ??= []).Add((entry, found));
                }
            }
        }

        return waiting is null ? default : DrawAsync(waiting, issuer, mode);
    }

    // A scope may itself be an ID that waits, so each round draws those whose scope has become known.
    private static async ValueTask DrawAsync(List<ScopedId> waiting, ContextIssuer issuer, CallMode mode)
    {
        while (waiting is [var first, ..])
        {
            foreach (var (entry, found) in waiting)
            {
                var (generator, entity) = (issuer.GeneratorOf(found.Property), entry.ToEntityEntry());
                _ = mode.IsAsync
                    ? await generator.NextAsync(entity, mode.Cancellation).ConfigureAwait(false)
                    : generator.Next(entity);
            }

            if (waiting.RemoveAll(one => !EntityIds.IsUnset(one.Entry, one.Found)) == 0)
            {
                throw NoScope(first.Entry, first.Found, issuer);
            }
        }
    }

    private static InvalidOperationException NoScope(
        IUpdateEntry entry, IdProperty<IProperty> found, ContextIssuer issuer) =>
        entry.HasTemporaryValue((IProperty)found.FindScope()!)
            ? ContextIssuer.ScopeNotKnownYet(found.Id)
            : issuer.Counters.PlanOf(found.Id).EmptyScope();

    private static void RefuseChangedScope(IUpdateEntry entry, IdProperty<IProperty> found)
    {
        var id = entry.GetCurrentValue(found.Property)!;
        if (DrawnScopes.Find(entry.ToEntityEntry().Entity, found.Property, id) is { } drawnFor
            && !drawnFor.Equals(entry.GetCurrentValue((IProperty)found.FindScope()!)))
        {
            throw Changed(
                found,
                $"Set {found.Id.Declaration.Scope} before the entity is added, or leave it empty until you know it. "
                + $"Or clear the change tracker, set {found.Property.Name} to {found.Id.Name}.Empty and add it again.");
        }
    }

    // A row that leaves every scope, or that was only attached to be given one, takes nobody's number.
    private static void RefuseMovedRow(IUpdateEntry entry, IdProperty<IProperty> found)
    {
        var scope = (IProperty)found.FindScope()!;
        var (from, to) = (entry.GetOriginalValue(scope), entry.GetCurrentValue(scope));
        if (Equals(from, to) || CounterScope.IsEmpty(from) || CounterScope.IsEmpty(to))
        {
            return;
        }

        var id = entry.GetCurrentValue(found.Property);
        if (id is not null && (id.Equals(entry.GetOriginalValue(found.Property)) || EntityIds.IsUnset(entry, found)))
        {
            throw Changed(
                found,
                $"Give it a number of its new {scope.Name}, from NextId<{found.Id.Name}>(scope). To keep its number, "
                + "move the row with ExecuteUpdate, and then call Database.AdvanceStrongIdsAsync().");
        }
    }

    private static InvalidOperationException Changed(IdProperty<IProperty> found, string cure) => new(
        $"Nothing was saved, because the {found.Id.Declaration.Scope} of a {found.Entity.DisplayName()} changed after "
        + $"its {found.Id.Name} was drawn, and the new {found.Id.Declaration.Scope} may have that number too. {cure}");
}
