using System.Data.Common;
using StrongIds.Issuing.Blocks;
using StrongIds.Issuing.Hosts;
using StrongIds.Issuing.Plans;
using StrongIds.Sql;

namespace StrongIds.Issuing.Stores;

/// <summary>Whom the rest of a block may serve.</summary>
internal enum BlockUse
{
    /// <summary>Nobody: a rollback, even to a savepoint, would give its numbers to another process.</summary>
    RequestOnly,

    /// <summary>The transaction that drew it.</summary>
    Transaction,

    /// <summary>Anyone, since the draw is committed.</summary>
    Anyone,
}

/// <summary>What one draw asks for.</summary>
/// <param name="Address">The count.</param>
/// <param name="Needed">The numbers that the caller is waiting for.</param>
/// <param name="ForTransaction">Those, and more to hold, if only the caller's transaction may use them.</param>
/// <param name="ForAnyone">Those, and more for other callers, if the draw commits by itself.</param>
/// <param name="Above">A number that the counter must first be moved past.</param>
internal readonly record struct DrawRequest(
    CounterAddress Address, int Needed, int ForTransaction, int ForAnyone, long? Above = null)
{
    public int AmountFor(BlockUse use) => use switch
    {
        BlockUse.RequestOnly => Needed,
        BlockUse.Transaction => ForTransaction,
        _ => ForAnyone,
    };
}

/// <summary>What one draw gave. It has no numbers if it was cut short.</summary>
internal readonly record struct DrawnBlock(Block Block, DrawnNumbers? Numbers, BlockUse Use)
{
    public static DrawnBlock Of(CounterPlan plan, long first, long last, BlockUse use) =>
        new(Block.OfNumbers(plan, first, last), new(first, last), use);
}

/// <summary>
/// Where blocks come from. A draw is outside the caller's transaction wherever the database and the options allow it.
/// </summary>
internal abstract class BlockStore
{
    public static async ValueTask<DrawnBlock> DrawAsync(Visit visit, DrawRequest request)
    {
        var plan = request.Address.Plan;
        BlockStore store = (plan.IsSequence, visit.Dialect.HasOneWriter) switch
        {
            (true, _) => SequenceStore.Instance,
            (_, true) => SingleWriterStore.Instance,
            _ => RowStore.Instance,
        };
        var isOnlyTheCallers = false;
        for (var attempt = 1; ; attempt++)
        {
            var session = isOnlyTheCallers
                ? await visit.JoinCallerAsync().ConfigureAwait(false)
                : await visit.OpenAsync(mayJoin: plan.IsSequence).ConfigureAwait(false);
            await using var release = session.ConfigureAwait(false);
            try
            {
                var drawn = await store.DrawAsync(visit, session, request).ConfigureAwait(false);
                await visit.Host.LearnFromDrawAsync(visit, session, plan).ConfigureAwait(false);
                CounterMetrics.Drew(plan, drawn.Block.Length, isFallback: visit.IsFallback(session));
                return drawn;
            }
            catch (DbException error)
                when (session.IsSpare && visit.JoinableTransaction is not null && visit.Dialect.IsMissingObject(error))
            {
                // The caller's transaction may have made the counter, and then nobody else can draw from it.
                isOnlyTheCallers = true;
            }
            catch (DbException error) when (CounterErrors.Explain(plan, visit.Dialect, error) is { } explained)
            {
                throw explained;
            }
            catch (DbException) when (attempt == 1 && session.IsSpare && session.IsLost)
            {
                // That connection was ours alone, and a lost draw is only a gap.
            }
        }
    }

    protected abstract ValueTask<DrawnBlock> DrawAsync(Visit visit, SqlSession session, DrawRequest request);
}
