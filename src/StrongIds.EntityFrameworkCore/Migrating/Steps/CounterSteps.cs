using Microsoft.EntityFrameworkCore.Migrations.Operations;
using Microsoft.EntityFrameworkCore.Update;
using StrongIds.EntityFrameworkCore.Migrating.Descriptions;
using StrongIds.EntityFrameworkCore.Model;
using StrongIds.Sql;

namespace StrongIds.EntityFrameworkCore.Migrating.Steps;

/// <summary>
/// Puts each counter of the new model above all that it must never issue: what the counters that it replaces gave, and
/// what its columns hold. Every step only raises, so one too many is harmless.
/// </summary>
internal sealed class CounterSteps(
    ModelChange change, MigrationScript script, Dialect dialect, IUpdateSqlGenerator sqlGenerator)
{
    private int _slots;

    public void AddAll()
    {
        var counted = change.Columns.Where(column => column.After.Counter is { IsUnknown: false });
        foreach (var sharers in counted.GroupBy(column => column.After.Counter!.Place))
        {
            // While an ID keeps one of EF Core's own strategies, it behaves as the primitive would.
            if (sharers.Any(column => column.After.Counter!.IsOurs || Moves(column) || JoinsCounter(column)))
            {
                Add(sharers.First().After, [.. sharers]);
            }
        }
    }

    private void Add(ColumnDescription first, List<ColumnChange> sharers)
    {
        var counter = first.Counter!;
        var raise = new CounterRaising(script, dialect, first);
        var moved = sharers.Where(Moves).ToList();
        List<int> slots = [.. CarryFromOldCounters(moved), .. sharers.SelectMany(CarryFromFormerSelves)];

        // A row that does not exist yet is made above the stored IDs by its first draw.
        var mayHaveRows = counter.Home switch
        {
            CounterHome.OwnRows => change.HasCounterTable(counter),
            CounterHome.ForeignRow => sharers.Exists(column => column.Before is not null),
            _ => true,
        };
        if (!counter.IsScoped)
        {
            slots.ForEach(raise.PastCarried);
        }

        if (mayHaveRows || (slots.Count > 0 && !counter.IsScoped))
        {
            var isRestarted = moved.Count > 0 || !change.IsInUse(counter);
            foreach (var holder in change.HoldersOf(counter))
            {
                PassRowsOf(holder, raise, isRestarted);
            }

            if (sharers.Exists(NeedsStart))
            {
                raise.ToStart();
            }
        }

        // These come last, since a scan cannot always tell scopes apart and would leave gaps in them.
        if (counter.IsScoped)
        {
            slots.ForEach(raise.PastCarried);
        }
    }

    /// <summary>Returns the slot of the carried table that holds the counts, if there are any.</summary>
    private int[] CarryFromOldCounters(List<ColumnChange> moved)
    {
        var carried = moved.Where(CanCarry).DistinctBy(column => column.Before!.Counter!.Place).ToList();
        if (carried.Count == 0)
        {
            return [];
        }

        var slot = ++_slots;
        carried.ForEach(column => Carry(column.Before!, column.After, slot));
        return [slot];
    }

    // This migration, or another context's before it, may rename the old sequence. Its count is then under that name.
    private void Carry(ColumnDescription from, ColumnDescription to, int slot)
    {
        var (old, counter) = (from.Counter!, to.Counter!);
        var isRenamed = change.RenamedSequences.TryGetValue(old.Name, out var renamed);
        var mayBeRenamed = isRenamed
            || (counter.Home == CounterHome.Sequence && from.HasDefaultCounterName && to.HasDefaultCounterName);
        if (old.Home != CounterHome.Sequence || !mayBeRenamed)
        {
            script.Carry(from.Table, SelectCount(from, old, counter, slot));
            return;
        }

        foreach (var name in isRenamed && renamed != counter.Name ? [old.Name, renamed] : new[] { old.Name })
        {
            script.CarryUnlessRenamed(from.Table, name, SelectCount(from, old with { Name = name }, counter, slot));
        }
    }

    // An identity stays with its table when that is renamed.
    private IEnumerable<int> CarryFromFormerSelves(ColumnChange sharer)
    {
        var (column, counter) = (sharer.After, sharer.After.Counter!);
        if (counter.Home == CounterHome.Identity || !change.MayBeRenamed(column))
        {
            return [];
        }

        script.Remark(
            $"If {column.Table.Name} is a renamed table, put RenameTable in the place of its CreateTable and remove "
            + "the DropTable. Keep the other steps: they let its IDs go on.");

        // A renamed table's default would go on drawing from the old sequence.
        if (column.Column is { DefaultValueSql: { } sql, Name: var name }
            && dialect.Migrations.SetDefault(column.Table, new(name), SqlStatement.Verbatim(sql)) is { } set)
        {
            script.Append(set);
        }

        var (former, lookAlike) = change.FormerSelvesOf(column);
        var carried = former.FindAll(old => counter.CanGoOnFrom(old.Counter!));
        if (carried.Count == 0 || former.Exists(old => old.Counter!.IsSameAs(counter)))
        {
            return [];
        }

        var slot = ++_slots;
        carried.ForEach(old => Carry(old, column, slot));
        if (!lookAlike)
        {
            // A table that really is new holds only its seeds, and counts from its start.
            var seeds = change.On<InsertDataOperation>(column.Table).Sum(seed => seed.Values.GetLength(0));
            script.Append($"""
                DELETE FROM {script.Table}
                WHERE {MigrationScript.Slot} = {slot} AND (SELECT COUNT(*) FROM {column.Table}) <= {seeds}
                """);
        }

        return [slot];
    }

    private void PassRowsOf(ColumnChange holder, CounterRaising raise, bool isRestarted)
    {
        var (before, column) = holder;
        var seeds = change.On<InsertDataOperation>(column.Table).ToList();
        var prefix = column.Prefix ?? (column.IsVouchedFor ? "" : before?.Prefix ?? PrefixOfSeeds(seeds, column));
        var hasNewRows = change.IsAdded(column.Table, column.Site.Name) || change.MayBeRenamed(column)
            || change.On<UpdateDataOperation>(column.Table).Any(update => update.Columns.Contains(column.Site.Name));
        if (hasNewRows || (before is not null && (isRestarted || JoinsCounter(holder) || IsInDoubt(holder))))
        {
            raise.PastStored(column, prefix);
        }
        else if (seeds.Count > 0)
        {
            raise.PastSeeds(column, prefix, seeds);
        }
    }

    private bool Moves(ColumnChange column) => column.Before is not null && !Continues(column);

    /// <summary>Whether the column goes on drawing from the same count.</summary>
    private bool Continues(ColumnChange column) =>
        column is { Before: { } before, After: { Counter: { } counter } after }
        && change.KeepsCounter(before, after)
        && (!counter.IsScoped || change.KeepsScope(before, after) != false)
        && (counter.Home != CounterHome.Identity || !LosesIdentity(before, after));

    private bool CanCarry(ColumnChange column) =>
        column is { Before: { Counter: { IsUnknown: false } old } before, After: { Counter: { } counter } after }
        && counter.CanGoOnFrom(old)
        && (!counter.IsScoped || change.KeepsScope(before, after) != false);

    private bool LosesIdentity(ColumnDescription before, ColumnDescription after)
    {
        var operations = change.On<ITableMigrationOperation>(after.Table)
            .Concat(change.On<ITableMigrationOperation>(before.Table));
        return operations.Any(operation => operation switch
        {
            DropPrimaryKeyOperation => dialect.Migrations is { RebuildsTables: true } or { LosesIdentityWithKey: true },
            AlterColumnOperation or DropColumnOperation or AlterTableOperation or AddPrimaryKeyOperation
                or AddForeignKeyOperation or DropForeignKeyOperation
                or AddUniqueConstraintOperation or DropUniqueConstraintOperation
                or AddCheckConstraintOperation or DropCheckConstraintOperation
                or AddColumnOperation { Comment: not null } or AddColumnOperation { IsStored: true } =>
                dialect.Migrations.RebuildsTables,
            _ => false,
        });
    }

    private static bool JoinsCounter(ColumnChange column) => column switch
    {
        { After.Counter.Home: CounterHome.Identity } => false,

        // A primitive becomes an identity ID, which the provider goes on numbering from its own sequence.
        { Before.Counter.IsOurs: false, After.Property: var property }
            when property[ModelAnnotations.Counter] is ModelAnnotations.IdentityColumn => false,
        { After.Counter: { } counter, Before.Counter: { } old } => counter.IsOurs != old.IsOurs,
        _ => column.Before is { IsVouchedFor: true, Form: null },
    };

    // Format 1 cannot show a change of scope or of someone else's table. An upgrade alone must change nothing, so the
    // doubt is settled when the table is migrated anyway.
    private bool IsInDoubt(ColumnChange column) =>
        column is { Before: { Counter: not null } before, After: { Counter: { } counter } after }
        && !(before.IsVouchedFor && after.IsVouchedFor)
        && (counter.Foreign is not null || (counter.IsScoped && change.KeepsScope(before, after) is null))
        && change.On<ITableMigrationOperation>(after.Table).Any();

    // The rows of a counter that is new to the model may be left from an earlier one, with a lower start.
    private bool NeedsStart(ColumnChange column) =>
        column.After.Counter is { Home: not CounterHome.Sequence, Start: > 1 } counter
        && (column.Before is { } before
            ? !Continues(column) || before.Counter!.Start < counter.Start
            : counter.Home == CounterHome.OwnRows && !change.IsInUse(counter));

    /// <summary>
    /// Gives the highest values that a column's old counter may have issued, as the new one divides them.
    /// </summary>
    private FormattableString SelectCount(
        ColumnDescription column, CounterDescription old, CounterDescription counter, int slot)
    {
        if (old.Home is CounterHome.Identity or CounterHome.Sequence)
        {
            script.ReadsIdentities |= old.Home == CounterHome.Identity;
            var highest = old.Home == CounterHome.Identity
                ? dialect.Migrations.LastOfIdentity(column.Table, column.Site.Name)
                : HighestBelow(NextOf(old.Name), old.Step);
            return $"VALUES ({slot}, {CounterTable.NoScope}, 0, {highest})";
        }

        var rows = old.Rows;
        var scope = counter.IsScoped ? (object)MigrationScript.Scope : CounterTable.NoScope;
        var period = counter.PeriodSize > 0 ? (object)MigrationScript.Period : 0;
        var next = rows.Lead == 0 ? $"({rows.Column} + 1)" : (FormattableString)$"{rows.Column}";
        var value = HighestBelow(next, old.Step);
        if (old.PeriodSize > 0 && counter.PeriodSize == 0)
        {
            value = $"{MigrationScript.Period} * {old.PeriodSize} + {value}";
        }

        return $"SELECT {slot}, {scope}, {period}, {value} FROM {rows.Table} WHERE {rows.Filter}";
    }

    private static FormattableString HighestBelow(FormattableString nextNumber, long step) =>
        step == 1 ? $"{nextNumber} - 1" : (FormattableString)$"{nextNumber} * {step} - 1";

    private FormattableString NextOf(SqlName sequence) =>
        SqlStatement.Verbatim(sqlGenerator.GenerateObtainNextSequenceValueOperation(sequence.Name, sequence.Schema));

    // Format 1 does not hold the prefix, but a seed shows it.
    private static string PrefixOfSeeds(List<InsertDataOperation> seeds, ColumnDescription column) =>
        CounterRaising.ValuesOf(seeds, column.Site.Name).OfType<string>().FirstOrDefault()?.TrimEnd([.. "0123456789"])
        ?? "";
}
