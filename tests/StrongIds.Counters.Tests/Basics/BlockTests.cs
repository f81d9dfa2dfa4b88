using System.Diagnostics;
using Microsoft.Extensions.Time.Testing;
using Xunit.Abstractions;

namespace StrongIds.Counters.Tests;

public sealed class BlockTests(ITestOutputHelper output)
{
    private readonly FakeTimeProvider _clock = new();

    [SkippableTheory, MemberData(nameof(Engines.All), MemberType = typeof(Engines))]
    public void A_process_that_draws_sixteen_ids_wastes_none(Engine engine)
    {
        using var app = new App(engine, Items<OrderId>);
        using var db = app.Open();

        var first = db.Next<OrderId>(16);
        app.Restart();

        Assert.Equal(Range(1, 19), first.Concat(db.Next<OrderId>(3)));
    }

    [SkippableTheory, MemberData(nameof(Engines.All), MemberType = typeof(Engines))]
    public void A_hundred_thousand_ids_take_at_most_150_round_trips(Engine engine)
    {
        using var app = new App(engine, Items<OrderId>, options => options.TimeProvider = _clock);
        using var db = app.Open();
        using var log = new DrawLog();

        Assert.Equal(Range(1, 100_000), db.Next<OrderId>(100_000));

        output.WriteLine($"{log.RoundTrips} round trips");
        Assert.InRange(log.RoundTrips, 98, 150);
        Assert.Equal([.. Enumerable.Repeat(1.0, 16), 2, 4, 8, 16, 32, 64, 128, 256, 512, 1024, 1024], log.BlockSizes[..27]);
        Assert.Equal(log.RoundTrips, log.Waits.Count(seconds => seconds > 0));
        Assert.Equal(["order_id_seq"], log.Counters);
    }

    [SkippableFact]
    public void The_round_trips_that_the_metrics_report_are_the_draws_that_the_driver_sends()
    {
        using var app = new App(Engine.PostgreSql, Items<OrderId>);
        using var db = app.Open();
        using var log = new DrawLog();
        using var parent = new Activity("draws").Start();
        var commands = 0;
        using var listener = new ActivityListener
        {
            ShouldListenTo = source => source.Name == "Npgsql",
            Sample = (ref _) => ActivitySamplingResult.AllData,
            ActivityStopped = activity => commands += activity.Parent == parent && IsDraw(activity) ? 1 : 0,
        };
        ActivitySource.AddActivityListener(listener);

        db.Next<OrderId>(5000);

        Assert.NotEqual(0, commands);
        Assert.Equal(commands, log.RoundTrips);

        static bool IsDraw(Activity command) =>
            command.GetTagItem("db.query.text") is string sql && sql.Contains("nextval");
    }

    [Fact]
    public void Blocks_shrink_when_the_load_ends()
    {
        using var app = new App(Engine.Sqlite, Items<OrderId>, options => options.TimeProvider = _clock);
        using var db = app.Open();
        using var log = new DrawLog();
        db.Next<OrderId>(3000);
        Assert.Equal(1024, log.BlockSizes[^1]);

        for (var i = 0; i < 1100; i++)
        {
            _clock.Advance(TimeSpan.FromSeconds(5));
            db.NextId<OrderId>();
        }

        Assert.Equal(1, log.BlockSizes[^1]);
    }

    [SkippableTheory, MemberData(nameof(Engines.All), MemberType = typeof(Engines))]
    public async Task BlockSize_fixes_what_a_round_trip_takes(Engine engine)
    {
        using var app = new App(engine, Items<TensId>);
        using var db = app.Open();
        using var log = new DrawLog();

        db.Next<TensId>(11);
        await db.NextIdsAsync<TensId>(25);
        app.Restart();

        Assert.Equal(41, db.NextId<TensId>().Value);
        Assert.Equal([10, 10, 20, 10], log.BlockSizes);
    }

    [SkippableTheory, MemberData(nameof(Engines.All), MemberType = typeof(Engines))]
    public async Task Racing_threads_get_distinct_ids(Engine engine)
    {
        using var app = new App(engine, Items<OrderId>);

        var ids = await Race(8, _ =>
        {
            using var db = app.Open();
            return db.Next<OrderId>(5000);
        });

        AssertDistinct(ids);
    }

    [SkippableTheory, MemberData(nameof(Engines.Main), MemberType = typeof(Engines))]
    public void A_draw_from_a_held_block_allocates_nothing(Engine engine)
    {
        using var app = new App(engine, model =>
        {
            Items<OrderId>(model);
            Clients(model);
        }, options => options.TimeProvider = _clock);
        using var db = app.Open();
        var source = app.Source(new StrongIdOptions { TimeProvider = _clock });

        Assert.Equal(0, AllocatedByHeldDraws(() => db.NextId<OrderId>()));
        Assert.Equal(0, AllocatedByHeldDraws(() => db.NextId<ClientId>("acme")));
        app.Restart();
        Assert.Equal(0, AllocatedByHeldDraws(() => source.NextId<OrderId>()));
    }

    [SkippableFact]
    public async Task A_draw_never_waits_on_another_counter()
    {
        using var app = new App(Engine.PostgreSql, model =>
        {
            model.Entity<Item<TicketId>>().ToTable("tickets");
            Items<TableTensId>(model);
        });
        using var stalled = app.Open();
        using var free = app.Open();
        stalled.NextId<TicketId>();
        using var locker = app.Open();
        using var transaction = locker.Database.BeginTransaction();
        locker.Database.ExecuteSqlRaw("UPDATE strong_id_counters SET last_used = last_used WHERE name = 'ticket_id_seq'");

        var waiting = stalled.NextIdAsync<TicketId>().AsTask();
        Assert.Equal(Range(1, 25), free.Next<TableTensId>(25));

        Assert.False(waiting.IsCompleted);
        transaction.Commit();
        Assert.Equal(2, (await waiting).Value);
    }

    // The first 1,038 draws use up the blocks below 1,024, so the next opens a full one.
    private static long AllocatedByHeldDraws(Action draw)
    {
        long AllocatedBy(int draws)
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            for (var i = 0; i < draws; i++)
            {
                draw();
            }

            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        AllocatedBy(1100);
        var allocated = AllocatedBy(500);

        // Npgsql's State boxes an enum until the JIT compiler has come round to optimizing it.
        for (var attempt = 0; allocated > 0 && attempt < 300; attempt++)
        {
            Thread.Sleep(100);
            AllocatedBy(BlockSizer.Largest - 500);
            allocated = AllocatedBy(500);
        }

        return allocated;
    }
}
