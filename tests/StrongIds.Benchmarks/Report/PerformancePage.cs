using System.Globalization;

namespace StrongIds.Benchmarks.Report;

/// <summary>Writes the tables and the chart of docs/performance.md. A row with no new result keeps its old one.</summary>
internal static class PerformancePage
{
    private const string End = "<!-- end of results -->";
    private const string Header = "| Work | StrongIds | Beside | Its time | StrongIds is |\n|---|---|---|---|---|";

    // Closer than this, a row can fall on either side.
    private const double Noise = 1.15;

    public static void Write(string resultsFolder, string docsFolder)
    {
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        var results = new Results(resultsFolder);
        var path = Path.Combine(docsFolder, "performance.md");
        var page = File.ReadAllText(path);
        List<Row> all = [];
        foreach (var (table, comparisons) in Comparisons.All)
        {
            var (start, end) = Find(page, table);
            var oldLines = page[start..end].Split('\n');
            var rows = comparisons.Select(comparison => RowOf(comparison, results, oldLines)).OfType<Row>().ToList();
            page = page[..start] + string.Join('\n', [Header, .. rows.Select(row => row.Text), ""]) + page[end..];
            all.AddRange(rows);
        }

        File.WriteAllText(path, page);
        Chart.Draw(all, Path.Combine(docsFolder, "performance.png"));
        all.FindAll(row => row.Speed < 1 / Noise).ForEach(row => Console.WriteLine($"Slower, so the page must say why: {row.Text}"));
    }

    private static (int Start, int End) Find(string page, string table)
    {
        var marker = $"<!-- results: {table} -->\n";
        var start = page.IndexOf(marker, StringComparison.Ordinal);
        return start < 0
            ? throw new InvalidOperationException($"performance.md has no line {marker}")
            : (start + marker.Length, page.IndexOf(End, start, StringComparison.Ordinal));
    }

    private static Row? RowOf(Comparison comparison, Results results, string[] oldLines)
    {
        if (comparison.In(results) is { } measured)
        {
            return measured;
        }

        var old = Row.Among(oldLines, comparison);
        Console.WriteLine($"Not run, so {(old is null ? "left out" : "kept as it was")}: {comparison.Work} / {comparison.Other.Name}");
        return old;
    }
}
