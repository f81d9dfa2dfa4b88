using System.Data.Common;
using StrongIds.Issuing.Blocks;
using StrongIds.Issuing.Hosts;
using StrongIds.Issuing.Plans;
using StrongIds.Sql;

namespace StrongIds.Issuing.Stores;

/// <summary>Draws from a sequence. Only values that it returned are issued, so other writers can share it.</summary>
internal sealed class SequenceStore : BlockStore
{
    public static readonly SequenceStore Instance = new();

    protected override async ValueTask<DrawnBlock> DrawAsync(Visit visit, SqlSession session, DrawRequest request)
    {
        var plan = request.Address.Plan;
        var sequences = visit.Configured.Sequences ??=
            await session.Dialect.Sequences!.ForServerAsync(session).ConfigureAwait(false);
        var use = (session.IsInCallersTransaction, visit.JoinableTransaction) switch
        {
            (false, _) => BlockUse.Anyone,
            (_, null) => BlockUse.RequestOnly,
            _ => BlockUse.Transaction,
        };
        List<long> numbers;
        try
        {
            if (request.Above is { } issued)
            {
                await sequences.CatchUpAsync(session, plan.Name, issued).ConfigureAwait(false);
            }

            numbers = await sequences.DrawAsync(session, plan.Name, request.AmountFor(use)).ConfigureAwait(false);
        }
        catch (DbException error) when (sequences.IsExhausted(error))
        {
            throw plan.Exhausted(error);
        }

        // An interrupted query can also end with no rows and no error. Its block is empty, so the caller draws again.
        if (numbers.Count == 0)
        {
            await RefuseCycleAsync(session, plan).ConfigureAwait(false);
            return new(Block.Empty, Numbers: null, use);
        }

        long[] rising = [.. numbers.Order()];
        return new(Block.OfNumbers(plan, rising), new(rising[0], rising[^1], rising), use);
    }

    private static async ValueTask RefuseCycleAsync(SqlSession session, CounterPlan plan)
    {
        var select = session.Dialect.Sequences!.SelectState(plan.Name);
        if (await session.QueryAsync(select, SequenceState.Read).ConfigureAwait(false) is not [{ Cycles: false }])
        {
            throw new InvalidOperationException(
                $"{plan.Id.Name} cannot use {plan.Name}, which is no sequence or is one that cycles and so repeats "
                + "its values. Make it a sequence with NO CYCLE.");
        }
    }
}
