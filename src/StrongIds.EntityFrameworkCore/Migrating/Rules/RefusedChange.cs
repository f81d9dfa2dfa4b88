using StrongIds.EntityFrameworkCore.Migrating.Descriptions;

namespace StrongIds.EntityFrameworkCore.Migrating.Rules;

/// <summary>A change that is not known to be safe.</summary>
/// <param name="Subject">The column or counter.</param>
/// <param name="From">What it was.</param>
/// <param name="To">What it would become.</param>
/// <param name="Explanation">The cause and the way forward.</param>
internal sealed record RefusedChange(string Subject, string From, string To, string Explanation)
{
    /// <summary>A change to a column. That may also be renamed, which Down sees the other way round.</summary>
    public RefusedChange(ColumnChange column, string from, string to, string explanation)
        : this($"{column.After}", from, to, explanation) =>
        Places = [.. new[] { column.Before, column.After }.OfType<ColumnDescription>().Select(PlaceOf)];

    /// <summary>Where the change is, in words that are the same for Up and Down.</summary>
    public IReadOnlyList<string> Places { get; private init; } = [Subject];

    /// <summary>Whether the old version, if it went on running, would write what the new one misreads.</summary>
    public bool IsMisreadByOldVersion { get; init; } = true;

    private static string PlaceOf(ColumnDescription column) => $"{column.Table}.{column.Site.Name}";
}
