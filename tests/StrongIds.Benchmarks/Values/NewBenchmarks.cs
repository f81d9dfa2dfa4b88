using System.Runtime.InteropServices;
using System.Security.Cryptography;
using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Engines;

namespace StrongIds.Benchmarks.Values;

/// <summary>One new time-ordered ID. The limits are its three unavoidable parts, and the wall clock that it avoids.</summary>
[MemoryDiagnoser(displayGenColumns: false)]
[Rounds(25)]
public class NewOrderedBenchmarks
{
    private const int Words = 4096;

    private readonly ulong[] _words = new ulong[Words];
    private long _counter;

    [Benchmark]
    public UuidV7Id OursUuidV7() => UuidV7Id.New();

    [Benchmark]
    public UlidId OursUlid() => UlidId.New();

    [Benchmark]
    public UserId OursTypeId() => UserId.New();

    [Benchmark]
    public SqlServerId OursUuidSqlServer() => SqlServerId.New();

    [Benchmark(Baseline = true)]
    public Ulid PeerUlid() => Ulid.NewUlid();

    [Benchmark]
    public MassTransit.NewId PeerNewId() => MassTransit.NewId.Next();

    [Benchmark]
    public Guid PeerUuidNext() => UUIDNext.Uuid.NewSequential();

    [Benchmark]
    public Guid PeerCreateVersion7() => Guid.CreateVersion7();

    [Benchmark]
    public DateTime LimitWallClock() => DateTime.UtcNow;

    [Benchmark]
    public long LimitTickCount() => Environment.TickCount64;

    [Benchmark]
    public long LimitAtomicIncrement() => Interlocked.Increment(ref _counter);

    [Benchmark(OperationsPerInvoke = Words)]
    public void LimitSecureRandomWord() => RandomNumberGenerator.Fill(MemoryMarshal.AsBytes(_words.AsSpan()));
}

/// <summary>One new ID with no time in it.</summary>
[MemoryDiagnoser(displayGenColumns: false)]
[Rounds(25)]
public class NewRandomBenchmarks
{
    private const int Uuids = 2048;

    private readonly byte[] _bytes = new byte[Uuids * 16];

    [Benchmark]
    public UuidId OursUuid() => UuidId.New();

    [Benchmark]
    public RandomId OursRandom() => RandomId.New();

    [Benchmark(Baseline = true)]
    public Guid PeerNewGuid() => Guid.NewGuid();

    [Benchmark(OperationsPerInvoke = Uuids)]
    public void LimitSixteenSecureBytes() => RandomNumberGenerator.Fill(_bytes);
}

/// <summary>Elapsed time for each ID while two threads make them. Of the peers, Ulid and CreateVersion7 keep no order within a millisecond.</summary>
[Rounds(25, Strategy = RunStrategy.Monitoring, Warmups = 0, Iterations = 2)]
public class NewOnTwoThreadsBenchmarks
{
    private const int Total = 1_000_000;

    private static long _counter;

    [Benchmark(OperationsPerInvoke = Total)]
    public void OursUuidV7() => OnTwoThreads(static () => UuidV7Id.New());

    [Benchmark(OperationsPerInvoke = Total)]
    public void OursUlid() => OnTwoThreads(static () => UlidId.New());

    [Benchmark(OperationsPerInvoke = Total)]
    public void OursTypeId() => OnTwoThreads(static () => UserId.New());

    [Benchmark(OperationsPerInvoke = Total, Baseline = true)]
    public void PeerUlid() => OnTwoThreads(static () => Ulid.NewUlid());

    [Benchmark(OperationsPerInvoke = Total)]
    public void PeerNewId() => OnTwoThreads(static () => MassTransit.NewId.Next());

    [Benchmark(OperationsPerInvoke = Total)]
    public void PeerUuidNext() => OnTwoThreads(static () => UUIDNext.Uuid.NewSequential());

    [Benchmark(OperationsPerInvoke = Total)]
    public void PeerCreateVersion7() => OnTwoThreads(static () => Guid.CreateVersion7());

    [Benchmark(OperationsPerInvoke = Total)]
    public void LimitSharedAtomicIncrement() => OnTwoThreads(static () => Interlocked.Increment(ref _counter));

    // The least that an ID with a time and an order across threads must do. With work between increments, the word changes core more often.
    [Benchmark(OperationsPerInvoke = Total)]
    public void LimitTickAndSharedIncrement() => OnTwoThreads(static () => Environment.TickCount64 + Interlocked.Increment(ref _counter));

    private static void OnTwoThreads<T>(Func<T> make)
    {
        void Half()
        {
            for (var i = 0; i < Total / 2; i++)
            {
                make();
            }
        }

        var other = new Thread(Half);
        other.Start();
        Half();
        other.Join();
    }
}

/// <summary>Snowflakes at full rate. The layout allows one every 244.14 ns.</summary>
[Rounds(5, Strategy = RunStrategy.Monitoring)]
public class SnowflakeBenchmarks
{
    private const int Milliseconds = 100;
    private const int Total = Milliseconds * 4096;

    [GlobalSetup]
    public void FixNode() => SnowflakeNode.Use(1);

    [Benchmark(OperationsPerInvoke = Total)]
    public void Ours()
    {
        for (var i = 0; i < Total; i++)
        {
            SnowflakeId.New();
        }
    }

    [Benchmark(OperationsPerInvoke = Total, Baseline = true)]
    public void LimitLayout()
    {
        var end = DateTimeOffset.UtcNow.ToUnixTimeMilliseconds() + Milliseconds;
        while (DateTimeOffset.UtcNow.ToUnixTimeMilliseconds() < end)
        {
        }
    }
}
