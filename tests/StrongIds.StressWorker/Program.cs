using StrongIds.StressWorker;
using StrongIds.Testing;

// Arguments: engine, connection string, seed. The time limit ends a worker whose test died before killing it.
using var limit = new CancellationTokenSource(TimeSpan.FromMinutes(5));
var seed = int.Parse(args[2], null);
ThreadPool.SetMinThreads(16, 16);
await Task.WhenAll(Enumerable.Range(0, 3).Select(thread =>
    Task.Run(() => new StressLoop(Enum.Parse<Engine>(args[0]), args[1], new Random((seed * 10) + thread)).RunAsync(limit.Token))));
