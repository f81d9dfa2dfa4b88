using System.Runtime.CompilerServices;
using Microsoft.EntityFrameworkCore.ChangeTracking;
using Microsoft.EntityFrameworkCore.Diagnostics;
using Microsoft.EntityFrameworkCore.Update;
using Microsoft.Extensions.Logging;

namespace StrongIds.EntityFrameworkCore.Composites;

/// <summary>Follows one context's change tracker, and has each stored foreign key copied when a side changes.</summary>
internal sealed class ForeignKeyMirrors(ICurrentDbContext current)
{
    private static readonly EventId[] Followed =
    [
        CoreEventId.StartedTracking,
        CoreEventId.StateChanged,
        CoreEventId.ForeignKeyChangeDetected,
        CoreEventId.CollectionChangeDetected,
        CoreEventId.ReferenceChangeDetected,
    ];

    private bool? _hasAny;

    private bool HasAny => _hasAny ??= current.Context.Model.GetOrAddRuntimeAnnotationValue(
        StoredForeignKey.PartOf,
        static model => model!.GetEntityTypes().Any(entity => StoredForeignKey.Of(entity).Length > 0),
        current.Context.Model);

    private ConditionalWeakTable<object, ForeignKeyMirror[]> Mirrors => field ??= [];

    public bool Follows(EventId id) => Followed.Contains(id) && HasAny;

    /// <summary>Returns the mirrors that wait for a generated key, and must be told how the save ended.</summary>
    public List<ForeignKeyMirror> BeginSave(IList<IUpdateEntry> entries)
    {
        List<ForeignKeyMirror> waiting = [];
        foreach (var saved in HasAny ? entries : [])
        {
            var entry = saved.ToEntityEntry();
            var mirrors = MirrorsOf(entry);
            waiting.AddRange(mirrors.Where(mirror => mirror.BeginSave(entry)));
            if (saved.SharedIdentityEntry is { EntityState: EntityState.Deleted } deleted)
            {
                Array.ForEach(mirrors, mirror => mirror.PrepareToReplace(deleted.ToEntityEntry()));
            }
        }

        return waiting;
    }

    /// <summary>A pool clears the handlers of a context, so this is called for each entity that is tracked.</summary>
    public void Subscribe()
    {
        var (context, tracker) = (current.Context, current.Context.ChangeTracker);
        tracker.Tracking -= OnTracking;
        tracker.Tracking += OnTracking;
        tracker.DetectingEntityChanges -= OnDetectingChanges;
        tracker.DetectingEntityChanges += OnDetectingChanges;
        context.SavingChanges -= OnSaving;
        context.SavingChanges += OnSaving;
    }

    public void Follow(EventData data)
    {
        switch (data)
        {
            case PropertyChangedEventData { EntityEntry: var entry, Property: var property }:
                MirrorsOf(entry).FirstOrDefault(mirror => mirror.Key.Shadows.Contains(property))?.CopyToEntity(entry);
                break;
            case CollectionChangedEventData collection:
                KeepFromBeingOrphaned(collection.Removed);
                break;
            case ReferenceChangedEventData { OldReferencedEntity: { } former }:
                KeepFromBeingOrphaned([former]);
                break;
            case StateChangedEventData { EntityEntry: var entry }:
                Array.ForEach(MirrorsOf(entry), mirror => mirror.FollowState(entry));
                break;
            case EntityEntryEventData { EntityEntry: var entry }:
                OnTracked(entry);
                break;
        }
    }

    private void OnTracking(object? sender, EntityTrackingEventArgs args)
    {
        if (!args.FromQuery)
        {
            Array.ForEach(MirrorsOf(args.Entry), mirror => mirror.Start(args.Entry));
        }
    }

    private void OnTracked(EntityEntry entry)
    {
        foreach (var mirror in MirrorsOf(entry))
        {
            Subscribe();
            mirror.CopyToEntity(entry);
            mirror.NoteModified(entry);
        }
    }

    private void OnDetectingChanges(object? sender, DetectEntityChangesEventArgs args) => CopyToShadows(args.Entry);

    // An entity that is saved anyway is saved as it is now, even if nobody looks for changes.
    private void OnSaving(object? sender, SavingChangesEventArgs args)
    {
        if (current.Context.ChangeTracker is { AutoDetectChangesEnabled: false } tracker)
        {
            var saved = tracker.Entries().Where(entry => entry.State is EntityState.Added or EntityState.Modified);
            saved.ToList().ForEach(CopyToShadows);
        }
    }

    // A dependant that has left its parent is deleted or loses its key, unless it was given another one.
    private void KeepFromBeingOrphaned(IEnumerable<object> entities)
    {
        foreach (var entity in entities)
        {
            if (Mirrors.TryGetValue(entity, out var mirrors) && mirrors.Any(mirror => mirror.HasUserChanged))
            {
                CopyToShadows(current.Context.Entry(entity));
            }
        }
    }

    private void CopyToShadows(EntityEntry entry)
    {
        foreach (var mirror in MirrorsOf(entry))
        {
            mirror.CopyToShadows(entry);
        }
    }

    private ForeignKeyMirror[] MirrorsOf(EntityEntry entry) =>
        StoredForeignKey.Of(entry.Metadata) is [_, ..] keys
            ? Mirrors.GetOrAdd(
                entry.Entity,
                static (entity, keys) => [.. keys.Select(key => new ForeignKeyMirror(key, entity))],
                keys)
            : [];
}
