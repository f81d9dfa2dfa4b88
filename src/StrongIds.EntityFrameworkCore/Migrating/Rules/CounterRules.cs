using Microsoft.EntityFrameworkCore.Migrations.Operations;
using StrongIds.EntityFrameworkCore.Migrating.Descriptions;
using StrongIds.EntityFrameworkCore.Model;
using StrongIds.Sql;

namespace StrongIds.EntityFrameworkCore.Migrating.Rules;

/// <summary>
/// A counter that stays in its place must keep its meaning, since a running version may still draw from it.
/// </summary>
internal static class CounterRules
{
    private const string NewName =
        "Give the ID a new Name: a new counter starts above the stored IDs. "
        + "Stop the old version before you apply that.";

    public static IEnumerable<RefusedChange> FindRefusals(ModelChange change) =>
    [
        .. ChangedMeanings(change),
        .. ChangedScopes(change),
        .. ChangedSteps(change),
        .. UnknownCounters(change),
        .. UnreadableColumns(change),
        .. TakenOverWithAnotherCounter(change),
    ];

    private static IEnumerable<RefusedChange> ChangedMeanings(ModelChange change) =>
        from before in change.Before.Counters.Select(change.Relocated)
        join after in change.After.Counters on before.Place equals after.Place
        where (before.IsOurs || after.IsOurs) && !before.IsUnknown && !after.IsUnknown && !before.IsSameAs(after)
        select new RefusedChange(
            $"The counter {after.Name}",
            $"{after.Name.Name} {before.Meaning}",
            $"{after.Name.Name} {after.Meaning}",
            $"it was a \"{before.Meaning}\" and would become a \"{after.Meaning}\", so its stored number could issue "
            + $"IDs again. {NewName}");

    private static IEnumerable<RefusedChange> ChangedScopes(ModelChange change) =>
        from pair in change.KeptColumns
        where pair is { Before.Counter.IsScoped: true, After.Counter: not null }
            && change.KeepsCounter(pair.Before, pair.After)
            && change.KeepsScope(pair.Before, pair.After) == false
        select new RefusedChange(
            new ColumnChange(pair.Before, pair.After),
            ScopeOf(pair.Before),
            ScopeOf(pair.After),
            $"it was counted for each {ScopeOf(pair.Before)} and would be for each {ScopeOf(pair.After)}, so one "
            + $"scope's count would serve another. {NewName}");

    private static IEnumerable<RefusedChange> ChangedSteps(ModelChange change) =>
        from alter in change.Operations.OfType<AlterSequenceOperation>()
        let name = new SqlName(alter.Name, alter.Schema)
        let step = alter.OldSequence.IncrementBy
        where alter.IncrementBy != step && change.IsOurSequence(name)
        select new RefusedChange(
            $"The sequence {name}",
            $"{alter.Name} by {step}",
            $"{alter.Name} by {alter.IncrementBy}",
            $"it steps by {step} and would step by {alter.IncrementBy}, so it could give numbers from a block that "
            + $"hi/lo has taken. Keep it as it is, with "
            + $"modelBuilder.HasSequence(\"{alter.Name}\").IncrementsBy({step}), "
            + "or use a sequence of another name.");

    private static IEnumerable<RefusedChange> UnknownCounters(ModelChange change) =>
        from pair in change.KeptColumns
        where (pair.Before.Counter?.IsUnknown == true) != (pair.After.Counter?.IsUnknown == true)
        select new RefusedChange(
            new ColumnChange(pair.Before, pair.After),
            $"{pair.Before.Counter?.Name}",
            $"{pair.After.Counter?.Name}",
            "its counter was in someone else's table, but the snapshot does not say which. "
            + ColumnRules.DescribeFirst);

    private static IEnumerable<RefusedChange> UnreadableColumns(ModelChange change) =>
        from pair in change.KeptColumns
        where pair is { Before.Counter: null, After.Counter.IsOurs: true }
            && pair.After.Form?.StartsWith(DescriptionWords.Converted, StringComparison.Ordinal) == true
        select new RefusedChange(
            new ColumnChange(pair.Before, pair.After),
            "no counter",
            pair.After.Counter!.Name.Name,
            "its new counter must start above the stored IDs, which only the application's converter can read. "
            + "Remove the converter, or call Database.AdvanceStrongIdsAsync() after the migration.");

    // The count of a table that another context migrated until now is in that context's counter.
    private static IEnumerable<RefusedChange> TakenOverWithAnotherCounter(ModelChange change)
    {
        foreach (var (before, after) in change.KeptColumns.Where(pair => pair.Before.IsExcludedFromMigrations))
        {
            if (after.Counter is not { IsOurs: true, Home: not CounterHome.Identity } counter)
            {
                continue;
            }

            var (was, becomes) = (CounterNamedBy(before), CounterNamedBy(after));
            if (before.IsVouchedFor && before.Property[ModelAnnotations.Counter] is not null && was != becomes)
            {
                yield return new(
                    new ColumnChange(before, after),
                    was,
                    becomes,
                    "this context takes its table over and changes its counter at once, so the count would be lost. "
                    + "Take the table over first, and change the ID in a later migration.");
            }
            else if (change.HasSchemas && (counter.Name.Schema ?? after.Table.Schema) is not null
                && after.Property[ModelAnnotations.CounterSchema] is null)
            {
                yield return new(
                    new ColumnChange(before, after),
                    "another context's counter",
                    $"{counter.Name}",
                    $"this context takes its table over and would count with {counter.Name}, but the table's counter "
                    + "is in the default schema of the context that had it. Name the schema that holds the counter "
                    + "on the ID, as in "
                    + $"Schema = \"{after.Table.Schema ?? counter.Name.Schema}\".")
                {
                    IsMisreadByOldVersion = false,
                };
            }
        }

        static string CounterNamedBy(ColumnDescription column) =>
            $"{column.Property[ModelAnnotations.Counter]} {column.Property[ModelAnnotations.CounterTerms]}";
    }

    private static string ScopeOf(ColumnDescription column) => column switch
    {
        { Scope: null } => "value of the rest of its key",
        { ScopeIsConverted: true } => $"converted {column.Scope.Name}",
        _ => column.Scope.Name,
    };
}
