using Microsoft.EntityFrameworkCore;
using StrongIds.Testing;

namespace StrongIds.StressWorker;

/// <summary>Adds and saves synchronously while no thread of the pool can run, and the driver's pool is full.</summary>
internal static class NoFreeThread
{
    public static void Run(Engine engine, string connectionString)
    {
        ModelContext Open() => new(
            new DbContextOptionsBuilder().UseEngine(engine, $"{connectionString};Maximum Pool Size=2").UseStrongIds(),
            Build);
        using ModelContext stuck = Open(), db = Open();
        db.Database.EnsureCreated();
        stuck.Database.BeginTransaction();
        db.Database.BeginTransaction();

        OccupyEveryThread();
        _ = stuck.AddAsync(new Job()).AsTask();

        // Row by row, since Npgsql needs a pool thread for any batch of several statements, EF Core's too.
        var saved = 0;
        for (var round = 0; round < 40; round++)
        {
            db.Add(new Job());
            saved += db.SaveChanges();
            db.Add(new Chore());
            saved += db.SaveChanges();
        }

        Console.WriteLine($"saved {saved}");
        Environment.Exit(0);
    }

    private static void Build(ModelBuilder model)
    {
        model.Entity<Job>();
        model.Entity<Chore>();
    }

    private static void OccupyEveryThread()
    {
        ThreadPool.SetMinThreads(1, 1);
        ThreadPool.SetMaxThreads(Environment.ProcessorCount, Environment.ProcessorCount);
        using var occupied = new CountdownEvent(Environment.ProcessorCount);
        for (var thread = 0; thread < Environment.ProcessorCount; thread++)
        {
            ThreadPool.QueueUserWorkItem(_ =>
            {
                occupied.Signal();
                Thread.Sleep(Timeout.Infinite);
            });
        }

        occupied.Wait();
    }

    internal sealed class Job
    {
        public JobId Id { get; set; }
    }

    internal sealed class Chore
    {
        public ChoreId Id { get; set; }
    }
}

[StrongId(Kind.Sequence)]
internal readonly partial struct JobId;

[StrongId(Kind.Table)]
internal readonly partial struct ChoreId;
