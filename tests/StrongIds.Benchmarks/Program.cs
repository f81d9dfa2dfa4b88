using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Exporters.Json;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using Perfolizer.Horology;
using StrongIds.Benchmarks.Report;

if (args is ["report"])
{
    PerformancePage.Write(resultsFolder: "BenchmarkDotNet.Artifacts/results", docsFolder: "docs");
    return 0;
}

// Short iterations keep a full run near half an hour. A class with a job of its own keeps that.
var job = Job.Default.WithIterationTime(TimeInterval.FromMilliseconds(200)).WithMaxIterationCount(20).WithMaxWarmupCount(12).AsDefault();
var config = DefaultConfig.Instance.AddJob(job).AddExporter(JsonExporter.Full).WithBuildTimeout(TimeSpan.FromMinutes(15));
var summaries = BenchmarkSwitcher.FromAssembly(typeof(Program).Assembly).Run(args, config);
return summaries.Any(summary => summary.HasCriticalValidationErrors || summary.Reports.Any(report => !report.Success)) ? 1 : 0;
