using System.Collections.Concurrent;
using System.Diagnostics.Metrics;

namespace StrongIds.Counters.Tests;

/// <summary>Collects the measurements made on behalf of one test.</summary>
internal sealed class DrawLog : IDisposable
{
    private static readonly AsyncLocal<DrawLog?> Current = new();

    private readonly MeterListener _listener = new();
    private readonly ConcurrentQueue<(string Instrument, double Value, object? Counter)> _measurements = new();

    public DrawLog()
    {
        Current.Value = this;
        _listener.InstrumentPublished = (instrument, listener) =>
        {
            if (instrument.Meter.Name == "StrongIds")
            {
                listener.EnableMeasurementEvents(instrument);
            }
        };
        _listener.SetMeasurementEventCallback<long>((instrument, value, tags, _) => Record(instrument, value, tags));
        _listener.SetMeasurementEventCallback<double>((instrument, value, tags, _) => Record(instrument, value, tags));
        _listener.Start();
    }

    public double RoundTrips => Of("strongids.counter.round_trips").Sum();

    public double Rewinds => Of("strongids.counter.rewinds").Sum();

    public double Fallbacks => Of("strongids.counter.fallbacks").Sum();

    public double[] BlockSizes => Of("strongids.counter.block_size");

    public double[] Waits => Of("strongids.counter.wait_time");

    public IEnumerable<object?> Counters => _measurements.Select(measurement => measurement.Counter).Distinct();

    public void Dispose() => _listener.Dispose();

    private double[] Of(string instrument) => [.. _measurements.Where(measurement => measurement.Instrument == instrument).Select(measurement => measurement.Value)];

    private void Record(Instrument instrument, double value, ReadOnlySpan<KeyValuePair<string, object?>> tags)
    {
        if (Current.Value == this && tags is [{ Key: "strongids.counter.name", Value: var counter }])
        {
            _measurements.Enqueue((instrument.Name, value, counter));
        }
    }
}
