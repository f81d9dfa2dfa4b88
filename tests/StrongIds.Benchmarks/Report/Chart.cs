using ScottPlot;

namespace StrongIds.Benchmarks.Report;

/// <summary>A bar for each row beside a primitive or a peer, on a scale where half and double are equally far.</summary>
internal static class Chart
{
    private static readonly Dictionary<SideKind, (string Name, Color Color)> Series = new()
    {
        [SideKind.Primitive] = ("beside the primitive", Colors.DarkOrange),
        [SideKind.Peer] = ("beside a peer", Colors.SteelBlue),
    };

    public static void Draw(IEnumerable<Row> all, string path)
    {
        var rows = all.Where(row => Series.ContainsKey(row.Comparison.Other.Kind)).Reverse().ToList();
        using var plot = new Plot();
        plot.Add.Bars(rows.Select(BarOf).ToList()).Horizontal = true;
        plot.Add.VerticalLine(0, width: 1, Colors.Black);
        plot.Axes.Left.SetTicks([.. rows.Select((_, index) => (double)index)], [.. rows.Select(LabelOf)]);
        double[] powers = [-3, -2, -1, 0, 1, 2, 3];
        plot.Axes.Bottom.SetTicks(powers, [.. powers.Select(TickOf)]);
        plot.Axes.Margins(horizontal: 0.1, vertical: 0.01);
        plot.ShowLegend([.. Series.Values.Select(series => new LegendItem { LabelText = series.Name, FillColor = series.Color })], Alignment.UpperRight);
        plot.Title("StrongIds is slower to the left, and faster to the right");
        plot.SavePng(path, width: 1100, height: 100 + (20 * rows.Count));
    }

    private static Bar BarOf(Row row, int index) =>
        new() { Position = index, Value = Math.Log10(row.Speed), FillColor = Series[row.Comparison.Other.Kind].Color, LineWidth = 0 };

    private static string LabelOf(Row row) =>
        $"{row.Comparison.Work} / {row.Comparison.Other.Name}".Replace("`", "", StringComparison.Ordinal);

    private static string TickOf(double power) => power switch
    {
        < 0 => $"{Math.Pow(10, -power)}× slower",
        > 0 => $"{Math.Pow(10, power)}× faster",
        _ => "equal",
    };
}
