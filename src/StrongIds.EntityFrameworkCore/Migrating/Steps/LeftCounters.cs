using StrongIds.EntityFrameworkCore.Migrating.Descriptions;
using StrongIds.Sql;

namespace StrongIds.EntityFrameworkCore.Migrating.Steps;

/// <summary>
/// Notes where each counter stands that the model stops using, so that Validate does not take it for a second counter
/// of its ID. A table that is only handed to another context goes on using its counter.
/// </summary>
internal static class LeftCounters
{
    public static void Mark(ModelChange change, MigrationScript script, Dialect dialect)
    {
        UnmarkResumed(change, script, dialect);
        var left = change.KeptColumns.Select(pair => pair.Before).Concat(change.DroppedColumns)
            .Select(column => column.Counter)
            .OfType<CounterDescription>()
            .Where(old => old is { IsOurs: true, Home: CounterHome.Sequence or CounterHome.OwnRows })
            .Where(old => change.After.Counters.All(kept => kept.Place != old.Place))
            .DistinctBy(old => old.Place);
        foreach (var counter in left)
        {
            // This also keeps the migration from being empty, for which EF Core would write no Down.
            if (!change.RenamedSequences.ContainsKey(counter.Name))
            {
                script.Remark($"The counter {counter.Name} stays in the database, since other contexts may use it.");
            }

            if (counter.Home == CounterHome.Sequence && dialect.Migrations.MarkAsLeft(counter.Name) is { } mark)
            {
                script.Append(mark);
            }
            else if (counter.Home == CounterHome.OwnRows && dialect.HasSchemas
                && change.Before.MakesCounterTableOf(counter))
            {
                Array.ForEach(LeftRows.Mark(dialect, counter.Name), script.Append);
            }
        }
    }

    // A counter that columns come back to may stand just where it was left, until its first draw.
    private static void UnmarkResumed(ModelChange change, MigrationScript script, Dialect dialect)
    {
        var resumed = change.KeptColumns.Select(pair => pair.After.Counter)
            .OfType<CounterDescription>()
            .Where(counter => counter.IsOurs && dialect.HasSchemas && !change.IsInUse(counter))
            .DistinctBy(counter => counter.Place);
        foreach (var counter in resumed)
        {
            if (counter.Home == CounterHome.Sequence && dialect.Migrations.Unmark(counter.Name) is { } unmark)
            {
                script.Append(unmark);
            }
            else if (counter.Home == CounterHome.OwnRows && change.HasCounterTable(counter))
            {
                script.Append(LeftRows.Unmark(counter.Name));
            }
        }
    }
}
