using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Engines;

namespace StrongIds.Benchmarks.Database;

/// <summary>Building a model of 500 entity types, each with its own ID, beside its twin with long keys.</summary>
public abstract class ModelBuildingBenchmarks
{
    private WideModel _model = null!;

    [GlobalSetup(Target = nameof(Ours))]
    public void SetUpOurs() => Use(WideModel.WithIds);

    [GlobalSetup(Target = nameof(LimitPrimitive))]
    public void SetUpPrimitive() => Use(WideModel.WithLongs);

    [IterationCleanup]
    public void Forget() => _model.Forget();

    [Benchmark]
    public int Ours() => _model.Build();

    [Benchmark(Baseline = true)]
    public int LimitPrimitive() => _model.Build();

    // Compiling the model's source leaves the JIT compiler busy in the background.
    private void Use(WideModel model)
    {
        _model = model;
        Thread.Sleep(TimeSpan.FromSeconds(1));
    }
}

/// <summary>With all code compiled.</summary>
[Rounds(15, Strategy = RunStrategy.Monitoring, Warmups = 1, Iterations = 3)]
public class WarmModelBenchmarks : ModelBuildingBenchmarks;

/// <summary>A process's first model, JIT compilation included.</summary>
[Rounds(7, Strategy = RunStrategy.ColdStart, Warmups = 0, Iterations = 1)]
public class ColdModelBenchmarks : ModelBuildingBenchmarks;
