namespace StrongIds.Issuing.Blocks;

/// <summary>
/// Sizes blocks by how long the last one lasted. The time that a draw takes is left out, or a slow database would look
/// like low demand. Not thread-safe: its owner locks.
/// </summary>
internal struct BlockSizer
{
    public const int Largest = 1024;
    public const int SingleDraws = 16;

    private const double SecondsHeld = 1;

    // With many counts in use, a draw each second for each of them would be a load of its own.
    private const double SecondsHeldWhenBusy = 10;

    private int _draws;
    private int _size;
    private long _receivedAt;

    /// <summary>The size of the last block.</summary>
    public readonly int Size => _size;

    /// <param name="clock">The application's.</param>
    /// <param name="isBusy">Whether other callers are waiting for this database too.</param>
    public readonly int Next(TimeProvider clock, bool isBusy)
    {
        if (_draws < (isBusy ? 1 : SingleDraws))
        {
            return 1;
        }

        var aim = isBusy ? SecondsHeldWhenBusy : SecondsHeld;
        var lasted = clock.GetElapsedTime(_receivedAt).TotalSeconds;
        return lasted <= aim ? Math.Min(_size * 2, Largest) : Math.Max((int)(_size * aim / lasted), 1);
    }

    public void Received(TimeProvider clock, int size)
    {
        _draws = size > 1 ? SingleDraws : Math.Min(_draws + 1, SingleDraws);
        _size = Math.Min(size, Largest);
        _receivedAt = clock.GetTimestamp();
    }
}
