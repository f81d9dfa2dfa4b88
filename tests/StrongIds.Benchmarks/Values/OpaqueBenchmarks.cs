using System.Security.Cryptography;
using BenchmarkDotNet.Attributes;
using Sqids;

namespace StrongIds.Benchmarks.Values;

[StrongId(Kind.Sequence, Prefix = "ord_", Opaque = true)]
public readonly partial struct OpaqueId;

/// <summary>
/// Makes the string of a number and parses it again, for 256 numbers from a million on. Ours has one 256-bit key.
/// Sqids has its default options, and is spared the second encoding by which its users refuse text that it did not write.
/// </summary>
[MemoryDiagnoser(displayGenColumns: false)]
[Rounds(25)]
public class OpaqueBenchmarks
{
    private readonly SqidsEncoder<long> _sqids = new();
    private byte _index;

    private long Next => 1_000_000 + _index++;

    [GlobalSetup]
    public void UseKey() => OpaqueIds.UseKeys(RandomNumberGenerator.GetBytes(32));

    [Benchmark]
    public long Ours() => OpaqueId.Parse(new OpaqueId(Next).ToString()).Value;

    [Benchmark(Baseline = true)]
    public long PeerSqids() => _sqids.Decode(_sqids.Encode(Next))[0];
}
