using System.Data.Common;
using StrongIds.Issuing.Blocks;
using StrongIds.Issuing.Plans;
using StrongIds.Issuing.Stores;
using StrongIds.Sql;

namespace StrongIds.Issuing;

/// <summary>Compares one sequence with the highest number in use, and moves it on.</summary>
internal sealed class SequenceUpkeep(DatabaseState database, SqlSession session, CounterPlan plan, SqlName sequence)
{
    private SequenceDialect Sequences => session.Dialect.Sequences!;

    // The table is read before the sequence, so IDs that others issue meanwhile cannot make it look behind.
    public async ValueTask<List<string>> FindProblemsAsync(long highest)
    {
        if (await ReadStateAsync().ConfigureAwait(false) is not { } state)
        {
            return [$"{plan.Id.Name}: the counter {sequence} is missing."];
        }

        if (state.Cycles)
        {
            const string Fault = "cycles, so it would repeat its values. Make it NO CYCLE.";
            return [$"{plan.Id.Name}: the sequence {sequence} {Fault}"];
        }

        if (state.NextAtLeast > highest || await HasRecordedAsync(highest, state).ConfigureAwait(false))
        {
            return [];
        }

        if (state.NextAtMost <= highest || state.NextAtLeast == state.NextAtMost)
        {
            return [CounterErrors.Behind(plan, sequence, state.NextAtMost, highest)];
        }

        try
        {
            var next = await PeekAsync(highest).ConfigureAwait(false);
            return next > highest ? [] : [CounterErrors.Behind(plan, sequence, next, highest)];
        }
        catch (DbException error) when (session.Dialect.IsDenied(error))
        {
            const string Doubt = "Only a user who may draw from it can tell.";
            return [$"{plan.Id.Name}: the counter {sequence} may be behind its table, which holds {highest}. {Doubt}"];
        }
    }

    public async ValueTask AdvancePastAsync(long highest)
    {
        if (highest >= 0 && (await ReadStateAsync().ConfigureAwait(false))?.NextAtLeast <= highest)
        {
            await Sequences.AdvancePastAsync(session, sequence, highest).ConfigureAwait(false);
        }
    }

    /// <summary>Returns null when the sequence is missing.</summary>
    public async ValueTask<SequenceState?> ReadStateAsync()
    {
        try
        {
            var select = Sequences.SelectState(sequence);
            return await session.QueryAsync(select, SequenceState.Read).ConfigureAwait(false) is [var state]
                ? state
                : null;
        }
        catch (DbException error) when (session.Dialect.IsMissingObject(error))
        {
            return null;
        }
    }

    // Where draws record themselves in a row, that settles most doubt with no write. One past the sequence is stale.
    private async ValueTask<bool> HasRecordedAsync(long highest, SequenceState state) =>
        Sequences.NeedsCounterTable
        && await new RowCounter(session, new(plan, Scope: null, Period: 0)).ReadLastAsync().ConfigureAwait(false)
            is { } drawn
        && drawn >= highest
        && drawn < state.NextAtMost;

    // Only a draw shows where a cached sequence stands. The number is held for the next ID, so it leaves no gap.
    private async ValueTask<long> PeekAsync(long highest)
    {
        var held = database.Counters[new(plan, Scope: null, Period: 0)];
        using var watch = held.Mark.Begin();
        var sequences = await Sequences.ForServerAsync(session).ConfigureAwait(false);
        var next = (await sequences.DrawAsync(session, sequence, 1).ConfigureAwait(false)).Single();
        var isUsable = next > highest && plan.IsSequence && next >= 0 && next <= plan.MaxNumber;
        if (isUsable && !session.IsInCallersTransaction && watch.TryAccept(new(next, next), isLasting: true))
        {
            held.Hold(Block.OfNumbers(plan, next, next));
        }

        return next;
    }
}
