using System.Data.Common;

namespace StrongIds.Counters;

/// <summary>Takes one block from the database.</summary>
internal static class CounterDraws
{
    /// <summary>Draws outside the caller's transaction where the database allows it. Only a committed block may be held.</summary>
    public static async ValueTask<(Block Block, bool IsCommitted)> DrawAsync(CounterHost host, CounterAddress address, int numbers, int needed, Call call)
    {
        var plan = address.Plan;
        try
        {
            var session = await host.OpenIndependentAsync(plan.Id.Name, call).ConfigureAwait(false);
            await using var release = session.ConfigureAwait(false);
            if (plan.IsSequence)
            {
                return (await DrawFromSequenceAsync(session, plan, numbers).ConfigureAwait(false), true);
            }

            var (range, isCommitted) = host.Dialect.HasOneWriter
                ? await SingleWriterDraws.TakeAsync(session, host.Database.Uncommitted, address, numbers, needed).ConfigureAwait(false)
                : (await new RowStore(session, address, () => FindHighestAsync(host, session, address, call)).TakeAsync(numbers).ConfigureAwait(false), true);
            return (Measured(plan, ToBlock(plan, range.First, range.Last)), isCommitted);
        }
        catch (DbException error) when (host.Dialect.IsMissingObject(error))
        {
            throw plan.Missing(error);
        }
    }

    public static async ValueTask<Block> DrawFromSequenceAsync(SqlSession session, CounterPlan plan, int amount)
    {
        var sequences = session.Dialect.Sequences!;
        List<long> numbers;
        try
        {
            numbers = await sequences.DrawAsync(session, plan.Name, amount).ConfigureAwait(false);
        }
        catch (DbException error) when (sequences.IsExhausted(error))
        {
            throw plan.Exhausted(error);
        }

        // An interrupted query on MariaDB can also end with no rows and no error. Its block is empty, so the caller draws again.
        if (numbers.Count == 0 && await session.QueryAsync(sequences.SelectState(plan.Name), SequenceState.Read).ConfigureAwait(false) is not [{ Cycles: false }])
        {
            throw new InvalidOperationException(
                $"{plan.Id.Name} cannot use {plan.Name}, which is no sequence or is one that cycles and so repeats its values. Make it a sequence with NO CYCLE.");
        }

        numbers.Sort();
        return Measured(plan, numbers switch
        {
            [var only] => ToBlock(plan, only, only),
            [< 0, ..] => throw Negative(plan, numbers[0]),
            _ => Block.List([.. numbers.Where(number => number > 0)]),
        });
    }

    /// <summary>Reads through the caller's transaction when there is one, since that sees the rows it has imported but not yet committed.</summary>
    public static async ValueTask<long?> FindHighestAsync(CounterHost host, SqlSession independent, CounterAddress address, Call call)
    {
        if (host.CallersTransaction is not null && address.Plan.Columns.Count > 0)
        {
            try
            {
                var caller = await host.JoinCallerAsync(call).ConfigureAwait(false);
                await using var release = caller.ConfigureAwait(false);
                return await StoredIds.HighestCountAsync(caller, address).ConfigureAwait(false);
            }
            catch (Exception error) when (error is DbException or InvalidOperationException)
            {
                // The caller's connection is busy with a reader. Any lasting fault shows again below.
            }
        }

        return await StoredIds.HighestCountAsync(independent, address).ConfigureAwait(false);
    }

    public static Block ToBlock(CounterPlan plan, long first, long last)
    {
        if (first < 0)
        {
            throw Negative(plan, first);
        }

        if (first > plan.MaxNumber)
        {
            throw plan.Exhausted();
        }

        // Zero is the empty ID, and the first hi may begin below Start.
        var firstCount = Math.Max(first * plan.CountsForNumber, first == plan.FirstNumber ? plan.FirstCount : 1);
        return Block.Range(firstCount, long.CreateSaturating((((Int128)last + 1) * plan.CountsForNumber) - 1));
    }

    private static Block Measured(CounterPlan plan, Block block)
    {
        CounterMetrics.Drew(plan, block.Length);
        return block;
    }

    private static InvalidOperationException Negative(CounterPlan plan, long number) =>
        new($"{plan.Id.Name} got the negative number {number} from its counter {plan.Name}. Restart the counter above the highest ID in use.");
}
