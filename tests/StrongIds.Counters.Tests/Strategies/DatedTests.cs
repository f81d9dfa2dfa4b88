using Microsoft.Extensions.Time.Testing;

namespace StrongIds.Counters.Tests;

public sealed partial class DatedTests
{
    private readonly FakeTimeProvider _clock = new(new DateTimeOffset(2013, 1, 31, 23, 0, 0, TimeSpan.Zero));

    [SkippableTheory, MemberData(nameof(Engines.All), MemberType = typeof(Engines))]
    public void The_count_restarts_each_period_and_no_block_crosses_into_the_next(Engine engine)
    {
        using var app = Create<MonthlyId>(engine);
        using var db = app.Open();

        Assert.Equal("1301000001", db.SaveItem<MonthlyId>().ToString());
        Assert.Equal(Range(1301000002, 100), db.Next<MonthlyId>(100));
        _clock.Advance(TimeSpan.FromHours(1));

        Assert.Equal([1302000001, 1302000002], db.Next<MonthlyId>(2));
    }

    [SkippableTheory, MemberData(nameof(Engines.All), MemberType = typeof(Engines))]
    public void A_clock_that_steps_back_into_a_past_period_continues_that_periods_count(Engine engine)
    {
        using var app = Create<MonthlyId>(engine);
        using var db = app.Open();
        db.Next<MonthlyId>(3);
        _clock.Advance(TimeSpan.FromHours(1));
        db.NextId<MonthlyId>();

        _clock.AdjustTime(_clock.GetUtcNow().AddMinutes(-1));
        app.Restart();

        Assert.Equal(1301000004, db.NextId<MonthlyId>().Value);
    }

    [SkippableTheory, MemberData(nameof(Engines.All), MemberType = typeof(Engines))]
    public void Periods_begin_in_the_configured_time_zone(Engine engine)
    {
        _clock.SetUtcNow(new DateTimeOffset(2025, 12, 31, 10, 59, 59, TimeSpan.Zero));
        using var app = new App(engine, Items<InvoiceNumber>);
        var options = app.Database.Options();
        // begin-snippet: strategy-time-zone
        options.UseStrongIds(o => o.TimeZone = TimeZoneInfo.FindSystemTimeZoneById("Pacific/Auckland"));
        // end-snippet
        using var db = app.Open(options.UseStrongIds(o => o.TimeProvider = _clock));

        Assert.Equal("INV-2025-000001", db.SaveItem<InvoiceNumber>().ToString());
        _clock.Advance(TimeSpan.FromSeconds(1));
        var id = db.SaveItem<InvoiceNumber>();

        Assert.Equal(("INV-2026-000001", 2026000001), (id.ToString(), id.Value));
    }

    [SkippableTheory, MemberData(nameof(Engines.All), MemberType = typeof(Engines))]
    public void A_new_periods_row_starts_above_that_periods_stored_ids_only(Engine engine)
    {
        using var app = Create<MonthlyId>(engine);
        Array.ForEach([1212000900, 1301000040, 1305000700], value => app.Database.Execute($"""INSERT INTO "items" ("Id") VALUES ({value})"""));
        using var db = app.Open();

        Assert.Equal(1301000041, db.NextId<MonthlyId>().Value);
    }

    [SkippableTheory, MemberData(nameof(Engines.All), MemberType = typeof(Engines))]
    public void A_count_that_outgrows_its_digits_is_an_error_until_the_next_period(Engine engine)
    {
        using var app = Create<TinyDailyId>(engine);
        using var db = app.Open();

        Assert.Equal(Range(13013101, 99), db.Next<TinyDailyId>(99));
        Assert.Contains("outgrown Digits = 2", Assert.Throws<InvalidOperationException>(() => db.NextId<TinyDailyId>()).Message);
        _clock.Advance(TimeSpan.FromHours(1));
        Assert.Equal("D130201/01", db.NextId<TinyDailyId>().ToString());
    }

    [Theory]
    [InlineData("D130229/01")]
    [InlineData("D131301/01")]
    [InlineData("D130100/01")]
    public void An_impossible_date_does_not_parse(string text) =>
        Assert.Contains("its date is impossible", Assert.Throws<FormatException>(() => TinyDailyId.Parse(text)).Message);

    private App Create<TId>(Engine engine) => new(engine, Items<TId>, options => options.TimeProvider = _clock);

    // begin-snippet: strategy-dated
    [StrongId(Kind.Sequence, Prefix = "{yy}{MM}", Digits = 6)] // 1301000001 in January 2013
    public readonly partial struct MonthlyId;

    [StrongId(Kind.Gapless, Prefix = "INV-{yyyy}-", Digits = 6)] // INV-2026-000001
    public readonly partial struct InvoiceNumber;
    // end-snippet

    [StrongId(Kind.Table, Prefix = "D{yy}{MM}{dd}/", Digits = 2)]
    private readonly partial struct TinyDailyId;
}
