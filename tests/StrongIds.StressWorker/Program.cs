using System.Text.Json;
using StrongIds.StressWorker;
using StrongIds.StressWorker.Soak;
using StrongIds.Testing;

ThreadPool.SetMinThreads(16, 16);
using var rewinds = StressLoop.ReportRewinds();
switch (args)
{
    case ["soak", var ids, var minutes]:
        using (var soak = new SoakRun())
        {
            return soak.Run(long.Parse(ids, null), TimeSpan.FromMinutes(int.Parse(minutes, null))) ? 0 : 1;
        }

    case ["soak-worker", var places, var release, var seed]:
        SoakLoop.Serve(JsonSerializer.Deserialize<Place[]>(places)!, int.Parse(release, null), int.Parse(seed, null));
        return 0;

    case ["no-free-thread", var name, var connectionString]:
        NoFreeThread.Run(Enum.Parse<Engine>(name), connectionString);
        return 0;

    case [var name, var connectionString, var seed] when Enum.TryParse<Engine>(name, out var engine):
        // The time limit ends a worker whose test died before killing it.
        using (var limit = new CancellationTokenSource(TimeSpan.FromMinutes(5)))
        {
            var loops = Enumerable.Range(0, 3)
                .Select(thread => new StressLoop(engine, connectionString, new((int.Parse(seed, null) * 10) + thread)));
            await Task.WhenAll(loops.Select(loop => Task.Run(() => loop.RunAsync(limit.Token))));
            return 0;
        }

    default:
        Console.Error.WriteLine("Usage: soak <IDs to issue> <minutes at most>");
        return 2;
}
