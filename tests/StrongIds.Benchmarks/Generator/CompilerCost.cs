namespace StrongIds.Benchmarks.Generator;

/// <summary>The CPU time of a whole process for one piece of work, and what it allocated if that is known.</summary>
internal sealed record Cost(TimeSpan Time, long Bytes)
{
    public override string ToString() => FormattableString.Invariant($"{Time.TotalMilliseconds:#,0.#} ms")
        + (Bytes > 0 ? FormattableString.Invariant($", {Bytes / 1e6:#,0.0} MB") : "");
}

/// <summary>
/// Prints what a keystroke or a build costs with no package, with StrongIds and with Vogen. BenchmarkDotNet measures
/// the time on the clock, which hides work on other threads and in other processes.
/// </summary>
internal static class CompilerCost
{
    private static readonly IdLibrary?[] Packages = [null, IdLibrary.StrongIds, IdLibrary.Vogen];
    private static readonly int[] Sizes = [200, 2000];

    private static readonly int Rounds =
        int.TryParse(Environment.GetEnvironmentVariable("STRONGIDS_ROUNDS"), out var rounds) ? rounds : 7;

    /// <param name="work">"keystroke" or "build".</param>
    /// <param name="only">The members of <see cref="Libraries"/> to measure, or none for all.</param>
    public static void Print(string work, string[] only)
    {
        Console.WriteLine("| Libraries | Files | No package | StrongIds | Vogen |\n|---|---|---|---|---|");
        var shapes = only.Length > 0 ? Array.ConvertAll(only, Enum.Parse<Libraries>) : Enum.GetValues<Libraries>();
        if (work == "keystroke")
        {
            Print(shapes, project => new Keystrokes(project).Round);
            return;
        }

        using var server = new CompilerServer();
        Print(shapes, server.Prepare);
    }

    private static void Print(Libraries[] shapes, Func<OrdinaryProject, Func<Cost>> prepare)
    {
        // The runtime optimizes the compiler while it runs, so the first rounds are thrown away.
        Measure(Libraries.Used, Sizes[0], rounds: 10, prepare);
        foreach (var (libraries, files) in shapes.SelectMany(_ => Sizes, (libraries, files) => (libraries, files)))
        {
            var costs = Measure(libraries, files, Rounds, prepare);
            Console.WriteLine($"| {libraries} | {files} | {string.Join(" | ", costs)} |");
        }
    }

    // The sides take turns, and each shows its median.
    private static List<Cost> Measure(
        Libraries libraries, int files, int rounds, Func<OrdinaryProject, Func<Cost>> prepare)
    {
        var sides = Array.ConvertAll(Packages, package => prepare(new(libraries, files, package)));
        var results = Enumerable.Range(0, rounds).Select(_ => Array.ConvertAll(sides, side => side())).ToList();
        return [.. sides.Select((_, side) => Median(results.Select(round => round[side])))];

        Cost Median(IEnumerable<Cost> costs) => costs.OrderBy(cost => cost.Time).ElementAt(rounds / 2);
    }
}
