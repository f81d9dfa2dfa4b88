using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Engines;
using Microsoft.EntityFrameworkCore;

namespace StrongIds.Benchmarks.Database;

/// <summary>Add and SaveChanges of 10,000 rows into an empty table on PostgreSQL.</summary>
[Rounds(30, Strategy = RunStrategy.Monitoring, Warmups = 0, Iterations = 3, StartsFromEmptyHeap = false)]
[MemoryDiagnoser(displayGenColumns: false)]
public class SaveBenchmarks
{
    private const int Rows = 10_000;

    private PostgreSql _server = null!;

    [GlobalSetup(Targets = [nameof(Ours), nameof(OursAssignedBeforehand)])]
    public void SetUpOurs() => _server = PostgreSql.Kept("save IDs", () => new(PostgreSql.Rows<PurchaseId>, usesStrongIds: true));

    [GlobalSetup(Target = nameof(LimitAssignedBeforehand))]
    public void SetUpAssigned() => _server = PostgreSql.Kept(
        "save assigned", () => new(model => model.Entity<Row<long>>().ToTable("rows").Property(row => row.Id).ValueGeneratedNever(), usesStrongIds: false));

    [GlobalSetup(Target = nameof(PeerUseHiLo))]
    public void SetUpHiLo() => _server = PostgreSql.Kept("save hi/lo", () => new(PostgreSql.RowsWithHiLo(10), usesStrongIds: false));

    [GlobalSetup(Target = nameof(PeerIdentity))]
    public void SetUpIdentity() => _server = PostgreSql.Kept("save identity", () => new(PostgreSql.Rows<long>, usesStrongIds: false));

    [IterationSetup]
    public void EmptyTheTable() => _server.Database.Execute("TRUNCATE rows");

    [Benchmark]
    public int Ours() => Save<PurchaseId>(static _ => default);

    /// <summary>Tells the cost of the typed key from that of issuing it.</summary>
    [Benchmark]
    public int OursAssignedBeforehand() => Save(static number => new PurchaseId(number));

    [Benchmark(Baseline = true)]
    public int LimitAssignedBeforehand() => Save(static number => number);

    [Benchmark]
    public int PeerUseHiLo() => Save<long>(static _ => default);

    [Benchmark]
    public int PeerIdentity() => Save<long>(static _ => default);

    private int Save<TId>(Func<long, TId> key)
        where TId : struct
    {
        using var db = _server.Open();
        for (var number = 1; number <= Rows; number++)
        {
            db.Add(new Row<TId> { Id = key(number) });
        }

        return db.SaveChanges();
    }
}

/// <summary>Reading 10,000 rows from PostgreSQL.</summary>
[Rounds(50, Strategy = RunStrategy.Monitoring, Warmups = 2, Iterations = 5)]
[MemoryDiagnoser(displayGenColumns: false)]
public class ReadBenchmarks
{
    private PostgreSql _server = null!;

    [Params(QueryTrackingBehavior.NoTracking, QueryTrackingBehavior.TrackAll)]
    public QueryTrackingBehavior Tracking { get; set; }

    [GlobalSetup(Target = nameof(Ours))]
    public void SetUpOurs() => _server = PostgreSql.Kept("read IDs", () => Fill(new(PostgreSql.Rows<PurchaseId>, usesStrongIds: true)));

    [GlobalSetup(Target = nameof(LimitPrimitive))]
    public void SetUpPrimitive() => _server = PostgreSql.Kept("read longs", () => Fill(new(PostgreSql.Rows<long>, usesStrongIds: false)));

    [Benchmark]
    public int Ours() => Read<PurchaseId>();

    [Benchmark(Baseline = true)]
    public int LimitPrimitive() => Read<long>();

    private static PostgreSql Fill(PostgreSql server)
    {
        server.Database.Execute("""INSERT INTO rows ("Id", "Tenant", "Note") SELECT n, 1, 'a short note' FROM generate_series(1, 10000) n""");
        return server;
    }

    private int Read<TId>()
        where TId : struct
    {
        using var db = _server.Open();
        return db.Set<Row<TId>>().AsTracking(Tracking).ToList().Count;
    }
}
