using Microsoft.Extensions.Time.Testing;

namespace StrongIds.Kinds.Tests.Making;

public class RepeatableIdsTests
{
    [Fact]
    public void The_values_of_a_seed_never_change()
    {
        // begin-snippet: repeatable-ids
        var clock = new FakeTimeProvider(new DateTimeOffset(2026, 3, 1, 12, 0, 0, TimeSpan.Zero));
        using var scope = new RepeatableIds(seed: 1, clock);

        Assert.Equal("user_01kjmma2g0ej49bfqbhpgpb3qc", UserId.New().ToString());
        Assert.Equal(clock.GetUtcNow(), EventId.New().Timestamp);
        // end-snippet
        Assert.Equal(
            "71bb54d8-d101-45b9-b0d3-42ffe40540a0 85e7bb0f-1227-8575-9221-019ca9450a00 01KJMMA2G0EJ49HJT3BJ778RB7 418739178700800000 INV1VKCN0WEWEXEYZ2Z",
            $"{SessionId.New()} {RowId.New()} {TraceId.New()} {MessageId.New()} {InviteId.New()}");
    }

    [Fact]
    public void Another_seed_gives_other_values() => Assert.NotEqual(FirstOf(1), FirstOf(2));

    [Fact]
    public async Task Parallel_scopes_keep_their_own_values_across_awaits()
    {
        static async Task<string> RunAsync(int seed)
        {
            using var scope = new RepeatableIds(seed);
            var ids = new List<string>();
            for (var i = 0; i < 100; i++)
            {
                ids.Add(await Task.Run(() => $"{EventId.New()} {MessageId.New()} {InviteId.New()}"));
            }

            return string.Join(' ', ids);
        }

        string[] alone = [await RunAsync(0), await RunAsync(1)];
        var together = await Task.WhenAll(Enumerable.Range(0, 8).Select(i => Task.Run(() => RunAsync(i % 2))));

        Assert.All(together, (ids, i) => Assert.Equal(alone[i % 2], ids));
    }

    [Fact]
    public async Task Work_started_outside_a_scope_does_not_see_it()
    {
        var opened = new TaskCompletionSource();
        var outside = Task.Run(async () =>
        {
            await opened.Task;
            return MessageId.New();
        });

        using var scope = new RepeatableIds();
        opened.SetResult();

        Assert.Equal(ProcessNode.Number, (await outside).Node);
        Assert.Equal(0, MessageId.New().Node);
    }

    [Fact]
    public async Task A_task_that_outlives_its_scope_gets_real_IDs()
    {
        var closed = new TaskCompletionSource();
        Task<MessageId> late;
        using (new RepeatableIds())
        {
            late = closed.Task.ContinueWith(_ => MessageId.New(), TaskScheduler.Default);
        }

        using var unrelated = new RepeatableIds();
        closed.SetResult();

        Assert.Equal(ProcessNode.Number, (await late).Node);
    }

    [Fact]
    public void An_inner_scope_hands_back_to_the_outer_even_when_disposed_twice()
    {
        var expected = FirstOf(1);
        using var outer = new RepeatableIds(1);
        var inner = new RepeatableIds(2);
        SessionId.New();
        inner.Dispose();
        inner.Dispose();

        Assert.Equal(expected, SessionId.New());
    }

    [Fact]
    public void Threads_that_share_a_scope_get_distinct_IDs()
    {
        using var scope = new RepeatableIds();

        var made = Threads.Run(4, () => Enumerable.Range(0, 5000).Select(_ => (Uuid: SessionId.New(), Snowflake: MessageId.New())).ToArray()).SelectMany(ids => ids).ToArray();

        Assert.Equal(20_000, made.DistinctBy(ids => ids.Uuid).Count());
        Assert.Equal(20_000, made.DistinctBy(ids => ids.Snowflake).Count());
    }

    [Theory]
    [InlineData(1969)]
    [InlineData(9999)]
    public void A_clock_that_no_ID_can_hold_is_an_error(int year)
    {
        using var scope = new RepeatableIds(timeProvider: new ScriptedClock(new DateTimeOffset(year, 1, 1, 0, 0, 0, TimeSpan.Zero).ToUnixTimeMilliseconds()));

        Assert.Contains("Correct the clock", Assert.Throws<InvalidOperationException>(() => EventId.New()).Message);
        Assert.Contains("Correct the clock", Assert.Throws<InvalidOperationException>(() => MessageId.New()).Message);
    }

    private static SessionId FirstOf(int seed)
    {
        using var scope = new RepeatableIds(seed);
        return SessionId.New();
    }
}
