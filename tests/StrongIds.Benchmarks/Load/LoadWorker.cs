using System.Collections.Concurrent;
using System.Diagnostics;

namespace StrongIds.Benchmarks.Load;

/// <summary>Runs one scenario in this process, with the thread pool as the runtime sets it up.</summary>
internal sealed class LoadWorker(Order order)
{
    private static readonly TimeSpan Drain = TimeSpan.FromSeconds(3);

    private readonly TimeSpan _start = TimeSpan.FromSeconds(order.LeadIn);
    private readonly TimeSpan _end = TimeSpan.FromSeconds(order.LeadIn + order.Seconds);
    private readonly ConcurrentQueue<Request> _ended = new();
    private readonly Stopwatch _clock = new();

    public Outcome Run()
    {
        var application = Key.Named(order.Scenario.Key).Start(order.Scenario, order.Settings);
        application.Start();
        _clock.Start();
        var clients = Enumerable.Range(0, order.Scenario.Shape.Clients)
            .Select(_ => Task.Run(() => ServeAsync(application)))
            .ToArray();
        Task.WaitAll(clients, _end + Drain);
        var measured = _ended.Where(request => request.EndedAt >= _start).OrderBy(request => request.Lasted).ToList();
        var errors = _ended.Select(request => request.Error).OfType<string>().ToList();
        var hung = clients.Count(client => !client.IsCompleted);
        if (order.LeadIn > 0)
        {
            LeaveNothingBehind(clients);
        }

        application.Stop();
        return new(
            order.Scenario,
            Finished: measured.Count(request => request.Error is null && request.EndedAt < _end),
            errors.Count,
            hung,
            measured.Count == 0 ? 0 : measured[measured.Count * 99 / 100].Lasted.TotalMilliseconds,
            errors.FirstOrDefault());
    }

    // The next scenario must meet neither this one's stalled requests nor the threads that were added for them.
    private static void LeaveNothingBehind(Task[] clients)
    {
        ThreadPool.GetMinThreads(out var least, out var leastForIo);
        ThreadPool.GetMaxThreads(out var most, out var mostForIo);
        ThreadPool.SetMinThreads(2 * clients.Length, leastForIo);
        Task.WaitAll(clients, TimeSpan.FromMinutes(1));
        ThreadPool.SetMinThreads(least, leastForIo);
        ThreadPool.SetMaxThreads(least, mostForIo);
        ThreadPool.SetMaxThreads(most, mostForIo);
    }

    private async Task ServeAsync(Application application)
    {
        while (_clock.Elapsed is var started && started < _end)
        {
            string? error = null;
            try
            {
                await application.RequestAsync();
            }
            catch (Exception failure)
            {
                error = failure.Message;
            }

            _ended.Enqueue(new(_clock.Elapsed, _clock.Elapsed - started, error));
            await Task.Yield();
        }
    }

    private sealed record Request(TimeSpan EndedAt, TimeSpan Lasted, string? Error);
}
