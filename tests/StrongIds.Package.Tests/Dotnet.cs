using System.Diagnostics;

namespace StrongIds.Package.Tests;

/// <summary>One finished run of the dotnet command.</summary>
public sealed record Dotnet(int ExitCode, string Output)
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(10);

    public string[] Lines => Output.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries);

    public static async Task<Dotnet> RunAsync(string folder, params string[] arguments)
    {
        var start = new ProcessStartInfo("dotnet", arguments) { WorkingDirectory = folder, RedirectStandardOutput = true, RedirectStandardError = true };

        // `dotnet test` leaves the paths of its own MSBuild in the environment.
        start.Environment.Keys.Where(name => name.StartsWith("MSBuild", StringComparison.OrdinalIgnoreCase)).ToList().ForEach(name => start.Environment.Remove(name));
        start.Environment["DOTNET_CLI_UI_LANGUAGE"] = "en";

        // A node that stays behind would hold the output open.
        start.Environment["MSBUILDDISABLENODEREUSE"] = "1";

        using var process = Process.Start(start)!;
        using var timeout = new CancellationTokenSource(Patience);
        using var stop = timeout.Token.Register(() => process.Kill(entireProcessTree: true));
        var streams = await Task.WhenAll(process.StandardOutput.ReadToEndAsync(timeout.Token), process.StandardError.ReadToEndAsync(timeout.Token));
        await process.WaitForExitAsync(timeout.Token);
        return new(process.ExitCode, string.Concat(streams));
    }

    public Dotnet Clean()
    {
        Assert.True(ExitCode == 0 && !Output.Contains(": warning", StringComparison.OrdinalIgnoreCase), Output);
        return this;
    }
}
