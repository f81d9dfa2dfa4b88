using System.Data.SqlTypes;
using CsCheck;
using Microsoft.Extensions.Time.Testing;

namespace StrongIds.Kinds.Tests.Making;

public abstract class TimeOrderedTests<TId>(Func<TId> make, Func<TId, DateTimeOffset> timestampOf, string pattern) : EveryKindTests<TId>(make, pattern)
    where TId : struct, IStrongId<TId>
{
    private static readonly DateTimeOffset Noon = new(2026, 3, 1, 12, 0, 0, TimeSpan.Zero);

    [Fact]
    public void An_ID_is_above_every_ID_that_any_thread_finished_making_before_it()
    {
        object latest = Make();
        var made = Threads.Run(4, () =>
        {
            var ids = new TId[25_000];
            for (var i = 0; i < ids.Length; i++)
            {
                var seen = (TId)Volatile.Read(ref latest);
                ids[i] = Make();
                Assert.True(ids[i].CompareTo(seen) > 0);
                Volatile.Write(ref latest, ids[i]);
            }

            return ids;
        });

        Assert.Equal(100_000, made.SelectMany(ids => ids).Distinct().Count());
    }

    [Fact]
    public void IDs_also_rise_as_they_are_sorted_outside_the_process() => AssertRising(MakeMany(20_000));

    // A loaded machine can delay any one sample, but a stale clock would delay them all.
    [Fact]
    public void The_timestamp_follows_the_clock()
    {
        var lags = Enumerable.Range(0, 5).Select(_ =>
        {
            Thread.Sleep(25);
            var before = DateTimeOffset.UtcNow;
            var timestamp = timestampOf(Make());
            Assert.True(timestamp <= DateTimeOffset.UtcNow.AddMilliseconds(1));
            return before - timestamp;
        }).ToArray();

        Assert.True(lags.Order().ElementAt(2) <= TimeSpan.FromMilliseconds(20));
    }

    [Fact]
    public void A_scope_takes_the_time_from_its_provider()
    {
        var clock = new FakeTimeProvider(Noon);
        using var scope = new RepeatableIds(timeProvider: clock);

        Assert.Equal(Noon, timestampOf(Make()));
        clock.Advance(TimeSpan.FromDays(1));
        Assert.Equal(Noon.AddDays(1), timestampOf(Make()));
    }

    [Fact]
    public void A_full_counter_carries_into_the_time()
    {
        using var scope = new RepeatableIds(timeProvider: new FakeTimeProvider(Noon));

        var ids = MakeMany(270_000);

        AssertRising(ids);
        Assert.True(timestampOf(ids[^1]) > Noon);
    }

    [Fact]
    public void Order_survives_a_clock_that_steps_back()
    {
        var clock = new FakeTimeProvider(Noon);
        using var scope = new RepeatableIds(timeProvider: clock);

        var before = MakeMany(10);
        clock.AdjustTime(Noon.AddHours(-1));
        var during = MakeMany(10);
        clock.AdjustTime(Noon.AddHours(1));

        AssertRising([.. before, .. during, Make()]);
        Assert.Equal(Noon, timestampOf(during[^1]));
    }

    protected virtual int CompareOutside(TId left, TId right) => string.CompareOrdinal(left.ToString(), right.ToString());

    private void AssertRising(TId[] ids) =>
        Assert.DoesNotContain(ids.Zip(ids.Skip(1)), pair => pair.First.CompareTo(pair.Second) >= 0 || CompareOutside(pair.First, pair.Second) >= 0);
}

public class UuidV7Tests() : TimeOrderedTests<EventId>(
    EventId.New, id => id.Timestamp, "[0-9a-f]{8}-[0-9a-f]{4}-7[0-9a-f]{3}-[89ab][0-9a-f]{3}-[0-9a-f]{12}");

public class UuidSqlServerTests() : TimeOrderedTests<RowId>(
    RowId.New, id => id.Timestamp, "[0-9a-f]{8}-[0-9a-f]{4}-8[0-9a-f]{3}-[89ab][0-9a-f]{3}-[0-9a-f]{12}")
{
    [Fact]
    public void Any_two_values_compare_as_SqlGuid_does() => Gen.Select(Seeded.Guids, Gen.Select(Gen.Int[0, 15], Gen.Byte).Array[0, 3]).ForAll(sample =>
    {
        // The two differ in few bytes, so that the rank of every byte is tried.
        var (left, bytes) = (sample.Item1, sample.Item1.ToByteArray());
        Array.ForEach(sample.Item2, change => bytes[change.Item1] = change.Item2);
        var right = new Guid(bytes);

        Assert.Equal(Math.Sign(new SqlGuid(left).CompareTo(right)), Math.Sign(RowId.From(left).CompareTo(RowId.From(right))));
    });

    protected override int CompareOutside(RowId left, RowId right) => new SqlGuid(left.Value).CompareTo(right.Value);
}

public class UlidTests() : TimeOrderedTests<TraceId>(TraceId.New, id => id.Timestamp, "[0-7][0-9A-HJKMNP-TV-Z]{25}");

public class TypeIdTests() : TimeOrderedTests<UserId>(UserId.New, id => id.Timestamp, "user_[0-7][0-9a-hjkmnp-tv-z]{25}");

public class SnowflakeTests() : TimeOrderedTests<MessageId>(MessageId.New, id => id.Timestamp, "[0-9]{18,19}");

public class PrefixedUuidV7Tests() : EveryKindTests<PrefixedV7Id>(PrefixedV7Id.New, "é[-0-9a-f]{36}");

public class PrefixedUuidSqlServerTests() : EveryKindTests<PrefixedRowId>(PrefixedRowId.New, "R[-0-9a-f]{36}");

public class PrefixedUlidTests() : EveryKindTests<PrefixedUlidId>(PrefixedUlidId.New, "LONGER-THAN-A-VECTOR-[0-9A-Z]{26}");

public class PrefixedSnowflakeTests() : EveryKindTests<PrefixedSnowflakeId>(PrefixedSnowflakeId.New, "SF[0-9]{18,19}");
