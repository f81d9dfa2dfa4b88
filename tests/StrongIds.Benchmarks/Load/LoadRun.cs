using System.Data.Common;
using System.Diagnostics;
using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;
using StrongIds.Testing;

namespace StrongIds.Benchmarks.Load;

/// <summary>
/// Runs each scenario on a new database. A cold run gives each a new process. A warm run gives them all one, after
/// the runtime has had time to optimize their code.
/// </summary>
internal static class LoadRun
{
    private const double WarmUpSeconds = 4, LeadInSeconds = 0.7;

    public static int Run(string[] arguments)
    {
        switch (arguments)
        {
            case ["worker"]:
                while (Console.ReadLine() is { } order)
                {
                    var outcome = new LoadWorker(JsonSerializer.Deserialize<Order>(order)!).Run();
                    Console.WriteLine(JsonSerializer.Serialize(outcome));
                }

                return 0;

            case ["report", var file]:
                Console.Write(new LoadReport(Read(file)).Write());
                return 0;

            case [("cold" or "warm") and var state, var seconds, var results, .. var filters]:
                Environment.SetEnvironmentVariable("STRONGIDS_TEST_FSYNC", "on");
                var chosen = Key.Scenarios().Where(each => filters.All(filter => Regex.IsMatch($"{each}", filter)));
                Run([.. chosen], state == "warm", double.Parse(seconds, CultureInfo.InvariantCulture), results);
                return 0;

            default:
                Console.Error.WriteLine("Usage: load cold|warm <seconds> <file> [pattern]; load report <file>");
                return 2;
        }
    }

    private static IEnumerable<Outcome> Read(string file) =>
        File.ReadLines(file).Select(line => JsonSerializer.Deserialize<Outcome>(line)!);

    private static void Run(List<Scenario> scenarios, bool isWarm, double seconds, string results)
    {
        foreach (var engine in scenarios.GroupBy(each => each.Engine))
        {
            using var warm = isWarm ? WarmWorker(engine.Key) : null;
            foreach (var scenario in engine)
            {
                using var cold = isWarm ? null : new Worker();
                var outcome = Measure((warm ?? cold)!, scenario, isWarm ? LeadInSeconds : 0, seconds);
                File.AppendAllLines(results, [JsonSerializer.Serialize(outcome)]);
                Console.WriteLine($"{scenario}: {outcome.Finished} finished, {outcome.Failed} failed, {outcome.Hung} "
                    + $"hung, p99 {outcome.P99Milliseconds:F0} ms {outcome.FirstError}");
            }
        }
    }

    private static Worker WarmWorker(Engine engine)
    {
        var worker = new Worker();
        var warmUps =
            from inTransaction in new[] { true, false }
            from key in new[] { "IdSource", "Sequence, 100 tenants", "identity", "Sequence" }
            select new Scenario(engine, Shape.All[1], inTransaction, key);
        foreach (var scenario in warmUps)
        {
            Measure(worker, scenario, leadIn: 0, WarmUpSeconds);
        }

        return worker;
    }

    private static Outcome Measure(Worker worker, Scenario scenario, double leadIn, double seconds)
    {
        using var database = new TestDatabase(scenario.Engine, LocalServer.Shared(scenario.Engine));
        Key.Named(scenario.Key).Start(scenario, $"{database.ConnectionString};Pooling=false").Create();
        var settings = new DbConnectionStringBuilder { ConnectionString = database.ConnectionString };
        settings[scenario.Engine == Engine.PostgreSql ? "Username" : "User ID"] = CreateUser(database, scenario.Shape);
        settings["Maximum Pool Size"] = scenario.Shape.Pool;
        return worker.Run(new(scenario, settings.ConnectionString, leadIn, seconds));
    }

    // A user's limit is refused as the server's own is, and needs no restart.
    private static string CreateUser(TestDatabase database, Shape shape)
    {
        var user = $"load_{Guid.NewGuid():N}"[..20];
        database.Execute(database.Engine == Engine.PostgreSql
            ? $"CREATE USER {user} CONNECTION LIMIT {shape.ServerLimit} IN ROLE postgres"
            : $"""
                GRANT ALL ON * TO {user}@localhost IDENTIFIED BY '' WITH MAX_USER_CONNECTIONS {shape.ServerLimit};
                SET GLOBAL innodb_flush_log_at_trx_commit = 1
                """);
        return user;
    }

    private sealed class Worker : IDisposable
    {
        private readonly Process _process = Process.Start(
            new ProcessStartInfo(Environment.ProcessPath!, ["load", "worker"])
            {
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
            })!;

        public Outcome Run(Order order)
        {
            _process.StandardInput.WriteLine(JsonSerializer.Serialize(order));
            var line = _process.StandardOutput.ReadLine()
                ?? throw new InvalidOperationException($"The process of {order.Scenario} ended with no result.");
            return JsonSerializer.Deserialize<Outcome>(line)!;
        }

        public void Dispose()
        {
            _process.Kill();
            _process.WaitForExit();
            _process.Dispose();
        }
    }
}
