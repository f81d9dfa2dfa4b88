using System.Collections.Concurrent;
using Xunit.Runners;

namespace StrongIds.Matrix;

/// <summary>One run of a test assembly in this process. Failures are printed as they happen.</summary>
internal sealed class SuiteRun
{
    private static readonly Dictionary<string, string> ProviderOfEngine = new()
    {
        ["PostgreSql"] = "Npgsql.EntityFrameworkCore",
        ["MySql"] = "Microting.EntityFrameworkCore",
        ["Oracle"] = "Oracle.EntityFrameworkCore",
    };

    private static readonly string[] AbsentProviders = FindAbsentProviders();

    private static readonly TimeSpan LongestSilence = TimeSpan.FromMinutes(5);

    private readonly ConcurrentDictionary<string, bool> _running = [];

    private int _passed;
    private int _failed;
    private int _skipped;

    public int Passed => _passed;

    public int Failed => _failed;

    public int Skipped => _skipped;

    public static async Task<SuiteRun> OfAsync(string suite, string[] omittedNamespaces)
    {
        var run = new SuiteRun();
        var finished = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);

        // Not disposed: that throws until some time after the last event, and the process is about to end.
        var runner = AssemblyRunner.WithoutAppDomain(Path.GetFullPath(suite));
        var wanted = Environment.GetEnvironmentVariable("STRONGIDS_MATRIX_FILTER") ?? "";
        runner.TestCaseFilter = test => test.DisplayName.Contains(wanted, StringComparison.Ordinal)
            && !omittedNamespaces.Any(name => test.TestMethod.TestClass.Class.Name.StartsWith($"{name}.", StringComparison.Ordinal));
        runner.OnTestStarting = test => run._running[test.TestDisplayName] = true;
        runner.OnTestFinished = test => run._running.TryRemove(test.TestDisplayName, out _);
        runner.OnTestPassed = _ => Interlocked.Increment(ref run._passed);
        runner.OnTestSkipped = _ => Interlocked.Increment(ref run._skipped);
        runner.OnTestFailed = test => run.Judge(test.TestDisplayName, $"{test.ExceptionMessage}\n{test.ExceptionStackTrace}");
        runner.OnErrorMessage = error => run.Judge($"{error.MesssageType}", $"{error.ExceptionMessage}\n{error.ExceptionStackTrace}");
        runner.OnExecutionComplete = _ => finished.SetResult();
        runner.Start();
        await run.WaitWhileTestsEndAsync(finished.Task);
        return run;
    }

    private async Task WaitWhileTestsEndAsync(Task finished)
    {
        var ended = -1;
        while (ended < _passed + _failed + _skipped)
        {
            ended = _passed + _failed + _skipped;
            if (await Task.WhenAny(finished, Task.Delay(LongestSilence)) == finished)
            {
                return;
            }
        }

        Judge(string.Join(", ", _running.Keys), $"No test has ended for {LongestSilence}.");
    }

    private static string[] FindAbsentProviders() =>
        Environment.GetEnvironmentVariable("STRONGIDS_TEST_PROVIDERS") is { Length: > 0 } engines
            ? [.. ProviderOfEngine.Where(provider => !engines.Split(',').Contains(provider.Key)).Select(provider => provider.Value)]
            : [];

    // A test that needs no server has no reason to be skippable, and may call a provider directly.
    private static bool NeedsAbsentProvider(string failure) =>
        failure.Contains("has no provider for this version of EF Core", StringComparison.Ordinal)
        || AbsentProviders.Any(provider => failure.Contains(provider, StringComparison.Ordinal));

    private void Judge(string test, string failure)
    {
        if (NeedsAbsentProvider(failure))
        {
            Interlocked.Increment(ref _skipped);
            return;
        }

        Interlocked.Increment(ref _failed);
        Console.WriteLine($"FAILED: {test}\n{failure}\n");
    }
}
