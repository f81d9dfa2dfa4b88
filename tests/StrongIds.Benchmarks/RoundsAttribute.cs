using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Engines;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Perfolizer.Horology;

namespace StrongIds.Benchmarks;

/// <summary>
/// Runs a class's benchmarks in turn, several times over, for the report to combine. A shared machine's speed drifts,
/// so one long run of each would compare two moments rather than two programs.
/// </summary>
[AttributeUsage(AttributeTargets.Class)]
public sealed class RoundsAttribute(int count) : Attribute, IConfigSource
{
    // The runtime optimizes a method only after pauses in JIT compilation that are longer than a short round.
    private const int WarmupsUntilOptimized = 200;

    /// <summary>The variable STRONGIDS_ROUNDS lowers it, for a shorter run.</summary>
    public int Count => int.TryParse(Environment.GetEnvironmentVariable("STRONGIDS_ROUNDS"), out var most) ? Math.Clamp(most, 1, count) : count;

    public int Warmups { get; set; } = 2;

    public int Iterations { get; set; } = 3;

    /// <summary>The default repeats a call to fill each iteration, and the others time single calls. All but a cold start keep to one process, so code stays warm.</summary>
    public RunStrategy Strategy { get; set; } = RunStrategy.Throughput;

    /// <summary>False lets collections fall where they do. From an empty heap, a little more garbage can cost a whole collection more in every iteration.</summary>
    public bool StartsFromEmptyHeap { get; set; } = true;

    public IConfig Config => ManualConfig.CreateEmpty().AddJob([.. Enumerable.Range(1, Count).Select(JobOf)]);

    private Job JobOf(int round)
    {
        var warmups = round == 1 && Strategy == RunStrategy.Throughput ? WarmupsUntilOptimized : Warmups;
        var job = Job.Default.WithStrategy(Strategy).WithWarmupCount(warmups).WithIterationCount(Iterations);
        job = Strategy == RunStrategy.ColdStart ? job : job.WithToolchain(InProcessEmitToolchain.Instance);
        job = Strategy == RunStrategy.Throughput ? job.WithIterationTime(TimeInterval.FromMilliseconds(15)).WithGcForce(false) : job.WithGcForce(StartsFromEmptyHeap);
        return job.WithId($"Round{round:D2}");
    }
}
