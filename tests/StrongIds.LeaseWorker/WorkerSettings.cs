using StrongIds.Testing;

namespace StrongIds.LeaseWorker;

/// <summary>The worker's one argument, as JSON.</summary>
public sealed record WorkerSettings(Engine Engine, string ConnectionString)
{
    public TimeSpan Duration { get; init; } = TimeSpan.FromMinutes(1);

    public NodeSource Source { get; init; }

    public int LastNode { get; init; } = 1023;

    /// <summary>How far the worker's clock is ahead.</summary>
    public TimeSpan Skew { get; init; }
}

public enum NodeSource
{
    DataSource,
    Host,
    Variable,
}
