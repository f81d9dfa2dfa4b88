using Microsoft.EntityFrameworkCore.Diagnostics;
using Microsoft.EntityFrameworkCore.Migrations;
using Microsoft.EntityFrameworkCore.Migrations.Operations;
using Microsoft.EntityFrameworkCore.Update;
using Microsoft.Extensions.DependencyInjection;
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
internal sealed class IdDiffer(IMigrationsModelDiffer inner, Dialect? dialect, IServiceProvider services)
    : IMigrationsModelDiffer
{
    // A refused change is a pending one too. Its refusal comes when the migration is scaffolded.
    public bool HasDifferences(IRelationalModel? source, IRelationalModel? target) =>
        (inner.HasDifferences(source, target) && !OnlyDropsIdleCounters(source, target))
        || Plan(Compare(source, target, [])) is not ([], [], _);

    public IReadOnlyList<MigrationOperation> GetDifferences(IRelationalModel? source, IRelationalModel? target)
    {
        var change = Compare(source, target, inner.GetDifferences(source, target));
        var (operations, refused, conflicts) = Plan(change);
        if (refused.Count == 0 && conflicts.Count == 0)
        {
            return operations;
        }

        var isDown = source?.Model == services.GetRequiredService<IDesignTimeModel>().Model;
        var acceptance = isDown ? new Acceptance(change.After, change.Before) : new(change.Before, change.After);
        acceptance.Require(refused);
        if (!isDown && conflicts.Count > 0)
        {
            services.GetRequiredService<IDiagnosticsLogger<DbLoggerCategory.Migrations>>().Warn(
                StrongIdsEventId.OldVersionMustStop,
                string.Join($"{Environment.NewLine}- ", [RunningVersion.MustStop, .. conflicts]));
        }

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

    private Planned Plan(ModelChange change)
    {
        ColumnSteps.FillWithEmpty(change);
        if (dialect is null)
        {
            var unnumbered = ColumnSteps.NumberOldRows(change, script: null, dialect: null);
            return new(change.Operations, [.. FindRefusals(change), .. unnumbered], []);
        }

        var script = new MigrationScript(dialect);
        var generator = services.GetRequiredService<IMigrationsSqlGenerator>();
        generator = (generator as EarlierMigrationsGenerator)?.Inner ?? generator;
        var provider = new ProviderSql(inner, generator, change.After.Model);
        CounterTableSteps.Share(change, dialect, provider);
        new SequenceSharing(change, script, dialect, provider).Rewrite();
        List<RefusedChange> refused = [.. FindRefusals(change), .. ColumnSteps.NumberOldRows(change, script, dialect)];
        refused.AddRange(IdentitySteps.FindRefusals(change, dialect));
        ColumnSteps.RequireFit(change, script, dialect);
        SequenceSteps.KeepCounting(change, script, dialect);
        SequenceSteps.DropLast(change);
        new CounterSteps(change, script, dialect, services.GetRequiredService<IUpdateSqlGenerator>()).AddAll();
        IdentitySteps.AllowUnderForeignKeys(change, script, dialect);

        var conflicts = RunningVersion.FindConflicts(change, refused);
        if (conflicts.Count > 0)
        {
            conflicts.Prepend(RunningVersion.MustStop).ToList().ForEach(script.Remark);
        }

        LeftCounters.Mark(change, script, dialect);
        return new(script.Around(change.Operations, change.After.Model), refused, conflicts);
    }

    private static IEnumerable<RefusedChange> FindRefusals(ModelChange change) =>
        ColumnRules.FindRefusals(change).Concat(CounterRules.FindRefusals(change));

    private sealed record Planned(
        List<MigrationOperation> Operations, List<RefusedChange> Refused, List<string> Conflicts);
}
