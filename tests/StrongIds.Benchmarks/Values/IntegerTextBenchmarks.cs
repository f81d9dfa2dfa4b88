using System.Globalization;
using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Configs;

namespace StrongIds.Benchmarks.Values;

/// <summary>The text of one of 256 integer IDs from a million on, in a span of characters.</summary>
[MemoryDiagnoser(displayGenColumns: false), GroupBenchmarksBy(BenchmarkLogicalGroupRule.ByCategory), CategoriesColumn]
[Rounds(25)]
public class IntegerTextBenchmarks
{
    private static readonly CultureInfo Invariant = CultureInfo.InvariantCulture;

    private readonly Sample[] _samples = [.. Enumerable.Range(1_000_001, 256).Select(number => new Sample(number))];
    private readonly char[] _characters = new char[32];
    private byte _index;

    private Sample Next => _samples[_index++];

    [Benchmark, BenchmarkCategory("Parse")]
    public LongId ParseOurs() => LongId.Parse(Next.Text.AsSpan(), Invariant);

    [Benchmark(Baseline = true), BenchmarkCategory("Parse")]
    public long ParseRawLong() => long.Parse(Next.Text.AsSpan(), Invariant);

    [Benchmark, BenchmarkCategory("Parse")]
    public VogenLongId ParsePeerVogen() => VogenLongId.Parse(Next.Text.AsSpan(), Invariant);

    [Benchmark, BenchmarkCategory("Format")]
    public bool FormatOurs() => Next.Ours.TryFormat(_characters, out _);

    [Benchmark(Baseline = true), BenchmarkCategory("Format")]
    public bool FormatRawLong() => Next.Number.TryFormat(_characters, out _, default, Invariant);

    [Benchmark, BenchmarkCategory("Format")]
    public bool FormatPeerVogen() => Next.Vogen.TryFormat(_characters, out _, default, Invariant);

    private sealed record Sample(long Number)
    {
        public LongId Ours { get; } = LongId.From(Number);

        public VogenLongId Vogen { get; } = VogenLongId.From(Number);

        public string Text { get; } = Number.ToString(Invariant);
    }
}
