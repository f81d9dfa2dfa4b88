using System.Security.Cryptography;
using System.Text;
using StrongIds.EntityFrameworkCore.Migrating.Descriptions;

namespace StrongIds.EntityFrameworkCore.Migrating.Rules;

/// <summary>Lets through the refused changes whose codes the newer of two models adds.</summary>
internal sealed class Acceptance(ModelDescription older, ModelDescription newer)
{
    private const int CodeBytes = 4;

    private readonly HashSet<string> _added = [.. newer.AcceptedChanges.Except(older.AcceptedChanges)];

    public void Require(IEnumerable<RefusedChange> refused)
    {
        var open = refused.GroupBy(one => string.Join('\0', Sorted([one.From, one.To])))
            .Where(alike => !_added.Contains(CodeOf(alike)) && !_added.Contains(Format2CodeOf(alike)))
            .ToList();
        if (open.Count == 0)
        {
            return;
        }

        var lines = open.Select(alike =>
            $"- {string.Join(", ", alike.Select(one => one.Subject).Distinct())}: {alike.First().Explanation}");
        var codes = string.Join(", ", open.Select(alike => $"\"{CodeOf(alike)}\""));
        throw new InvalidOperationException(string.Join(Environment.NewLine, [
            "This migration, or its Down, could issue an ID twice or leave rows that cannot be read.",
            .. lines,
            $"To see to this yourself, call modelBuilder.AcceptIdChanges({codes}) in OnModelCreating, add the "
            + "migration again, and put your own SQL in it."]));
    }

    private static IEnumerable<string> Sorted(IEnumerable<string> texts) => texts.Order(StringComparer.Ordinal);

    private static string Hash(IEnumerable<string> parts) =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(string.Join('\0', parts))), 0, CodeBytes);

    // The same in both directions, so that it serves Down too. The snapshot's codes are part of it, so that a change
    // which is made a second time has a code that the model does not hold yet.
    private string CodeOf(IGrouping<string, RefusedChange> alike) =>
        Hash([alike.Key, .. Sorted(alike.SelectMany(one => one.Places).Distinct()), .. Sorted(older.AcceptedChanges)]);

    // Users may hold a code from the release that wrote format 2, which left out where the change is.
    private string Format2CodeOf(IGrouping<string, RefusedChange> alike) =>
        Hash([alike.Key, .. Sorted(older.AcceptedChanges.Intersect(newer.AcceptedChanges))]);
}
