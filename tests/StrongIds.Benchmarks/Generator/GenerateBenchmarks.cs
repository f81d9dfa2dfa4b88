using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Engines;
using Microsoft.CodeAnalysis;

namespace StrongIds.Benchmarks.Generator;

/// <summary>Generating 1,000 IDs, from nothing and after an edit to a file with no ID. Vogen takes seconds a run, so runs are few.</summary>
[SimpleJob(RunStrategy.Monitoring, warmupCount: 0, iterationCount: 3)]
[GroupBenchmarksBy(BenchmarkLogicalGroupRule.ByCategory)]
[CategoriesColumn]
[MemoryDiagnoser]
public class GenerateBenchmarks
{
    private const int Ids = 1000;

    private GeneratedProject _project = null!;

    [GlobalSetup(Targets = [nameof(StrongIdsFirstRun), nameof(StrongIdsAfterEdit)])]
    public void SetUpStrongIds() => _project = new GeneratedProject(IdLibrary.StrongIds, Ids);

    [GlobalSetup(Targets = [nameof(VogenFirstRun), nameof(VogenAfterEdit)])]
    public void SetUpVogen() => _project = new GeneratedProject(IdLibrary.Vogen, Ids);

    [Benchmark(Baseline = true), BenchmarkCategory("First run")]
    public GeneratorDriver StrongIdsFirstRun() => _project.GenerateAll();

    [Benchmark, BenchmarkCategory("First run")]
    public GeneratorDriver VogenFirstRun() => _project.GenerateAll();

    [Benchmark(Baseline = true), BenchmarkCategory("Unrelated edit")]
    public GeneratorDriver StrongIdsAfterEdit() => _project.GenerateAfterUnrelatedEdit();

    [Benchmark, BenchmarkCategory("Unrelated edit")]
    public GeneratorDriver VogenAfterEdit() => _project.GenerateAfterUnrelatedEdit();
}
