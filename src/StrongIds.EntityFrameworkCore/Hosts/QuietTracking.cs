using Microsoft.EntityFrameworkCore.ChangeTracking;

namespace StrongIds.EntityFrameworkCore.Hosts;

/// <summary>Lets the change tracker be read from inside Add, where detecting changes would start another.</summary>
internal readonly struct QuietTracking : IDisposable
{
    private readonly ChangeTracker _tracker;
    private readonly bool _detects;

    public QuietTracking(ChangeTracker tracker)
    {
        (_tracker, _detects) = (tracker, tracker.AutoDetectChangesEnabled);
        tracker.AutoDetectChangesEnabled = false;
    }

    public void Dispose() => _tracker.AutoDetectChangesEnabled = _detects;
}
