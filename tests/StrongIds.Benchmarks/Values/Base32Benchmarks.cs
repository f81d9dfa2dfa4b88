using System.Text;
using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Configs;

namespace StrongIds.Benchmarks.Values;

/// <summary>The text of one ULID or TypeID, from a pool of 256. Copying the finished text is the limit in both directions.</summary>
[MemoryDiagnoser(displayGenColumns: false), GroupBenchmarksBy(BenchmarkLogicalGroupRule.ByCategory), CategoriesColumn]
[Rounds(25)]
public class Base32Benchmarks
{
    private readonly Sample[] _samples = [.. Enumerable.Range(0, 256).Select(_ => new Sample(UlidId.New(), UserId.New()))];
    private readonly char[] _characters = new char[64];
    private readonly byte[] _bytes = new byte[64];
    private byte _index;

    private Sample Next => _samples[_index++];

    [Benchmark, BenchmarkCategory("Parse UTF-16")]
    public UlidId ParseOursUlidUtf16() => UlidId.TryParse(Next.UlidText.AsSpan(), out var id) ? id : throw new FormatException();

    [Benchmark, BenchmarkCategory("Parse UTF-16")]
    public UserId ParseOursTypeIdUtf16() => UserId.TryParse(Next.TypeIdText.AsSpan(), out var id) ? id : throw new FormatException();

    [Benchmark, BenchmarkCategory("Parse UTF-16")]
    public Guid ParseRawGuidUtf16() => Guid.TryParse(Next.GuidText.AsSpan(), out var id) ? id : throw new FormatException();

    [Benchmark(Baseline = true), BenchmarkCategory("Parse UTF-16")]
    public Ulid ParsePeerUlidUtf16() => Ulid.TryParse(Next.UlidText.AsSpan(), out var id) ? id : throw new FormatException();

    [Benchmark, BenchmarkCategory("Format UTF-16")]
    public bool FormatOursUlidUtf16() => Next.OurUlid.TryFormat(_characters, out _);

    [Benchmark, BenchmarkCategory("Format UTF-16")]
    public bool FormatOursTypeIdUtf16() => Next.OurTypeId.TryFormat(_characters, out _);

    [Benchmark, BenchmarkCategory("Format UTF-16")]
    public bool FormatRawGuidUtf16() => Next.OurUlid.Value.TryFormat(_characters, out _);

    [Benchmark(Baseline = true), BenchmarkCategory("Format UTF-16")]
    public bool FormatPeerUlidUtf16() => Next.PeerUlid.TryFormat(_characters, out _, default, null);

    [Benchmark, BenchmarkCategory("Format UTF-16")]
    public bool FormatLimitCopyUtf16() => Next.UlidText.AsSpan().TryCopyTo(_characters);

    [Benchmark, BenchmarkCategory("Parse UTF-8")]
    public UlidId ParseOursUlidUtf8() => UlidId.TryParse(Next.UlidUtf8.AsSpan(), out var id) ? id : throw new FormatException();

    [Benchmark, BenchmarkCategory("Parse UTF-8")]
    public UserId ParseOursTypeIdUtf8() => UserId.TryParse(Next.TypeIdUtf8.AsSpan(), out var id) ? id : throw new FormatException();

    [Benchmark, BenchmarkCategory("Parse UTF-8")]
    public Guid ParseRawGuidUtf8() => Guid.TryParse(Next.GuidUtf8.AsSpan(), out var id) ? id : throw new FormatException();

    [Benchmark(Baseline = true), BenchmarkCategory("Parse UTF-8")]
    public Ulid ParsePeerUlidUtf8() => Ulid.TryParse(Next.UlidUtf8.AsSpan(), out var id) ? id : throw new FormatException();

    [Benchmark, BenchmarkCategory("Format UTF-8")]
    public bool FormatOursUlidUtf8() => Next.OurUlid.TryFormat(_bytes, out _);

    [Benchmark, BenchmarkCategory("Format UTF-8")]
    public bool FormatOursTypeIdUtf8() => Next.OurTypeId.TryFormat(_bytes, out _);

    [Benchmark, BenchmarkCategory("Format UTF-8")]
    public bool FormatRawGuidUtf8() => Next.OurUlid.Value.TryFormat(_bytes, out _);

    [Benchmark(Baseline = true), BenchmarkCategory("Format UTF-8")]
    public bool FormatPeerUlidUtf8() => Next.PeerUlid.TryFormat(_bytes, out _, default, null);

    [Benchmark, BenchmarkCategory("Format UTF-8")]
    public bool FormatLimitCopyUtf8() => Next.UlidUtf8.AsSpan().TryCopyTo(_bytes);

    private sealed record Sample(UlidId OurUlid, UserId OurTypeId)
    {
        public Ulid PeerUlid { get; } = new(OurUlid.Value);

        public string UlidText { get; } = OurUlid.ToString();

        public string TypeIdText { get; } = OurTypeId.ToString();

        public string GuidText { get; } = OurUlid.Value.ToString();

        public byte[] GuidUtf8 { get; } = Encoding.UTF8.GetBytes(OurUlid.Value.ToString());

        public byte[] UlidUtf8 { get; } = Encoding.UTF8.GetBytes(OurUlid.ToString());

        public byte[] TypeIdUtf8 { get; } = Encoding.UTF8.GetBytes(OurTypeId.ToString());
    }
}
