using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Engines;
using Microsoft.CodeAnalysis;

namespace StrongIds.Benchmarks.Generator;

/// <summary>How the generator's cost grows with the number of IDs, beside the least that any generator costs.</summary>
[SimpleJob(RunStrategy.Monitoring, warmupCount: 0, iterationCount: 3)]
[MemoryDiagnoser]
public class GeneratorGrowthBenchmarks
{
    private GeneratedProject _project = null!;

    [Params(1000, 10_000)]
    public int Ids { get; set; }

    [Params("StrongIds", nameof(EmptyGenerator))]
    public string Generator { get; set; } = "";

    [GlobalSetup]
    public void SetUp() => _project = new GeneratedProject(IdLibrary.StrongIds, Ids, Generator == nameof(EmptyGenerator) ? new EmptyGenerator() : null);

    [Benchmark]
    public GeneratorDriver FirstRun() => _project.GenerateAll();

    [Benchmark]
    public GeneratorDriver AfterEdit() => _project.GenerateAfterUnrelatedEdit();
}
