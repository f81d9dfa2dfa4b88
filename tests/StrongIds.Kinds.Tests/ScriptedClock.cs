namespace StrongIds.Kinds.Tests;

/// <summary>Gives the queued readings in Unix milliseconds, one for each look, and then stands at the last.</summary>
internal sealed class ScriptedClock(long start) : TimeProvider
{
    private readonly Queue<long> _readings = new();

    public long Now { get; set; } = start;

    public void Queue(params long[] readings) => Array.ForEach(readings, _readings.Enqueue);

    public override DateTimeOffset GetUtcNow() => DateTimeOffset.FromUnixTimeMilliseconds(_readings.TryDequeue(out var next) ? Now = next : Now);
}
