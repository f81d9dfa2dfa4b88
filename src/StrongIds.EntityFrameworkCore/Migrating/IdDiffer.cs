using Microsoft.EntityFrameworkCore.Migrations;
using Microsoft.EntityFrameworkCore.Migrations.Operations;
using Microsoft.EntityFrameworkCore.Update;
using StrongIds.EntityFrameworkCore.Migrating.Descriptions;
using StrongIds.EntityFrameworkCore.Migrating.Rules;
using StrongIds.EntityFrameworkCore.Migrating.Steps;
using StrongIds.EntityFrameworkCore.Model;
using StrongIds.Sql;

namespace StrongIds.EntityFrameworkCore.Migrating;

/// <summary>
/// Adds to a migration what keeps every count going and every row readable, and refuses a change for which there is no
/// such thing. It reads only what the two models say of themselves, so Up and Down are the same to it.
/// </summary>
internal sealed class IdDiffer(IMigrationsModelDiffer inner, Dialect? dialect, IUpdateSqlGenerator sqlGenerator)
    : IMigrationsModelDiffer
{
    // A refused change is a pending one too. Its refusal comes when the migration is scaffolded.
    public bool HasDifferences(IRelationalModel? source, IRelationalModel? target) =>
        (inner.HasDifferences(source, target) && !OnlyDropsIdleCounters(source, target))
        || Plan(Compare(source, target, [])) is not ([], []);

    public IReadOnlyList<MigrationOperation> GetDifferences(IRelationalModel? source, IRelationalModel? target)
    {
        var change = Compare(source, target, inner.GetDifferences(source, target));
        var (operations, refused) = Plan(change);
        RefusedChange.ThrowUnlessAccepted(refused, change);
        return operations;
    }

    // A model of format 1 can hold a counter for an entity that EF Core discovered and dropped again. The next
    // migration drops it, but upgrading alone must not demand one.
    private bool OnlyDropsIdleCounters(IRelationalModel? source, IRelationalModel? target)
    {
        if (source is null || source.Model[ModelAnnotations.Format] is not null)
        {
            return false;
        }

        var change = Compare(source, target, inner.GetDifferences(source, target));
        return change.Before.Counters.All(counter => change.After.Counters.Any(counter.IsSameAs))
            && change.Operations.All(operation =>
                operation is DropSequenceOperation or DropTableOperation { Name: CounterTable.Name });
    }

    private ModelChange Compare(
        IRelationalModel? source, IRelationalModel? target, IEnumerable<MigrationOperation> operations) =>
        new(new(source, dialect), new(target, dialect), operations, dialect is { HasSchemas: true });

    private (List<MigrationOperation> Operations, List<RefusedChange> Refused) Plan(ModelChange change)
    {
        List<RefusedChange> refused = [.. ColumnRules.FindRefusals(change), .. CounterRules.FindRefusals(change)];
        ColumnSteps.FillWithEmpty(change);
        if (dialect is null)
        {
            return (change.Operations, [.. refused, .. ColumnSteps.NumberOldRows(change, null, null)]);
        }

        var script = new MigrationScript(dialect);
        refused.AddRange(ColumnSteps.NumberOldRows(change, script, dialect));
        ColumnSteps.RequireFit(change, script, dialect);
        SequenceSteps.KeepRenamed(change, script, dialect);
        SequenceSteps.KeepCounting(change, script, dialect);
        SequenceSteps.DropLast(change);
        SchemaSteps.FinishMoves(change, script, dialect);
        new CounterSteps(change, script, dialect, sqlGenerator).AddAll();
        IdentitySteps.AllowUnderForeignKeys(change, script, dialect);
        return (script.Around(change.Operations, change.After.Model), refused);
    }
}
