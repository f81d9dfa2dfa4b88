using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Exporters.Json;
using BenchmarkDotNet.Running;
using StrongIds.Benchmarks.Generator;
using StrongIds.Benchmarks.Load;
using StrongIds.Benchmarks.Report;

if (args is ["report"])
{
    PerformancePage.Write(resultsFolder: "BenchmarkDotNet.Artifacts/results", docsFolder: "docs");
    return 0;
}

if (args is ["compiler", var work, .. var only])
{
    CompilerCost.Print(work, only);
    return 0;
}

if (args is ["load", .. var loadArguments])
{
    return LoadRun.Run(loadArguments);
}

var config = DefaultConfig.Instance.AddExporter(JsonExporter.Full).WithBuildTimeout(TimeSpan.FromMinutes(15));
var summaries = BenchmarkSwitcher.FromAssembly(typeof(Program).Assembly).Run(args, config);
return summaries.Any(summary => summary.HasCriticalValidationErrors || summary.Reports.Any(report => !report.Success)) ? 1 : 0;
