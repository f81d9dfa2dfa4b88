using Microsoft.Extensions.Logging;

namespace StrongIds.Counters.Tests;

public sealed class RewindTests
{
    [SkippableTheory, MemberData(nameof(Engines.All), MemberType = typeof(Engines))]
    public void Emptying_every_table_brings_no_number_back_and_is_logged(Engine engine)
    {
        using var app = new App(engine, Items<TicketId>);
        using var warnings = new Warnings();
        using var db = app.Open(app.Database.Options().UseLoggerFactory(warnings));
        var before = Enumerable.Range(0, 17).Select(_ => db.SaveItem<TicketId>().Value).ToList();

        app.Database.Execute("""DELETE FROM "items" """);
        app.Database.Execute("""DELETE FROM "strong_id_counters" """);

        AssertDistinct([.. before, .. db.Next<TicketId>(20)]);
        Assert.Contains("ticket_id_seq of TicketId has gone back", Assert.Single(warnings.Messages));
    }

    [SkippableTheory, MemberData(nameof(Engines.LocalServersWithSequences), MemberType = typeof(Engines))]
    public async Task A_restarted_sequence_is_caught_up_with_no_more_rights_than_a_draw_needs(Engine engine)
    {
        using var app = Account.NewApp(engine, model =>
        {
            Items<OrderId>(model);
            model.Entity<Item<ParcelId>>().ToTable("parcels");
        });
        string[] grants = engine == Engine.PostgreSql
            ? ["USAGE ON order_id_seq, parcel_id_seq"]
            : ["SELECT, INSERT ON order_id_seq", "SELECT, INSERT ON parcel_id_seq", "SELECT, INSERT, UPDATE ON strong_id_counters"];
        using var db = new Account(app, grants).Open();
        using var log = new DrawLog();
        await db.NextIdsAsync<OrderId>(70_000);
        await db.NextIdsAsync<ParcelId>(299);

        app.Database.Execute("ALTER SEQUENCE order_id_seq RESTART; ALTER SEQUENCE parcel_id_seq RESTART");
        using var transaction = db.Database.BeginTransaction();

        Assert.Equal((70_001, 300), (db.NextId<OrderId>().Value, db.NextId<ParcelId>().Value));
        Assert.Equal(2, log.Rewinds);
    }

    [SkippableTheory, MemberData(nameof(Engines.Main), MemberType = typeof(Engines))]
    public async Task Advancing_after_a_restore_does_not_forget_what_was_issued(Engine engine)
    {
        using var app = new App(engine, Items<TableTensId>);
        using var db = app.Open();
        db.SaveItem<TableTensId>();
        db.Next<TableTensId>(25);

        app.Database.Execute("UPDATE strong_id_counters SET last_used = 10");
        await db.Database.AdvanceStrongIdsAsync();

        Assert.Equal(31, app.Source().NextId<TableTensId>().Value);
        Assert.Equal([40], app.Database.Query<long>("SELECT last_used FROM strong_id_counters"));
    }

    [SkippableTheory, MemberData(nameof(Engines.Main), MemberType = typeof(Engines))]
    public async Task A_database_that_EF_Core_makes_anew_starts_anew_with_no_warning(Engine engine)
    {
        using var app = new App(engine, Items<TicketId>);
        using var db = app.Open();
        using var log = new DrawLog();
        db.Next<TicketId>(20);

        // begin-snippet: reset-test-database
        await db.Database.EnsureDeletedAsync();
        await db.Database.EnsureCreatedAsync(); // or MigrateAsync
        // end-snippet

        Assert.Equal((1, 0), (db.NextId<TicketId>().Value, log.Rewinds));
    }

    [SkippableFact]
    public void A_sequence_that_counts_down_is_an_error_and_no_endless_chase()
    {
        using var app = new App(Engine.PostgreSql, Items<OrderId>);
        app.Database.Execute("ALTER SEQUENCE order_id_seq INCREMENT -1 RESTART 500");
        using var db = app.Open();
        db.NextId<OrderId>();

        Assert.Contains("Make it a counter that rises", Assert.Throws<InvalidOperationException>(() => db.NextId<OrderId>()).Message);
    }

    [Fact]
    public void Draws_side_by_side_may_end_in_any_order_but_not_overlap()
    {
        var mark = new HighWaterMark();
        using HighWaterMark.Watch late = mark.Begin(), early = mark.Begin(), between = mark.Begin(), twin = mark.Begin();

        Assert.True(late.TryAccept(new(11, 13, [11, 13]), isLasting: true));
        Assert.True(early.TryAccept(new(1, 10), isLasting: true));
        Assert.True(between.TryAccept(new(12, 14, [12, 14]), isLasting: true));
        Assert.False(twin.TryAccept(new(10, 10), isLasting: true));
    }

    private sealed class Warnings : ILoggerFactory, ILogger
    {
        public List<string> Messages { get; } = [];

        public ILogger CreateLogger(string categoryName) =>
            categoryName == "StrongIds" ? this : Microsoft.Extensions.Logging.Abstractions.NullLogger.Instance;

        public void Log<TState>(LogLevel level, EventId id, TState state, Exception? error, Func<TState, Exception?, string> format) =>
            Messages.Add(format(state, error));

        public bool IsEnabled(LogLevel logLevel) => logLevel == LogLevel.Warning;

        public IDisposable? BeginScope<TState>(TState state)
            where TState : notnull => null;

        public void AddProvider(ILoggerProvider provider) => throw new NotSupportedException();

        public void Dispose() => Messages.Clear();
    }
}
