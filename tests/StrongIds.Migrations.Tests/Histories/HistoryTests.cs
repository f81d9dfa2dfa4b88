using Xunit.Abstractions;

namespace StrongIds.Migrations.Tests.Histories;

/// <summary>
/// After every step each module validates and inserts, or the step was refused before any did, and no ID was ever
/// issued twice. A sample runs unless STRONGIDS_TEST_HISTORIES is "all", which makes 10,000 steps.
/// </summary>
public sealed class HistoryTests(ITestOutputHelper output)
{
    private static readonly bool RunsAll = Environment.GetEnvironmentVariable("STRONGIDS_TEST_HISTORIES") == "all";

    public static TheoryData<Engine, int> Seeds()
    {
        (Engine, int)[] counts = RunsAll
            ? [(Engine.Sqlite, 70), (Engine.PostgreSql, 100), (Engine.MariaDb, 30)]
            : [(Engine.Sqlite, 1), (Engine.PostgreSql, 2), (Engine.MariaDb, 1)];
        TheoryData<Engine, int> seeds = [];
        foreach (var (engine, count) in counts)
        {
            Enumerable.Range(1, count).ToList().ForEach(seed => seeds.Add(engine, seed));
        }

        return seeds;
    }

    [SkippableTheory, MemberData(nameof(Seeds))]
    public async Task No_history_of_releases_repeats_an_id_or_stops_a_module(Engine engine, int seed)
    {
        using var history = new History(engine, seed);
        try
        {
            for (var step = 0; step < (RunsAll ? 50 : 20); step++)
            {
                await history.StepAsync();
            }
        }
        finally
        {
            history.Log.ForEach(entry => output.WriteLine($"{entry.Step}: {entry.Layout}"));
        }
    }
}
