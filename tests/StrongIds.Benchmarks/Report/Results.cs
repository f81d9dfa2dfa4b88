using System.Text.Json;
using System.Text.RegularExpressions;

namespace StrongIds.Benchmarks.Report;

/// <summary>The median of each benchmark in BenchmarkDotNet's JSON results, over the iterations of all its rounds.</summary>
internal sealed class Results
{
    private readonly ILookup<string, double> _nanoseconds;

    public Results(string folder) =>
        _nanoseconds = Directory.GetFiles(folder, "*-report-full.json").SelectMany(Iterations).ToLookup(iteration => iteration.Name, iteration => iteration.Nanoseconds);

    /// <summary>The pattern is matched against names such as "ReadBenchmarks.Ours: [Tracking=TrackAll]".</summary>
    public List<double> Matching(string pattern) => _nanoseconds.Where(times => Regex.IsMatch(times.Key, $"^{pattern}")).Select(Median).ToList() is { Count: > 0 } found
        ? found
        : throw new InvalidOperationException($"There is no result for {pattern}. Run that benchmark first.");

    private static double Median(IEnumerable<double> times)
    {
        var sorted = times.Order().ToArray();
        return (sorted[(sorted.Length - 1) / 2] + sorted[sorted.Length / 2]) / 2;
    }

    private static IEnumerable<(string Name, double Nanoseconds)> Iterations(string file)
    {
        using var report = JsonDocument.Parse(File.ReadAllBytes(file));
        return
        [
            .. from benchmark in report.RootElement.GetProperty("Benchmarks").EnumerateArray()
               let name = $"{benchmark.GetProperty("Type")}.{benchmark.GetProperty("Method")}: [{benchmark.GetProperty("Parameters")}]"
               from time in benchmark.GetProperty("Statistics").GetProperty("OriginalValues").EnumerateArray()
               select (name, time.GetDouble()),
        ];
    }
}
