using System.Runtime.CompilerServices;
using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Configs;

namespace StrongIds.Benchmarks.Values;

/// <summary>One of 10,000 shuffled keys. The raw primitive is the limit.</summary>
[GroupBenchmarksBy(BenchmarkLogicalGroupRule.ByCategory), CategoriesColumn]
[Rounds(25)]
public class CollectionBenchmarks
{
    private const int Count = 10_000;

    private static readonly long[] Longs = Draw(random => random.NextInt64(1, 1_000_000_000_000));
    private static readonly Guid[] Guids = Draw(random => new Guid([.. BitConverter.GetBytes(random.NextInt64()), .. BitConverter.GetBytes(random.NextInt64())]));

    private readonly Keys<long> _longs = new(Longs);
    private readonly Keys<LongId> _longIds = new(Array.ConvertAll(Longs, LongId.From));
    private readonly Keys<VogenLongId> _vogenIds = new(Array.ConvertAll(Longs, VogenLongId.From));
    private readonly Keys<Guid> _guids = new(Guids);
    private readonly Keys<UuidId> _guidIds = new(Array.ConvertAll(Guids, UuidId.From));

    [GlobalSetup]
    public void PrintSizes() => Console.WriteLine(
        $"// Bytes: long 8, ours {Unsafe.SizeOf<LongId>()}, Vogen {Unsafe.SizeOf<VogenLongId>()}; Guid 16, ours {Unsafe.SizeOf<UuidId>()}");

    [Benchmark(OperationsPerInvoke = Count), BenchmarkCategory("LookUp long")]
    public int LookUpOursLong() => _longIds.LookUp();

    [Benchmark(OperationsPerInvoke = Count, Baseline = true), BenchmarkCategory("LookUp long")]
    public int LookUpRawLong() => _longs.LookUp();

    [Benchmark(OperationsPerInvoke = Count), BenchmarkCategory("LookUp long")]
    public int LookUpPeerVogenLong() => _vogenIds.LookUp();

    [Benchmark(OperationsPerInvoke = Count), BenchmarkCategory("LookUp Guid")]
    public int LookUpOursGuid() => _guidIds.LookUp();

    [Benchmark(OperationsPerInvoke = Count, Baseline = true), BenchmarkCategory("LookUp Guid")]
    public int LookUpRawGuid() => _guids.LookUp();

    [Benchmark(OperationsPerInvoke = Count), BenchmarkCategory("Sort long")]
    public void SortOursLong() => _longIds.Sort();

    [Benchmark(OperationsPerInvoke = Count, Baseline = true), BenchmarkCategory("Sort long")]
    public void SortRawLong() => _longs.Sort();

    [Benchmark(OperationsPerInvoke = Count), BenchmarkCategory("Sort long")]
    public void SortPeerVogenLong() => _vogenIds.Sort();

    [Benchmark(OperationsPerInvoke = Count), BenchmarkCategory("Sort Guid")]
    public void SortOursGuid() => _guidIds.Sort();

    [Benchmark(OperationsPerInvoke = Count, Baseline = true), BenchmarkCategory("Sort Guid")]
    public void SortRawGuid() => _guids.Sort();

    [Benchmark(OperationsPerInvoke = Count), BenchmarkCategory("Equality long")]
    public int EqualityOursLong() => _longIds.CountEqual();

    [Benchmark(OperationsPerInvoke = Count, Baseline = true), BenchmarkCategory("Equality long")]
    public int EqualityRawLong() => _longs.CountEqual();

    [Benchmark(OperationsPerInvoke = Count), BenchmarkCategory("Equality long")]
    public int EqualityPeerVogenLong() => _vogenIds.CountEqual();

    [Benchmark(OperationsPerInvoke = Count), BenchmarkCategory("Equality Guid")]
    public int EqualityOursGuid() => _guidIds.CountEqual();

    [Benchmark(OperationsPerInvoke = Count, Baseline = true), BenchmarkCategory("Equality Guid")]
    public int EqualityRawGuid() => _guids.CountEqual();

    private static T[] Draw<T>(Func<Random, T> next)
    {
        var random = new Random(1);
        return [.. Enumerable.Range(0, Count).Select(_ => next(random))];
    }

    private sealed class Keys<T>(T[] keys)
        where T : struct, IEquatable<T>, IComparable<T>
    {
        private readonly Dictionary<T, int> _dictionary = keys.ToDictionary(key => key, _ => 1);
        private readonly T[] _scratch = [.. keys];

        [MethodImpl(MethodImplOptions.NoInlining)]
        public int LookUp()
        {
            var found = 0;
            foreach (var key in keys)
            {
                found += _dictionary[key];
            }

            return found;
        }

        public void Sort()
        {
            keys.CopyTo(_scratch, 0);
            Array.Sort(_scratch);
        }

        [MethodImpl(MethodImplOptions.NoInlining)]
        public int CountEqual()
        {
            var (wanted, equal) = (keys[Count / 2], 0);
            foreach (var key in keys)
            {
                equal += key.Equals(wanted) ? 1 : 0;
            }

            return equal;
        }
    }
}
