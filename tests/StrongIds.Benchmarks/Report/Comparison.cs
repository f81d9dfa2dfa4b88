using System.Globalization;

namespace StrongIds.Benchmarks.Report;

/// <summary>Of our matching benchmarks and the other side's, the pair in which we do worst.</summary>
/// <param name="Work">What is measured.</param>
/// <param name="Ours">The pattern of our benchmarks.</param>
/// <param name="OtherName">The peer or limit.</param>
/// <param name="Other">The pattern of its benchmarks.</param>
/// <param name="Faster">The target, as how many times faster ours must be.</param>
/// <param name="Within">The target, as how many times the other's time ours may take.</param>
internal sealed record Comparison(string Work, string Ours, string OtherName, string Other, double? Faster = null, double? Within = null)
{
    public Outcome In(Results results) =>
        results.Matching(Ours).SelectMany(_ => results.Matching(Other), MedianRound).MaxBy(outcome => outcome.Ours / outcome.Other)!;

    // The machine's speed drifts, so only times from one round are compared.
    private Outcome MedianRound(IEnumerable<double> ours, IEnumerable<double> other)
    {
        var rounds = ours.Zip(other).OrderBy(round => round.First / round.Second).ToList();
        var (ourTime, otherTime) = rounds[rounds.Count / 2];
        return new(this, ourTime, otherTime);
    }
}

internal sealed record Outcome(Comparison Comparison, double Ours, double Other)
{
    /// <summary>1 or more where the target is met. Null where there is none.</summary>
    public double? Margin => Comparison.Faster is { } faster ? Other / Ours / faster : Comparison.Within * Other / Ours;

    public string Row
    {
        get
        {
            var ratio = Comparison.Within is null && Other > Ours ? $"{Number(Other / Ours)}× faster" : $"{Number(Ours / Other)} of its time";
            var target = Comparison.Faster is { } faster ? $"{faster}× faster" : Comparison.Within is { } within ? $"within {Math.Round(within, 3)}" : "";
            return $"| {Comparison.Work} | {Time(Ours)} | {Comparison.OtherName}: {Time(Other)} | {ratio} | {target} | {Margin switch { null => "", >= 1 => "met", _ => "**missed**" }} |";
        }
    }

    private static string Number(double value) => value.ToString(value >= 100 ? "N0" : value >= 10 ? "F1" : "F2", CultureInfo.InvariantCulture);

    private static string Time(double nanoseconds) => nanoseconds switch
    {
        < 1e3 => $"{Number(nanoseconds)} ns",
        < 1e6 => $"{Number(nanoseconds / 1e3)} µs",
        < 1e9 => $"{Number(nanoseconds / 1e6)} ms",
        _ => $"{Number(nanoseconds / 1e9)} s",
    };
}
