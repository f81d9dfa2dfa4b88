using Microsoft.EntityFrameworkCore.ChangeTracking;

namespace StrongIds.EntityFrameworkCore.Composites;

/// <summary>Keeps one entity's stored foreign key and its shadow properties equal.</summary>
internal sealed class ForeignKeyMirror(StoredForeignKey key, object entity)
{
    // What both sides last held. It tells a change by the user from one that EF Core is in the middle of.
    private object?[] _agreed = key.PartsIn(entity);

    // Set only during a save that waits for a generated key.
    private object?[]? _beforeSave;
    private bool _wereBothModified;
    private bool _isCopying;

    public StoredForeignKey Key => key;

    public bool HasUserChanged => !key.AreSame(_agreed, key.PartsIn(entity));

    /// <summary>Before the entity is tracked, so that fix-up and the original values start from its ID.</summary>
    public void Start(EntityEntry entry)
    {
        var parts = key.PartsIn(entity);
        var shadows = ShadowsIn(entry);
        var isFromNavigation = key.AreUnset(parts) && !HasUserChanged
            && !key.AreUnset(Array.ConvertAll(shadows, shadow => shadow.CurrentValue));
        if (!isFromNavigation)
        {
            foreach (var (shadow, part) in shadows.Zip(parts))
            {
                shadow.CurrentValue = part;
            }
        }

        _agreed = parts;
    }

    /// <summary>After EF Core has set a shadow property. A temporary value stays out of the entity, as ever.</summary>
    public void CopyToEntity(EntityEntry entry)
    {
        if (_isCopying)
        {
            return;
        }

        var shadows = ShadowsIn(entry);
        var parts = _beforeSave is null ? LastingPartsOf(shadows) : Array.ConvertAll(shadows, one => one.CurrentValue);
        var isDifferent = !key.AreSame(parts, key.PartsIn(entity));
        Hold(parts);
        if (entry.State == EntityState.Modified)
        {
            ShareModified(entry);
        }
        else if (entry.State == EntityState.Unchanged && isDifferent)
        {
            // Attaching takes a foreign key from a navigation without modifying the entity.
            KeepAsOriginal(entry);
        }
    }

    public void FollowState(EntityEntry entry)
    {
        // Reloading a null leaves the old parts as the originals, which would look like a change.
        if (entry.State == EntityState.Unchanged && key.Holder.GetGetter().GetClrValue(entity) is null
            && !HasUserChanged)
        {
            KeepAsOriginal(entry);
        }

        NoteModified(entry);
    }

    /// <summary>
    /// EF Core orders its statements by the entity's own parts, so for the time of a save they hold temporary values
    /// too. Returns whether there are any.
    /// </summary>
    public bool BeginSave(EntityEntry entry)
    {
        var shadows = ShadowsIn(entry);
        if (shadows.Any(shadow => shadow.IsTemporary))
        {
            _beforeSave = LastingPartsOf(shadows);
            CopyToEntity(entry);
        }

        return _beforeSave is not null;
    }

    /// <summary>
    /// When a row is replaced, EF Core writes the columns that differ, and reads the parts of a null composite as
    /// defaults. A new part that is a default would be left out, so the old one is made to differ from it.
    /// </summary>
    public void PrepareToReplace(EntityEntry deleted)
    {
        foreach (var (index, part) in key.PartsIn(entity).Index())
        {
            if (key.Holder.DeclaringType.IsAssignableFrom(deleted.Metadata)
                && ShadowsIn(deleted)[index].OriginalValue is null)
            {
                var leaf = LeavesIn(deleted)[index];
                var isDefault = key.AreSame(index, part, leaf.Metadata.Sentinel);
                leaf.OriginalValue = isDefault ? SampleValues.Of(leaf.Metadata.ClrType, 1) : leaf.Metadata.Sentinel;
            }
        }
    }

    /// <summary>A number from a save that failed may go to another row, so the entity must not keep it.</summary>
    public void EndSave(bool hasSucceeded)
    {
        if (!hasSucceeded)
        {
            Hold(_beforeSave!);
        }

        _beforeSave = null;
    }

    /// <summary>Before EF Core looks for changes.</summary>
    public void CopyToShadows(EntityEntry entry)
    {
        if (_isCopying)
        {
            return;
        }

        _isCopying = true;
        try
        {
            if (HasUserChanged)
            {
                _agreed = key.PartsIn(entity);
                Move(entry, _agreed);
            }
        }
        finally
        {
            _isCopying = false;
        }

        MatchModified(entry);
    }

    public void NoteModified(EntityEntry entry) => _wereBothModified = entry.State == EntityState.Modified
        && ShadowsIn(entry).Concat(LeavesIn(entry)).All(property => property.IsModified);

