using System.Text.Json;
using System.Text.RegularExpressions;

namespace StrongIds.Benchmarks.Report;

/// <summary>One time for each benchmark in BenchmarkDotNet's JSON results.</summary>
internal sealed class Results(string folder)
{
    private readonly ILookup<string, Round> _rounds = Directory.GetFiles(folder, "*-report-full.json").SelectMany(RoundsIn).ToLookup(round => round.Name);

    /// <summary>The pattern is matched against names such as "ReadBenchmarks.Ours: [Tracking=TrackAll]".</summary>
    public List<double> Matching(string pattern) => _rounds.Where(rounds => Regex.IsMatch(rounds.Key, $"^{pattern}")).Select(TimeOf).ToList() is { Count: > 0 } found
        ? found
        : throw new InvalidOperationException($"There is no result for {pattern}. Run that benchmark first.");

    // A tight loop always does the same work, so only the machine's other tenants make a round slower. Longer work varies by itself.
    private static double TimeOf(IEnumerable<Round> rounds) =>
        rounds.First().IsTightLoop ? rounds.Min(round => Median(round.Nanoseconds)) : Median(rounds.SelectMany(round => round.Nanoseconds));

    private static double Median(IEnumerable<double> times)
    {
        var sorted = times.Order().ToArray();
        return (sorted[(sorted.Length - 1) / 2] + sorted[sorted.Length / 2]) / 2;
    }

    private static IEnumerable<Round> RoundsIn(string file)
    {
        using var report = JsonDocument.Parse(File.ReadAllBytes(file));
        return
        [
            .. report.RootElement.GetProperty("Benchmarks").EnumerateArray().Select(benchmark => new Round(
                $"{benchmark.GetProperty("Type")}.{benchmark.GetProperty("Method")}: [{benchmark.GetProperty("Parameters")}]",
                benchmark.GetProperty("DisplayInfo").GetString()!.Contains("RunStrategy=Throughput", StringComparison.Ordinal),
                [.. benchmark.GetProperty("Statistics").GetProperty("OriginalValues").EnumerateArray().Select(time => time.GetDouble())])),
        ];
    }

    private sealed record Round(string Name, bool IsTightLoop, double[] Nanoseconds);
}
