using System.Diagnostics;
using System.Diagnostics.Metrics;
using StrongIds.Issuing.Plans;

namespace StrongIds.Issuing.Stores;

/// <summary>Measures draws from the database. Taking from a held block measures nothing, so it stays free.</summary>
internal static class CounterMetrics
{
    private static readonly Meter Meter = new("StrongIds");

    private static readonly Counter<long> RoundTrips =
        Meter.CreateCounter<long>("strongids.counter.round_trips", "{round_trip}", "Draws from the database.");

    private static readonly Counter<long> Rewinds =
        Meter.CreateCounter<long>("strongids.counter.rewinds", "{rewind}", "Times that a counter had gone back.");

    private static readonly Counter<long> Fallbacks = Meter.CreateCounter<long>(
        "strongids.counter.fallbacks", "{draw}", "Draws on the caller's connection, for want of a spare one.");

    private static readonly Histogram<long> BlockSize =
        Meter.CreateHistogram<long>("strongids.counter.block_size", "{id}", "IDs taken by one draw.");

    private static readonly Histogram<double> WaitTime = Meter.CreateHistogram(
        "strongids.counter.wait_time", "s", "Time that a caller waited because no block was held.", tags: null,
        new InstrumentAdvice<double>
        {
            HistogramBucketBoundaries = [0.0001, 0.0005, 0.001, 0.005, 0.01, 0.05, 0.1, 0.5, 1, 5, 15],
        });

    public static void Drew(CounterPlan plan, long ids, bool isFallback = false)
    {
        if (isFallback)
        {
            Fallbacks.Add(1, Tag(plan));
        }

        RoundTrips.Add(1, Tag(plan));
        BlockSize.Record(ids, Tag(plan));
    }

    public static void Rewound(CounterPlan plan) => Rewinds.Add(1, Tag(plan));

    public static void Waited(CounterPlan plan, long since) =>
        WaitTime.Record(Stopwatch.GetElapsedTime(since).TotalSeconds, Tag(plan));

    // The scope is left out: it has no bound, and may name a customer.
    private static KeyValuePair<string, object?> Tag(CounterPlan plan) => new("strongids.counter.name", plan.Name.Name);
}
