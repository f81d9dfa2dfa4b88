using StrongIds.Adoption.Code;
using StrongIds.Adoption.Model;

namespace StrongIds.Adoption.Solving;

/// <summary>Which of the keys that were asked for are still to be adopted, and why the others are not.</summary>
internal sealed class Verdicts(IReadOnlyList<Key> asked)
{
    private readonly Dictionary<Place, string> _reasons = [];

    public IReadOnlyList<Key> Asked => asked;

    public IReadOnlyList<Key> Adopted => [.. asked.Where(key => ReasonFor(key) is null)];

    public string? ReasonFor(Key key) => _reasons.TryGetValue(key.Group, out var reason) ? reason : null;

    /// <summary>The first reason for a key stands. Returns whether any key was newly refused.</summary>
    public bool Refuse(IEnumerable<(Key Key, string Reason)> refusals)
    {
        var before = _reasons.Count;
        foreach (var (key, reason) in refusals.Where(refusal => ReasonFor(refusal.Key) is null))
        {
            _reasons.Add(key.Group, reason);
        }

        return _reasons.Count > before;
    }
}
