using Microsoft.EntityFrameworkCore;
using StrongIds.LeaseWorker;
using StrongIds.Testing;

namespace StrongIds.Kinds.Tests.Leases;

/// <summary>Real processes lease from a real server. Most tests allow one node, so that every process must use the same.</summary>
public abstract class FleetTests(Engine engine) : IDisposable
{
    private const string RunOut = "PostId cannot be issued: the lease on snowflake node 0 has run out";
    private const string NoneFree = "No snowflake node from 0 to 0 is free";

    private readonly List<Worker> _workers = [];
    private LocalServer? _ownServer;
    private TestDatabase? _database;

    private TestDatabase Database => _database ??= new TestDatabase(engine, _ownServer);

    private WorkerSettings OneNode => new(engine, Database.ConnectionString) { LastNode = 0 };

    // Only for a process whose lease is meant to run out, since a loaded machine can make it run out early.
    private WorkerSettings ShortLease => OneNode with { Duration = TimeSpan.FromSeconds(2) };

    [SkippableFact]
    public async Task Processes_that_start_together_on_an_empty_database_get_a_node_each()
    {
        var workers = await StartAsync([.. Enumerable.Repeat(OneNode with { LastNode = 4 }, 5)]);

        await Task.WhenAll(workers.Select(worker => worker.IssuesAsync()));
        await Task.WhenAll(workers.Select(worker => worker.StopAsync()));

        AssertNoIdTwice();
        Assert.Equal([0], Database.Query<long>("SELECT COUNT(holder) FROM strong_id_leases"));
    }

    [SkippableFact]
    public async Task When_the_nodes_run_out_a_host_fails_to_start_until_another_stops()
    {
        using (var context = new ChatContext(Database.Options().UseStrongIds().UseSnowflakeLeases().Options))
        {
            context.Database.EnsureCreated();
        }

        var first = await StartIssuingAsync(OneNode with { Source = NodeSource.Host });
        var second = (await StartAsync(OneNode with { Source = NodeSource.Host }))[0];
        await second.FailsAsync(NoneFree, "1 are leased");
        await first.StopAsync();
        await second.IssuesAsync();

        AssertNoIdTwice();
    }

    [SkippableFact]
    public async Task The_node_of_a_killed_process_passes_to_another()
    {
        var killed = await StartIssuingAsync(ShortLease);
        killed.Kill();
        var recorded = Database.Query<long>("SELECT issue_until FROM strong_id_leases").Single();
        var heir = await StartIssuingAsync(OneNode);

        AssertNoIdTwice();
        Assert.InRange(recorded, killed.Ids[^1].Timestamp.ToUnixTimeMilliseconds(), heir.Ids[0].Timestamp.ToUnixTimeMilliseconds() - 1);
    }

    [SkippableFact]
    public async Task A_process_paused_past_its_lease_stops_with_an_error_and_recovers_when_a_node_is_free()
    {
        var paused = await StartIssuingAsync(ShortLease);
        paused.Pause();
        var heir = await StartIssuingAsync(OneNode);
        paused.Resume();

        await paused.FailsAsync(RunOut, NoneFree);
        await heir.StopAsync();
        await paused.IssuesAsync();

        AssertNoIdTwice();
    }

    [SkippableFact]
    public async Task A_successor_whose_clock_is_behind_starts_after_the_time_that_was_used()
    {
        var ahead = await StartIssuingAsync(OneNode with { Skew = TimeSpan.FromSeconds(2) });
        var behind = (await StartAsync(OneNode with { Skew = TimeSpan.FromSeconds(-2) }))[0];
        await ahead.StopAsync();
        await behind.IssuesAsync();

        AssertNoIdTwice();
        Assert.True(behind.Ids[0] > ahead.Ids[^1]);
    }

    [SkippableFact]
    public async Task Clocks_that_are_hours_apart_share_no_ID_and_a_node_used_in_the_future_is_refused()
    {
        var settings = OneNode with { LastNode = 2 };
        var workers = await StartAsync(settings with { Skew = TimeSpan.FromHours(3) }, settings, settings with { Skew = TimeSpan.FromHours(-3) });
        await Task.WhenAll(workers.Select(worker => worker.IssuesAsync()));
        await workers[0].StopAsync();

        var late = (await StartAsync(settings))[0];
        await late.FailsAsync("check the clocks");

        AssertNoIdTwice();
    }

    [SkippableFact]
    public async Task While_the_database_is_away_a_holder_stops_with_an_error_and_afterwards_it_goes_on()
    {
        _ownServer = LocalServer.Create(engine);
        var holders = await StartAsync(ShortLease with { LastNode = 1 }, ShortLease with { LastNode = 1 });
        await Task.WhenAll(holders.Select(holder => holder.IssuesAsync()));

        _ownServer.Crash();
        await Task.WhenAll(holders.Select(holder => holder.FailsAsync("has run out", "The last attempt failed")));
        _ownServer.Start();
        await Task.WhenAll(holders.Select(holder => holder.IssuesAsync()));

        AssertNoIdTwice();
    }

    public void Dispose()
    {
        _workers.ForEach(worker => worker.Dispose());
        _database?.Dispose();
        _ownServer?.Dispose();
        GC.SuppressFinalize(this);
    }

    private async Task<Worker[]> StartAsync(params WorkerSettings[] settings)
    {
        var workers = Array.ConvertAll(settings, one => new Worker(one));
        _workers.AddRange(workers);
        await Task.WhenAll(workers.Select(worker => worker.ReadyAsync()));
        Array.ForEach(workers, worker => worker.Go());
        return workers;
    }

    private async Task<Worker> StartIssuingAsync(WorkerSettings settings)
    {
        var worker = (await StartAsync(settings))[0];
        await worker.IssuesAsync();
        return worker;
    }

    private void AssertNoIdTwice()
    {
        var made = _workers.Select(worker => worker.Ids).ToArray();

        Assert.All(made, ids => Assert.Equal(ids.Order(), ids));
        Assert.DoesNotContain(made.SelectMany(ids => ids).CountBy(id => id), count => count.Value > 1);
    }
}

public sealed class PostgreSqlFleetTests() : FleetTests(Engine.PostgreSql);

public sealed class MariaDbFleetTests() : FleetTests(Engine.MariaDb);

public class FixedNodeProcessTests
{
    [Fact]
    public async Task The_variable_gives_a_process_its_node_and_without_it_there_is_none()
    {
        var settings = new WorkerSettings(Engine.Sqlite, "") { Source = NodeSource.Variable };
        using Worker given = new(settings, nodeVariable: "513"), bare = new(settings);
        given.Go();
        bare.Go();

        Assert.Equal(513, (await given.IssuesAsync()).Node);
        await bare.FailsAsync("PostId needs a snowflake node");
    }
}
