namespace StrongIds.Counters;

/// <summary>What this process holds of one count. Forgetting it only leaves a gap.</summary>
internal sealed class HeldCounter
{
    private volatile Block? _block;
    private volatile Tuple<object, Block>? _uncommitted;
    private BlockSizer _sizer;

    /// <summary>Lets one caller draw for all who wait. No guarantee rests on it: draws are safe side by side.</summary>
    public SemaphoreSlim Gate { get; } = new(1, 1);

    public bool RowIsKnown { get; set; }

    public bool TryTake(out long count)
    {
        count = 0;
        return _block?.TryTake(out count) ?? false;
    }

    /// <summary>The block's draw must have been committed.</summary>
    public void Hold(Block block) => _block = block;

    public void HoldIfEmpty(Block block) => _block = _block is { IsSpent: false } unspent ? unspent : block;

    public bool TryTakeWithin(object transaction, out long count)
    {
        count = 0;
        return _uncommitted is { } held && held.Item1 == transaction && held.Item2.TryTake(out count);
    }

    /// <summary>The block is of use only while the transaction that drew it is open.</summary>
    public void HoldWithin(object transaction, Block block) => _uncommitted = Tuple.Create(transaction, block);

    public int NextBlockSize(TimeProvider clock) => _sizer.Next(clock);
}
