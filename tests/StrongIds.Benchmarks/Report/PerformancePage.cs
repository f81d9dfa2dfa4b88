using System.Globalization;
using ScottPlot;

namespace StrongIds.Benchmarks.Report;

/// <summary>Writes the table and the chart of docs/performance.md from the latest results.</summary>
internal static class PerformancePage
{
    private const string Begin = "<!-- results -->\n";
    private const string End = "<!-- end of results -->";

    public static void Write(string resultsFolder, string docsFolder)
    {
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        var results = new Results(resultsFolder);
        var outcomes = Comparisons.All.Select(comparison => comparison.In(results)).ToList();
        string[] table = ["| Work | Ours | Beside | Ratio | Target | |", "|---|---|---|---|---|---|", .. outcomes.Select(outcome => outcome.Row), ""];

        var path = Path.Combine(docsFolder, "performance.md");
        var page = File.ReadAllText(path);
        File.WriteAllText(path, page[..(page.IndexOf(Begin, StringComparison.Ordinal) + Begin.Length)] + string.Join('\n', table) + page[page.IndexOf(End, StringComparison.Ordinal)..]);
        DrawChart([.. outcomes.Where(outcome => outcome.Margin is not null).Reverse()], Path.Combine(docsFolder, "performance.png"));
    }

    private static void DrawChart(List<Outcome> outcomes, string path)
    {
        using var plot = new Plot();
        plot.Add.Bars(outcomes.Select((outcome, index) => new Bar
        {
            Position = index,
            Value = Math.Log2(outcome.Margin!.Value),
            FillColor = outcome.Margin >= 1 ? Colors.SteelBlue : Colors.DarkOrange,
            LineWidth = 0,
        }).ToList()).Horizontal = true;
        plot.Add.VerticalLine(0, width: 1, Colors.Black);
        plot.Axes.Left.SetTicks(
            [.. outcomes.Select((_, index) => (double)index)],
            [.. outcomes.Select(outcome => $"{outcome.Comparison.Work} / {outcome.Comparison.OtherName}".Replace("`", "", StringComparison.Ordinal))]);
        double[] powers = [-3, -2, -1, 0, 1, 2, 3, 4, 5];
        plot.Axes.Bottom.SetTicks(powers, [.. powers.Select(power => power == 0 ? "target" : $"{Math.Pow(2, power)}×")]);
        plot.Axes.Margins(horizontal: 0.1, vertical: 0.01);
        plot.Title("Speed against each target: right is better");
        plot.SavePng(path, width: 1100, height: 100 + (24 * outcomes.Count));
    }
}
