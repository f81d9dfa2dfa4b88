using Microsoft.EntityFrameworkCore.Migrations.Operations;
using StrongIds.EntityFrameworkCore.Migrating.Descriptions;
using StrongIds.Sql;

namespace StrongIds.EntityFrameworkCore.Migrating.Steps;

/// <summary>
/// Rewrites EF Core's operations on a counter's sequence, so that none of them starts the count again.
/// </summary>
internal static class SequenceSteps
{
    /// <summary>A new start only ever moves the count up.</summary>
    public static void KeepCounting(ModelChange change, MigrationScript script, Dialect dialect)
    {
        foreach (var restart in change.Operations.OfType<RestartSequenceOperation>().ToList())
        {
            var name = new SqlName(restart.Name, restart.Schema);
            if (change.IsOurSequence(name))
            {
                change.Operations.Remove(restart);
                if (restart.StartValue > change.Before.FindSequence(name)?.StartValue)
                {
                    script.Append(dialect.Sequences!.AdvancePast(name, $"{restart.StartValue - 1}"));
                }
            }
        }

        // A hi/lo sequence may start at 0. Its minimum stays as it is, since it also bounds the start that it keeps.
        change.Operations.RemoveAll(operation =>
            operation is AlterSequenceOperation { MinValue: null or 0, OldSequence: { MinValue: null or 0 } old } alter
            && (alter.IncrementBy, alter.MaxValue, alter.IsCyclic) == (old.IncrementBy, old.MaxValue, old.IsCyclic)
            && alter.MinValue != old.MinValue
            && change.IsOurSequence(new(alter.Name, alter.Schema)));
    }

    /// <summary>EF Core would drop a sequence while a column's default still draws from it.</summary>
    public static void DropLast(ModelChange change)
    {
        var defaults = change.KeptColumns.Select(pair => pair.Before)
            .Where(column => column is { Counter.Home: CounterHome.Sequence, Column.DefaultValueSql: not null })
            .Select(column => column.Counter!.Name)
            .ToHashSet();
        var drops = change.Operations.OfType<DropSequenceOperation>()
            .Where(drop => defaults.Contains(new(drop.Name, drop.Schema)))
            .ToList();
        change.Operations.RemoveAll(drops.Contains);
        change.Operations.AddRange(drops);
    }
}
