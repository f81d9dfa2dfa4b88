using System.Runtime.CompilerServices;

namespace StrongIds.Issuing.Blocks;

/// <summary>
/// What this process holds of one count, and who waits for more. The first in a line draws for all behind it.
/// Forgetting all this only leaves a gap, and no guarantee rests on the lines: draws are safe side by side.
/// </summary>
internal sealed class HeldCounter(HighWaterMark mark)
{
    private readonly Lock _lock = new();

    // An asynchronous draw needs a pool thread to finish, so a caller that blocks one must never wait for it.
    private readonly List<Waiter> _syncLine = [], _asyncLine = [];

    // Oldest first. The array is replaced, never changed, so taking from it needs no lock.
    private volatile Block[] _blocks = [];
    private BlockSizer _sizer;
    private bool _isDrawingAhead;

    // Transactions are held weakly, since the driver may be a plug-in's.
    private ConditionalWeakTable<object, TransactionBlock>? _uncommitted;

    public HighWaterMark Mark => mark;

    public bool RowIsPrepared { get; set; }

    public bool TryTake(out long count)
    {
        foreach (var block in _blocks)
        {
            if (block.TryTake(out count))
            {
                return true;
            }
        }

        count = 0;
        return false;
    }

    /// <summary>Gives the waiter what is held, and returns whether that was enough.</summary>
    public bool TryServe(Waiter waiter, Block? ownBlock)
    {
        lock (_lock)
        {
            Array.ForEach(_blocks, waiter.TakeFrom);
            waiter.TakeFrom(ownBlock);
            return waiter.Missing == 0;
        }
    }

    public void JoinLine(Waiter waiter)
    {
        lock (_lock)
        {
            LineOf(waiter).Add(waiter);
        }
    }

    public bool IsFirst(Waiter waiter)
    {
        lock (_lock)
        {
            return LineOf(waiter) is [var first, ..] && first == waiter;
        }
    }

    /// <summary>The counts that a draw must bring: for the whole line if the drawer leads it.</summary>
    public long Demand(Waiter drawer)
    {
        lock (_lock)
        {
            return IsFirst(drawer) ? LineOf(drawer).Sum(waiter => (long)waiter.Missing) : drawer.Missing;
        }
    }

    public void LeaveLine(Waiter waiter)
    {
        lock (_lock)
        {
            var wasFirst = IsFirst(waiter);
            var line = LineOf(waiter);
            line.Remove(waiter);
            if (wasFirst && line is [var next, ..])
            {
                next.Wake();
            }
        }
    }

    /// <summary>Serves the drawer, then its line, and holds the rest. The draw must have been committed.</summary>
    public void Share(Block block, Waiter drawer)
    {
        lock (_lock)
        {
            drawer.TakeFrom(block);
            var line = LineOf(drawer);
            line.ForEach(waiter => waiter.TakeFrom(block));
            foreach (var served in line.FindAll(waiter => waiter.Missing == 0))
            {
                LeaveLine(served);
                served.Wake();
            }

            Hold(block);
        }
    }

    /// <summary>The block's draw must have been committed.</summary>
    public void Hold(Block block)
    {
        lock (_lock)
        {
            _blocks = [.. _blocks.Append(block).Where(held => held.Left > 0)];
        }
    }

    public int NextBlockSize(TimeProvider clock, bool isBusy)
    {
        lock (_lock)
        {
            return _sizer.Next(clock, isBusy);
        }
    }

    public void Received(TimeProvider clock, int size)
    {
        lock (_lock)
        {
            _sizer.Received(clock, size);
        }
    }

    /// <summary>Lets one caller at a time draw ahead, once half of the last block is used.</summary>
    public bool TryBeginDrawingAhead(int countsForNumber)
    {
        lock (_lock)
        {
            var isLow = _blocks.Sum(block => block.Left) <= (long)_sizer.Size * countsForNumber / 2;
            return isLow && !Interlocked.Exchange(ref _isDrawingAhead, true);
        }
    }

    public void EndDrawingAhead() => Volatile.Write(ref _isDrawingAhead, false);

    public TransactionBlock Within(object transaction) =>
        LazyInitializer.EnsureInitialized(ref _uncommitted, () => []).GetValue(transaction, _ => new());

    private List<Waiter> LineOf(Waiter waiter) => waiter.IsAsync ? _asyncLine : _syncLine;

    /// <summary>A block that serves only the transaction that drew it.</summary>
    internal sealed class TransactionBlock
    {
        private BlockSizer _sizer;

        public Block? Block { get; private set; }

        public int NextSize(TimeProvider clock) => _sizer.Next(clock, isBusy: false);

        public void Hold(Block block, TimeProvider clock, int size)
        {
            Block = block;
            _sizer.Received(clock, size);
        }
    }
}
