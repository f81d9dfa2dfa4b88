using System.Text.Json;
using System.Text.RegularExpressions;

namespace StrongIds.Benchmarks.Report;

/// <summary>The time of each round of each benchmark, from BenchmarkDotNet's JSON results.</summary>
internal sealed class Results(string folder)
{
    private readonly ILookup<string, double> _rounds =
        (Directory.Exists(folder) ? Directory.GetFiles(folder, "*-report-full.json") : [])
        .SelectMany(RoundsIn)
        .ToLookup(round => round.Name, round => round.Nanoseconds);

    /// <summary>The rounds, in order, of each benchmark whose name matches. A name is like "ReadBenchmarks.Ours: [Tracking=TrackAll]".</summary>
    public IReadOnlyList<IEnumerable<double>> Matching(string pattern) =>
        [.. _rounds.Where(rounds => Regex.IsMatch(rounds.Key, $"^{pattern}"))];

    private static bool HasRun(JsonElement benchmark) => benchmark.GetProperty("Statistics").ValueKind != JsonValueKind.Null;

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
            .. report.RootElement.GetProperty("Benchmarks").EnumerateArray().Where(HasRun).Select(benchmark => new Round(
                $"{benchmark.GetProperty("Type")}.{benchmark.GetProperty("Method")}: [{benchmark.GetProperty("Parameters")}]",
                Median(benchmark.GetProperty("Statistics").GetProperty("OriginalValues").EnumerateArray().Select(time => time.GetDouble())))),
        ];
    }

    private sealed record Round(string Name, double Nanoseconds);
}
