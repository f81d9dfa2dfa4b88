using StrongIds.Issuing.Plans;
using StrongIds.Sql;

namespace StrongIds.Issuing.Stores;

/// <summary>
/// An ID with no Schema is counted in each context's default schema. Where those differ, one ID type gets two counters.
/// </summary>
/// <param name="mayBeAnotherTypes">
/// Whether a counter of the same name could belong to another ID type. Null to look only beside the ID's own tables.
/// </param>
internal sealed class RivalCounters(Predicate<CounterPlan>? mayBeAnotherTypes = null)
{
    private readonly OtherSchemas _schemas = new();

    /// <summary>Returns the cause and the cure if another schema also counts this ID, and otherwise null.</summary>
    /// <param name="session">Where to read.</param>
    /// <param name="plan">The counter.</param>
    /// <param name="exists">Tells whether the counter itself is there.</param>
    public async ValueTask<string?> FindAsync(SqlSession session, CounterPlan plan, Func<ValueTask<bool>> exists)
    {
        var tables = plan.Columns.Where(column => column.Table.Schema != plan.Name.Schema).ToList();
        if (plan.Id.Declaration.Schema is not null || plan.Id.CounterTable is not null
            || (mayBeAnotherTypes is null && tables.Count == 0))
        {
            return null;
        }

        var namesakes = await _schemas.FindNamesakesAsync(session, plan).ConfigureAwait(false);
        var hasOwnCounter = namesakes.Count > 0 && tables.Count > 0 && await exists().ConfigureAwait(false);
        foreach (var (schema, state) in namesakes)
        {
            if (tables.Find(column => column.Table.Schema == schema && Numbers(state, column)) is { } numbered)
            {
                return $"{plan.Id.Name}: the table {numbered.Table} is numbered in the schema {schema}, but this "
                    + $"context counts with {plan.Name}, so both would issue the same IDs. {Cure(plan, schema)}";
            }
        }

        foreach (var (schema, _) in namesakes.Where(one => one.State == NamesakeState.InUse))
        {
            if (mayBeAnotherTypes is not null
                && await _schemas.IsAnotherModuleAsync(session, plan.Name.Schema, schema).ConfigureAwait(false))
            {
                return mayBeAnotherTypes(plan) ? null : TwoCounters(plan, schema);
            }
        }

        return null;

        bool Numbers(NamesakeState state, IdColumn column) => state switch
        {
            NamesakeState.InUse => true,
            NamesakeState.Left => !hasOwnCounter,
            _ => !hasOwnCounter && column.IsMigratedElsewhere,
        };
    }

    private static string TwoCounters(CounterPlan plan, string schema) =>
        $"{plan.Id.Name} has two counters, {plan.Name} and {plan.Name with { Schema = schema }}, in schemas that are "
        + $"not tenants, so both would issue the same IDs. {Cure(plan, schema: null)} If the other counter belongs to "
        + "another ID type, set Schema to this one's own schema.";

    private static string Cure(CounterPlan plan, string? schema) =>
        $"Set Schema = \"{schema ?? "<the schema of the module that issues it>"}\" on {plan.Id.Name}. In a context "
        + $"that only reads or copies these IDs, call modelBuilder.NeverGenerate<{plan.Id.Name}>().";
}
