using System.Collections.Concurrent;
using System.Diagnostics;
using System.Text.Json;
using StrongIds.LeaseWorker;

namespace StrongIds.Kinds.Tests.Leases;

/// <summary>A real process that makes snowflakes.</summary>
internal sealed class Worker : IDisposable
{
    private readonly Process _process;
    private readonly ConcurrentQueue<string> _lines = new();

    public Worker(WorkerSettings settings, string? nodeVariable = null)
    {
        _process = Process.Start(new ProcessStartInfo("dotnet", [typeof(WorkerSettings).Assembly.Location, JsonSerializer.Serialize(settings)])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment = { ["STRONGIDS_NODE"] = nodeVariable },
        })!;
        _process.OutputDataReceived += (_, line) => _lines.Enqueue(line.Data ?? "");
        _process.ErrorDataReceived += (_, line) => _lines.Enqueue($"? {line.Data}");
        _process.BeginOutputReadLine();
        _process.BeginErrorReadLine();
    }

    public PostId[] Ids => [.. _lines.Where(IsId).Select(line => PostId.Parse(line))];

    public Task ReadyAsync() => WaitForAsync(() => _lines.Contains("ready"));

    public void Go() => _process.StandardInput.WriteLine();

    /// <summary>Waits for some more IDs, and returns the last.</summary>
    public async Task<PostId> IssuesAsync()
    {
        var seen = _lines.Count;
        await WaitForAsync(() => _lines.Skip(seen).Count(IsId) >= 100);
        return Ids[^1];
    }

    /// <summary>Waits until the worker's latest word is this error.</summary>
    public Task FailsAsync(params string[] parts) => WaitForAsync(() => _lines.LastOrDefault() is ['!', ..] line && parts.All(line.Contains));

    public void Pause() => Signal("STOP");

    public void Resume() => Signal("CONT");

    public void Kill()
    {
        _process.Kill();
        _process.WaitForExit();
    }

    public async Task StopAsync()
    {
        _process.StandardInput.Close();
        await WaitForAsync(() => _process.HasExited);
        await _process.WaitForExitAsync();
        Assert.True(_process.ExitCode == 0, Describe());
    }

    public void Dispose()
    {
        Kill();
        _process.Dispose();
    }

    private static bool IsId(string line) => line is [>= '0' and <= '9', ..];

    private Task WaitForAsync(Func<bool> condition) => Eventually.HoldsAsync(condition, Describe);

    private string Describe() => $"The worker last wrote:\n{string.Join('\n', _lines.TakeLast(10))}";

    private void Signal(string name)
    {
        Skip.If(OperatingSystem.IsWindows(), "Pausing a process needs POSIX signals.");
        using var kill = Process.Start("sh", ["-c", $"kill -{name} {_process.Id}"]);
        kill.WaitForExit();
        Assert.Equal(0, kill.ExitCode);
    }
}
