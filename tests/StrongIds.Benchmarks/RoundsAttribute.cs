using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Engines;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Perfolizer.Horology;

namespace StrongIds.Benchmarks;

/// <summary>
/// Runs a class's benchmarks in turn, several times over, and the report pools the rounds. A shared machine's speed drifts,
/// so one long run of each would compare two moments rather than two programs.
/// </summary>
[AttributeUsage(AttributeTargets.Class)]
public sealed class RoundsAttribute(int count) : Attribute, IConfigSource
{
    public int Count => count;

    public int Warmups { get; set; } = 8;

    public int Iterations { get; set; } = 5;

    /// <summary>The default repeats a call to fill each iteration. The others time single calls.</summary>
    public RunStrategy Strategy { get; set; } = RunStrategy.Throughput;

    /// <summary>Keeps code warm from round to round, where it is too large to warm up in each.</summary>
    public bool InOneProcess { get; set; }

    public IConfig Config => ManualConfig.CreateEmpty().AddJob([.. Enumerable.Range(1, count).Select(JobOf)]);

    private Job JobOf(int round)
    {
        var job = Job.Default.WithStrategy(Strategy).WithWarmupCount(Warmups).WithIterationCount(Iterations).WithIterationTime(TimeInterval.FromMilliseconds(100));
        return (InOneProcess ? job.WithToolchain(InProcessEmitToolchain.Instance) : job).WithId($"Round{round:D2}");
    }
}
