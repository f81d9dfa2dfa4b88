using StrongIds.EntityFrameworkCore.Migrating.Descriptions;
using static StrongIds.EntityFrameworkCore.Model.DescriptionWords;

namespace StrongIds.EntityFrameworkCore.Migrating.Rules;

/// <summary>Which changes keep a column's rows readable, and its new values apart from the old.</summary>
internal static class ColumnRules
{
    public const string DescribeFirst =
        "The last snapshot is from before StrongIds described its IDs. If this model only upgrades or renames, undo "
        + "the change, add a migration so that the snapshot is complete, and then make it again.";

    public static IEnumerable<RefusedChange> FindRefusals(ModelChange change)
    {
        foreach (var (before, after) in change.KeptColumns)
        {
            if (!KeepsForm(before, after, change.IsAltered(after)))
            {
                var (was, becomes) = (FormOf(before), FormOf(after));
                var doubt = before.IsVouchedFor && after.IsVouchedFor ? "" : $" {DescribeFirst}";
                yield return new(
                    new ColumnChange(before, after),
                    was,
                    becomes,
                    $"it holds {was} and would hold {becomes}, so its rows could not be read, or would be misread. "
                    + $"Keep the ID's Storage and text as they were, or convert the rows.{doubt}");
            }

            if (before.Namespace is { } old && after.Namespace is { } space && old != space)
            {
                yield return new(
                    new ColumnChange(before, after),
                    old,
                    space,
                    $"its IDs are derived from names in the namespace {old} and would be from {space}, so no name "
                    + "would find its row again. Keep the Namespace as it was, or derive the rows' IDs anew.");
            }

            if (!KeepsValuesApart(before, after, change.IsAltered(after)))
            {
                var (was, becomes) = (OriginOf(before), OriginOf(after));
                yield return new(
                    new ColumnChange(before, after),
                    was,
                    becomes,
                    $"its values come from {was} and would come from {becomes}, which could give a stored ID again. "
                    + "Keep it as it was, or make sure that the new values differ from all stored ones.");
            }
        }
    }

    private static bool KeepsForm(ColumnDescription before, ColumnDescription after, bool isAltered)
    {
        if (before.StoredKind is { } was && after.StoredKind is { } becomes && was != becomes)
        {
            return false;
        }

        if (before.Form is not null && after.Form is not null)
        {
            return before.Form == after.Form;
        }

        var (id, other) = before.Form is null ? (after, before) : (before, after);
        if (other.IsVouchedFor)
        {
            return id.IsPlain;
        }

        // The other may be this very ID, as it must be for an upgrade to change nothing. Only the column can tell,
        // since its length follows the prefix and the storage.
        return !isAltered || (id.IsPlain && id.Prefix is null);
    }

    private static bool KeepsValuesApart(ColumnDescription before, ColumnDescription after, bool isAltered)
    {
        if (before.Maker == after.Maker || (!isAltered && (MayBeMade(before) || MayBeMade(after))))
        {
            return true;
        }

        var areSnowflakes = Begins(before.Maker, Snowflakes) && Begins(after.Maker, Snowflakes);
        var isUsersOwn = Begins(before.Maker, UsersOwn) || Begins(after.Maker, UsersOwn);
        return !areSnowflakes && !(isUsersOwn && IsNumbered(before) && IsNumbered(after));

        // Format 1 says nothing of makers.
        static bool MayBeMade(ColumnDescription column) =>
            column is { IsVouchedFor: false, Counter: not { IsOurs: true } };

        static bool IsNumbered(ColumnDescription column) =>
            column.Counter is not null || column.Maker is not (null or RandomValues);
    }

    private static bool Begins(string? text, string words) => text?.StartsWith(words, StringComparison.Ordinal) == true;

    private static string FormOf(ColumnDescription column) =>
        column.Form ?? $"{column.StoredKind ?? "lists"} of any form";

    private static string OriginOf(ColumnDescription column) => column.Maker ?? "a counter";
}
