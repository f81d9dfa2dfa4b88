using System.Data.Common;

namespace StrongIds.Counters;

/// <summary>Compares counters with the IDs already stored, and moves them on.</summary>
internal sealed class CounterUpkeep(CounterHost host, SqlSession session)
{
    private SequenceDialect Sequences => session.Dialect.Sequences!;

    /// <summary>Returns a sentence for each count that is missing or behind.</summary>
    public async ValueTask<List<string>> FindProblemsAsync(CounterPlan plan)
    {
        try
        {
            if (plan.IsIdentityColumn)
            {
                return await FindIdentitySequenceAsync(plan).ConfigureAwait(false) is var (sequence, stored) ? await FindProblemsAsync(plan, sequence, stored).ConfigureAwait(false) : [];
            }

            var highest = await HighestNumbersAsync(plan).ConfigureAwait(false);
            if (plan.UsesCounterTable || !plan.IsSequence)
            {
                // Proves that the table is there, also when no ID is stored yet.
                await new RowStore(session, new CounterAddress(plan, null, 0)).ReadLastAsync().ConfigureAwait(false);
            }

            if (plan.IsSequence)
            {
                return await FindProblemsAsync(plan, plan.Name, highest.Values.DefaultIfEmpty(-1).Max()).ConfigureAwait(false);
            }

            List<string> problems = [];
            foreach (var (address, number) in highest)
            {
                var last = await new RowStore(session, address).ReadLastAsync().ConfigureAwait(false);
                if (!(last >= number))
                {
                    problems.Add(last is null ? $"{plan.Id.Name}: the counter row {address} is missing, though its table holds IDs." : Behind(plan, address, last.Value + 1, number));
                }
            }

            return problems;
        }
        catch (DbException error) when (session.Dialect.IsMissingObject(error))
        {
            return [$"{plan.Id.Name}: the counter {plan.Name} or a table of it is missing ({error.Message.TrimEnd('.')})."];
        }
    }

    /// <summary>Creates what is missing, except a foreign table, and moves each count past the stored IDs.</summary>
    public async ValueTask AdvanceAsync(CounterPlan plan)
    {
        if (plan.IsIdentityColumn)
        {
            if (await FindIdentitySequenceAsync(plan).ConfigureAwait(false) is var (sequence, stored))
            {
                await AdvanceAsync(sequence, stored).ConfigureAwait(false);
            }

            return;
        }

        var highest = await HighestNumbersAsync(plan).ConfigureAwait(false);
        if (plan.UsesCounterTable && !await session.HasTableAsync(new SqlName(CounterTable.Name, plan.Name.Schema)).ConfigureAwait(false))
        {
            await CreateAsync(CounterTable.CreateIfMissing(session.Dialect, plan.Name.Schema)).ConfigureAwait(false);
        }

        if (plan.IsSequence)
        {
            // A new sequence starts above the stored IDs at once, so nobody can draw from it while it is behind.
            var number = highest.Values.DefaultIfEmpty(-1).Max();
            if (await ReadStateAsync(plan.Name).ConfigureAwait(false) is null)
            {
                await CreateAsync(Sequences.CreateIfMissing(plan.Name, Math.Max(plan.FirstNumber, checked(number + 1)))).ConfigureAwait(false);
            }

            await AdvanceAsync(plan.Name, number).ConfigureAwait(false);
            return;
        }

        foreach (var (address, number) in highest)
        {
            await new RowStore(session, address).RaiseAsync(number).ConfigureAwait(false);
        }
    }

    private static string Behind(CounterPlan plan, object counter, long next, long highest) =>
        $"{plan.Id.Name}: the counter {counter} is behind its table. Its next number is {next}, but {highest} is in use.";

    private async ValueTask<Dictionary<CounterAddress, long>> HighestNumbersAsync(CounterPlan plan)
    {
        var counts = await StoredIds.HighestCountsAsync(session, plan, plan.CurrentPeriod(host.Options), plan.DatabaseNumber(host.Options)).ConfigureAwait(false);
        return counts.ToDictionary(pair => pair.Key, pair => plan.NumberOf(pair.Value));
    }

    // The table is read before the sequence, so IDs that others issue meanwhile cannot make it look behind.
    private async ValueTask<List<string>> FindProblemsAsync(CounterPlan plan, SqlName sequence, long highest)
    {
        switch (await ReadStateAsync(sequence).ConfigureAwait(false))
        {
            case null:
                return [$"{plan.Id.Name}: the counter {sequence} is missing."];
            case { Cycles: true }:
                return [$"{plan.Id.Name}: the sequence {sequence} cycles, so it would repeat its values. Make it NO CYCLE."];
            case var state when state.Value.NextAtLeast > highest:
                return [];
            case var state:
                var next = state.Value.NextAtLeast == state.Value.NextAtMost ? state.Value.NextAtMost : await PeekAsync(plan, sequence, highest).ConfigureAwait(false);
                return next > highest ? [] : [Behind(plan, sequence, next, highest)];
        }
    }

    // Only a draw shows where a cached sequence stands. The number is held for the next ID, so it leaves no gap.
    private async ValueTask<long> PeekAsync(CounterPlan plan, SqlName sequence, long highest)
    {
        var next = (await Sequences.DrawAsync(session, sequence, 1).ConfigureAwait(false)).Single();
        if (next > highest && plan.IsSequence && next >= 0 && next <= plan.MaxNumber)
        {
            host.Database.Counters[new CounterAddress(plan, null, 0)].HoldIfEmpty(CounterDraws.ToBlock(plan, next, next));
        }

        return next;
    }

    private async ValueTask AdvanceAsync(SqlName sequence, long highest)
    {
        if (highest >= 0 && await ReadStateAsync(sequence).ConfigureAwait(false) is { } state && state.NextAtLeast <= highest)
        {
            await Sequences.AdvancePastAsync(session, sequence, highest).ConfigureAwait(false);
        }
    }

    private async ValueTask<(SqlName Sequence, long Highest)?> FindIdentitySequenceAsync(CounterPlan plan)
    {
        return plan.Columns is [var column, ..]
            && session.Dialect.Sequences?.SelectIdentitySequence(column.Table, column.Column.Name) is { } select
            && await session.QueryAsync(select, static reader => new SqlName(reader.GetString(1), reader.GetString(0))).ConfigureAwait(false) is [var sequence]
            && await StoredIds.HighestCountAsync(session, new CounterAddress(plan, null, 0)).ConfigureAwait(false) is { } highest
                ? (sequence, highest)
                : null;
    }

    private async ValueTask<SequenceState?> ReadStateAsync(SqlName sequence)
    {
        try
        {
            return await session.QueryAsync(Sequences.SelectState(sequence), SequenceState.Read).ConfigureAwait(false) is [var state] ? state : null;
        }
        catch (DbException error) when (session.Dialect.IsMissingObject(error))
        {
            return null;
        }
    }

    private async ValueTask CreateAsync(FormattableString create)
    {
        await session.CreateAsync(create).ConfigureAwait(false);

        // Blocks held until now came from a counter that is gone.
        host.Database.DropBlocks();
    }
}
