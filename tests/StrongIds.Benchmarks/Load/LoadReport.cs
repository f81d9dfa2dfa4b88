using System.Globalization;
using System.Text;

namespace StrongIds.Benchmarks.Load;

/// <summary>Writes the results as Markdown: one table for each database, with and without a transaction.</summary>
internal sealed class LoadReport(IEnumerable<Outcome> outcomes)
{
    private readonly Dictionary<Scenario, Outcome> _outcomes = outcomes.ToDictionary(outcome => outcome.Scenario);

    public string Write()
    {
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        var page = new StringBuilder();
        var scenarios = Key.Scenarios().Where(_outcomes.ContainsKey);
        foreach (var table in scenarios.GroupBy(scenario => (scenario.Engine, scenario.InTransaction)))
        {
            var transaction = table.Key.InTransaction ? "in a transaction" : "with no transaction";
            page.AppendLine(CultureInfo.InvariantCulture, $"### {table.Key.Engine}, {transaction}").AppendLine();
            page.AppendLine(Row("Key", Shape.All.Select(shape => shape.ToString())));
            page.AppendLine(Row("---", Shape.All.Select(_ => "---")));
            foreach (var key in table.DistinctBy(scenario => scenario.Key))
            {
                page.AppendLine(Row(key.Key, Shape.All.Select(shape => Cell(key with { Shape = shape }))));
            }

            page.AppendLine();
        }

        return page.ToString();
    }

    private static string Row(string first, IEnumerable<string> cells) => $"| {first} | {string.Join(" | ", cells)} |";

    private string Cell(Scenario scenario)
    {
        if (!_outcomes.TryGetValue(scenario, out var outcome))
        {
            return "";
        }

        var share = Key.Named(scenario.Key).Twin is { } twin
            ? $"{(double)outcome.Finished / _outcomes[scenario with { Key = twin }].Finished:F2}"
            : $"{outcome.Finished:N0}";
        return string.Concat(
            share,
            outcome.Finished > 0 ? $" ({outcome.P99Milliseconds:F0})" : "",
            outcome.Failed > 0 ? $" **{outcome.Failed:N0} fail**" : "",
            outcome.Hung > 0 ? $" **{outcome.Hung} hang**" : "");
    }
}
