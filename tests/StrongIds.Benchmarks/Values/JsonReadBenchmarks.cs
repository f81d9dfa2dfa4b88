using System.Text.Json;
using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Configs;

namespace StrongIds.Benchmarks.Values;

/// <summary>One ID of a JSON array, as 1000001 or "OD1000001". What the limit allocates is the array's own share.</summary>
[MemoryDiagnoser(displayGenColumns: false), GroupBenchmarksBy(BenchmarkLogicalGroupRule.ByCategory), CategoriesColumn]
[Rounds(25)]
public class JsonReadBenchmarks
{
    private const int Count = 1000;

    private readonly byte[] _numbers = JsonSerializer.SerializeToUtf8Bytes(Enumerable.Range(1_000_001, Count));
    private readonly byte[] _texts = JsonSerializer.SerializeToUtf8Bytes(Enumerable.Range(1_000_001, Count).Select(number => $"OD{number}"));

    [Benchmark(OperationsPerInvoke = Count), BenchmarkCategory("Integer")]
    public LongId[]? IntegerOurs() => JsonSerializer.Deserialize<LongId[]>(_numbers);

    [Benchmark(OperationsPerInvoke = Count), BenchmarkCategory("Integer")]
    public VogenLongId[]? IntegerPeerVogen() => JsonSerializer.Deserialize<VogenLongId[]>(_numbers);

    [Benchmark(OperationsPerInvoke = Count, Baseline = true), BenchmarkCategory("Integer")]
    public long[]? IntegerRawLong() => JsonSerializer.Deserialize<long[]>(_numbers);

    [Benchmark(OperationsPerInvoke = Count), BenchmarkCategory("Integer")]
    public Unread[]? IntegerLimitEmptyConverter() => JsonSerializer.Deserialize<Unread[]>(_numbers);

    [Benchmark(OperationsPerInvoke = Count), BenchmarkCategory("Prefixed")]
    public OrderId[]? PrefixedOurs() => JsonSerializer.Deserialize<OrderId[]>(_texts);

    [Benchmark(OperationsPerInvoke = Count, Baseline = true), BenchmarkCategory("Prefixed")]
    public VogenStringId[]? PrefixedPeerVogen() => JsonSerializer.Deserialize<VogenStringId[]>(_texts);

    [Benchmark(OperationsPerInvoke = Count), BenchmarkCategory("Prefixed")]
    public string[]? PrefixedRawString() => JsonSerializer.Deserialize<string[]>(_texts);

    [Benchmark(OperationsPerInvoke = Count), BenchmarkCategory("Prefixed")]
    public Unread[]? PrefixedLimitEmptyConverter() => JsonSerializer.Deserialize<Unread[]>(_texts);
}
