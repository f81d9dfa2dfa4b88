namespace StrongIds.Issuing.Blocks;

/// <summary>
/// How far one count has come in this process. A counter only rises, so a draw must exceed every draw that ended before
/// it began, and differ from those that ran beside it. One that does not has met a counter that went back.
/// </summary>
internal sealed class HighWaterMark
{
    private const long NoneDrawn = -1;

    private readonly List<Watch> _running = [];
    private long _highest = NoneDrawn;
    private long _highestLasting = NoneDrawn;

    public long Highest => Volatile.Read(ref _highest);

    /// <summary>Whether a number was drawn in a transaction, which may since have given it back.</summary>
    public bool IsInDoubt(long number)
    {
        lock (_running)
        {
            return number > _highestLasting && number <= _highest;
        }
    }

    /// <summary>Call it before the draw is sent.</summary>
    public Watch Begin()
    {
        lock (_running)
        {
            var watch = new Watch(this, _highest, _highestLasting);
            _running.Add(watch);
            return watch;
        }
    }

    /// <summary>Judges one draw.</summary>
    internal sealed class Watch(HighWaterMark mark, long highestBefore, long lastingBefore) : IDisposable
    {
        private readonly List<DrawnNumbers> _acceptedMeanwhile = [];

        /// <summary>Whether the counter has lost more than a rollback explains.</summary>
        public bool ShowsRewind(DrawnNumbers drawn) => drawn.First <= lastingBefore;

        /// <summary>Returns false if any of the numbers may have been issued.</summary>
        /// <param name="drawn">What the counter returned.</param>
        /// <param name="isLasting">False if a rollback would give the numbers back.</param>
        public bool TryAccept(DrawnNumbers drawn, bool isLasting)
        {
            lock (mark._running)
            {
                if (drawn.First <= highestBefore || _acceptedMeanwhile.Exists(drawn.Overlaps))
                {
                    return false;
                }

                mark._running.ForEach(watch => watch._acceptedMeanwhile.Add(drawn));
                Volatile.Write(ref mark._highest, Math.Max(mark._highest, drawn.Last));
                mark._highestLasting = Math.Max(mark._highestLasting, isLasting ? drawn.Last : NoneDrawn);
                return true;
            }
        }

        public void Dispose()
        {
            lock (mark._running)
            {
                mark._running.Remove(this);
            }
        }
    }
}