    private object?[] LastingPartsOf(PropertyEntry[] shadows) =>
        [.. shadows.Zip(key.Leaves, (shadow, leaf) => shadow.IsTemporary ? leaf.Sentinel : shadow.CurrentValue)];

    private void Hold(object?[] parts)
    {
        if (!key.AreSame(parts, key.PartsIn(entity)))
        {
            key.Holder.Set(entity, key.Assemble(parts));
        }

        _agreed = key.PartsIn(entity);
    }

    private void Move(EntityEntry entry, object?[] parts)
    {
        var shadows = ShadowsIn(entry);
        var changed = Enumerable.Range(0, parts.Length)
            .Where(part => !key.AreSame(part, parts[part], shadows[part].CurrentValue))
            .ToList();

        var doReferencesWin = MayBeSetThroughEntry(entry, changed);
        var newParents = key.Navigations.Select(entry.Reference)
            .Select(one => (Reference: one, Parent: one.CurrentValue, Wins: doReferencesWin && IsRepointed(one)))
            .Where(one => one.Wins || one.Reference.TargetEntry?.State == EntityState.Detached)
            .ToList();

        // EF Core fixes up after each part. With a null among them, the key matches no other parent on the way.
        if (changed is [var last, _, ..] && shadows[last].Metadata.IsNullable)
        {
            shadows[last].CurrentValue = null;
        }

        foreach (var part in Enumerable.Reverse(changed))
        {
            shadows[part].CurrentValue = parts[part];
            if (part != changed[0])
            {
                LeaveDeletedParents(entry);
            }
        }

        // EF Core has yet to discover these parents, so one that was matched on the way must not displace them.
        foreach (var (reference, parent, _) in newParents.Where(one => one.Wins || one.Reference.CurrentValue is null))
        {
            reference.Metadata.Set(entity, parent);
        }
    }

    // EF Core takes nothing out of a deleted parent's list, so one that is matched on the way would take the row along.
    private void LeaveDeletedParents(EntityEntry entry)
    {
        foreach (var navigation in key.Navigations)
        {
            if (entry.Reference(navigation).TargetEntry is { State: EntityState.Deleted } passed)
            {
                navigation.Inverse?.GetCollectionAccessor()?.Remove(passed.Entity, entity);
            }
        }
    }

    // With primitive keys SetValues fixes up at once, so a reference that is set after it wins. EF Core announces no
    // such change to a complex type. It only marks the parts as modified, and not even that for a nullable one.
    private bool MayBeSetThroughEntry(EntityEntry entry, List<int> changed) =>
        key.Holder.IsNullable || entry.State is EntityState.Added or EntityState.Deleted
        || changed.TrueForAll(part => LeavesIn(entry)[part].IsModified);

    // Fix-up keeps a reference and its foreign key alike, so only the user can have parted them.
    private static bool IsRepointed(ReferenceEntry reference)
    {
        var link = ((INavigation)reference.Metadata).ForeignKey;
        return reference.TargetEntry is { } parent && link.Properties.Zip(link.PrincipalKey.Properties).Any(pair =>
            !pair.First.GetKeyValueComparer()
                .Equals(reference.EntityEntry.CurrentValues[pair.First], parent.CurrentValues[pair.Second]));
    }

    // EF Core saves a shared column if either property is modified. A user who marks one, or excludes it, means both.
    private void MatchModified(EntityEntry entry)
    {
        if (entry.State == EntityState.Modified)
        {
            PropertyEntry[][] sides = [ShadowsIn(entry), LeavesIn(entry)];
            if (_wereBothModified && sides.Any(side => !side.Any(property => property.IsModified)))
            {
                Array.ForEach([.. sides[0], .. sides[1]], property => property.IsModified = false);
            }

            ShareModified(entry);
        }

        NoteModified(entry);
    }

    private void ShareModified(EntityEntry entry)
    {
        foreach (var (shadow, leaf) in ShadowsIn(entry).Zip(LeavesIn(entry)))
        {
            if (shadow.IsModified != leaf.IsModified)
            {
                shadow.IsModified = leaf.IsModified = true;
            }
        }
    }

    private void KeepAsOriginal(EntityEntry entry) =>
        Array.ForEach(LeavesIn(entry), leaf => leaf.OriginalValue = leaf.CurrentValue);

    private PropertyEntry[] ShadowsIn(EntityEntry entry) => Array.ConvertAll(key.Shadows, entry.Property);

    private PropertyEntry[] LeavesIn(EntityEntry entry) =>
        Array.ConvertAll(key.Leaves, entry.ComplexProperty(key.Holder).Property);
}
