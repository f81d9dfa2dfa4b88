using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Engines;
using Microsoft.EntityFrameworkCore;

namespace StrongIds.Benchmarks.Database;

/// <summary>A million IDs from one counter, shared among more and more threads.</summary>
[Rounds(5, Strategy = RunStrategy.Monitoring, Warmups = 1, Iterations = 1)]
public class ThreadGrowthBenchmarks
{
    private const int Ids = 1_000_000;

    private PostgreSql _server = null!;

    [Params(1, 10, 100)]
    public int Threads { get; set; }

    [GlobalSetup]
    public void SetUp() => _server = new PostgreSql(PostgreSql.Rows<PurchaseId>, usesStrongIds: true);

    [GlobalCleanup]
    public void CleanUp() => _server.Dispose();

    [Benchmark(OperationsPerInvoke = Ids)]
    public void Draw()
    {
        var threads = Enumerable.Range(0, Threads).Select(_ => new Thread(DrawShare)).ToList();
        threads.ForEach(thread => thread.Start());
        threads.ForEach(thread => thread.Join());
    }

    private void DrawShare()
    {
        using var db = _server.Open();
        for (var i = 0; i < Ids / Threads; i++)
        {
            db.NextId<PurchaseId>();
        }
    }
}

/// <summary>The first ID of each of many tenants, which also makes its counter row. Commits do not wait for the disk, or this would take minutes.</summary>
[SimpleJob(RunStrategy.Monitoring, warmupCount: 0, iterationCount: 1)]
public class TenantGrowthBenchmarks
{
    private PostgreSql _server = null!;
    private long _memoryBefore;

    [Params(10_000, 100_000)]
    public int Tenants { get; set; }

    [GlobalSetup]
    public void SetUp()
    {
        _server = new PostgreSql(model => model.Entity<Row<TenantRowId>>().HasKey(row => new { row.Tenant, row.Id }), usesStrongIds: true, fsync: false);
        using var db = _server.Open();
        db.NextId<TenantRowId>(-1);
        _memoryBefore = GC.GetTotalMemory(forceFullCollection: true);
    }

    [GlobalCleanup]
    public void CleanUp()
    {
        Console.WriteLine($"// Memory held: {GC.GetTotalMemory(forceFullCollection: true) - _memoryBefore} bytes");
        _server.Dispose();
    }

    [Benchmark]
    public void FirstIds()
    {
        using var db = _server.Open();
        for (var tenant = 1; tenant <= Tenants; tenant++)
        {
            db.NextId<TenantRowId>(tenant);
        }
    }
}
