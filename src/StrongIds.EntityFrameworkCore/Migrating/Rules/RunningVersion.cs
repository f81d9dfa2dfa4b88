using StrongIds.EntityFrameworkCore.Migrating.Descriptions;

namespace StrongIds.EntityFrameworkCore.Migrating.Rules;

/// <summary>Which changes the old version of an application cannot go on running beside.</summary>
internal static class RunningVersion
{
    public const string MustStop = "Stop the old version of the application before you apply this migration.";

    private const string ToAvoid = "To avoid that, ";

    /// <summary>Returns, for each such change, what would go wrong and how to avoid it.</summary>
    public static List<string> FindConflicts(ModelChange change, IEnumerable<RefusedChange> accepted) =>
    [
        .. from pair in change.KeptColumns
           where !pair.Before.IsExcludedFromMigrations
           let conflict = ConflictOf(change, pair.Before, pair.After)
           where conflict is not null
           select $"{pair.After}: {conflict}",
        .. from column in change.Columns.Select(one => one.After)
           where column.IsFilledByApplication && change.IsAdded(column.Table, column.Site.Name)
           select $"{column}: the old version would leave this new ID empty. {ToAvoid}make the property nullable.",
        .. from one in accepted
           where one.IsMisreadByOldVersion
           select $"{one.Subject}: the old version would go on with what it had, {one.From}. "
               + $"{ToAvoid}keep the ID as it was, and put the new one in a column of its own.",
    ];

    private static string? ConflictOf(ModelChange change, ColumnDescription before, ColumnDescription after)
    {
        var (old, counter) = (before.Counter, after.Counter);
        if (old is not { IsOurs: true } && counter is not { IsOurs: true } && after.Maker is null)
        {
            return null;
        }

        if (before.IsNumberedByDatabase && !after.IsNumberedByDatabase && change.IsAltered(after))
        {
            return "the database stops filling the column, so every insert of the old version would fail. "
                + $"{ToAvoid}keep a kind that the database fills: Kind.Identity or Kind.Auto.";
        }

        if (counter is null || change.KeepsCounter(before, after))
        {
            return null;
        }

        if (old is null)
        {
            return $"the old version would go on with IDs that {Describe(counter)} does not know of. "
                + $"{ToAvoid}keep the ID's kind.";
        }

        // Both versions then leave the number to the column, whatever fills that.
        if (before.IsNumberedByDatabase && after.IsNumberedByDatabase)
        {
            return null;
        }

        var harm = change.RenamedSequences.ContainsKey(old.Name)
            ? "every insert of the old version would fail"
            : "both versions would go on from the same number";
        return $"the count moves from {Describe(old)} to {Describe(counter)}, so {harm}. "
            + $"{ToAvoid}{WayToKeep(old, counter)}.";
    }

    private static string Describe(CounterDescription counter) =>
        counter.Home == CounterHome.Identity ? "an identity column" : $"the counter {counter.Name}";

    private static string WayToKeep(CounterDescription old, CounterDescription counter)
    {
        if ((old.Home, old.Meaning) != (counter.Home, counter.Meaning) || old.Name == counter.Name)
        {
            return "keep the ID's kind and the options of its counter";
        }

        string?[] options =
        [
            old.Name.Name == counter.Name.Name ? null : $"Name = \"{old.Name.Name}\"",
            old.Name.Schema == counter.Name.Schema ? null : $"Schema = \"{old.Name.Schema ?? "<its schema today>"}\"",
        ];
        return $"keep the counter where it is: set {string.Join(" and ", options.OfType<string>())} on the ID";
    }
}
