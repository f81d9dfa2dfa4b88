using System.Globalization;

namespace StrongIds.Benchmarks.Report;

/// <summary>A row of the table. Its speed is the other side's time divided by ours.</summary>
internal sealed record Row(Comparison Comparison, double Speed, string Text)
{
    private const string Faster = "× faster";
    private const string Slower = "× slower";

    public static Row Of(Comparison comparison, double ours, double other)
    {
        var speed = other / ours;
        var ratio = speed >= 1 ? Number(speed) + Faster : Number(1 / speed) + Slower;
        string[] cells = [comparison.Work, Time(ours), comparison.Other.Name, Time(other), ratio];
        return new(comparison, speed, $"| {string.Join(" | ", cells)} |");
    }

    /// <summary>Reads a comparison's row back from the lines of its table. Null if it has none.</summary>
    public static Row? Among(IEnumerable<string> lines, Comparison comparison)
    {
        foreach (var line in lines)
        {
            if (line.Split('|', StringSplitOptions.TrimEntries) is [_, var work, _, var beside, _, var ratio, _]
                && work == comparison.Work
                && beside == comparison.Other.Name)
            {
                var number = double.Parse(ratio.Split('×')[0], CultureInfo.InvariantCulture);
                return new(comparison, ratio.EndsWith(Faster, StringComparison.Ordinal) ? number : 1 / number, line);
            }
        }

        return null;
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
