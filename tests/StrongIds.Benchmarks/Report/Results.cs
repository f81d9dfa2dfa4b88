using System.Text.Json;
using System.Text.RegularExpressions;

namespace StrongIds.Benchmarks.Report;

/// <summary>The median of each benchmark in BenchmarkDotNet's JSON results.</summary>
internal sealed class Results
{
    private readonly List<(string Name, double Nanoseconds)> _medians = [];

    public Results(string folder)
    {
        foreach (var file in Directory.GetFiles(folder, "*-report-full.json"))
        {
            using var report = JsonDocument.Parse(File.ReadAllBytes(file));
            _medians.AddRange(report.RootElement.GetProperty("Benchmarks").EnumerateArray()
                .Select(benchmark => (benchmark.GetProperty("DisplayInfo").GetString()!, benchmark.GetProperty("Statistics").GetProperty("Median").GetDouble())));
        }
    }

    /// <summary>The pattern is matched against names such as "ReadBenchmarks.Ours: Job-X(...) [Tracking=TrackAll]".</summary>
    public List<double> Matching(string pattern) => _medians.Where(result => Regex.IsMatch(result.Name, $"^{pattern}")).Select(result => result.Nanoseconds).ToList() is { Count: > 0 } found
        ? found
        : throw new InvalidOperationException($"There is no result for {pattern}. Run that benchmark first.");
}
