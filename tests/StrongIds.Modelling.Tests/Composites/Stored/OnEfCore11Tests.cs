using System.Diagnostics;
using System.Reflection;
using Xunit.Abstractions;

namespace StrongIds.Modelling.Tests.Composites.Stored;

/// <summary>
/// Stored composite keys need EF Core 11, and this suite is built on 10. So their tests run in a second process, from
/// a copy of the suite with EF Core 11 over it.
/// </summary>
public sealed class OnEfCore11Tests(ITestOutputHelper output) : IDisposable
{
    private const string Runner = "StrongIds.Matrix.dll";

    private readonly string _folder = Directory.CreateTempSubdirectory("strongids-ef11-").FullName;

    [SkippableFact]
    public void The_tests_of_stored_composite_keys_pass()
    {
        Skip.If(Engines.LibrariesAreSwapped, "The matrix runs them itself.");
        var libraries = Path.Combine(Metadata("RepositoryRoot"), "tests", "StrongIds.Matrix", "Libraries");
        Run(new("dotnet",
        [
            "msbuild", libraries, "-restore", "-target:Lay", "-verbosity:quiet", "-nodeReuse:false", "-p:Leg=ef11",
            "-p:Runtime=11", $"-p:Into={_folder}", $"-p:ArtifactsPath={Path.Combine(_folder, "restore")}",
        ]));

        // Without the lists of versions, the suite loads what is in its folder.
        var copy = Path.Combine(_folder, "libraries");
        foreach (var file in Directory.GetFiles(AppContext.BaseDirectory))
        {
            var target = Path.Combine(copy, Path.GetFileName(file));
            if (!File.Exists(target) && !file.EndsWith(".deps.json", StringComparison.Ordinal))
            {
                File.Copy(file, target);
            }
        }

        var suite = Path.Combine(copy, typeof(OnEfCore11Tests).Assembly.GetName().Name!);
        var (runner, version) = (Path.Combine(copy, Runner), File.ReadAllText(Path.Combine(_folder, "version")).Trim());
        string[] arguments =
        [
            "exec", "--runtimeconfig", $"{suite}.runtimeconfig.json", runner,
            $"{suite}.dll", "11", "Microsoft.EntityFrameworkCore", version,
        ];
        var report = Run(new(Path.Combine(_folder, "dotnet", "dotnet"), arguments)
        {
            Environment =
            {
                ["DOTNET_STARTUP_HOOKS"] = runner,
                ["STRONGIDS_TEST_PROVIDERS"] = "Sqlite,SqlServer",
                ["STRONGIDS_MATRIX_FILTER"] = $"{typeof(OnEfCore11Tests).Namespace}.Stored",
            },
        });

        output.WriteLine(report);
    }

    public void Dispose() => Directory.Delete(_folder, recursive: true);

    private static string Metadata(string key) => typeof(OnEfCore11Tests).Assembly
        .GetCustomAttributes<AssemblyMetadataAttribute>().Single(entry => entry.Key == key).Value!;

    private static string Run(ProcessStartInfo command)
    {
        command.RedirectStandardOutput = command.RedirectStandardError = true;
        using var process = Process.Start(command)!;
        var errors = process.StandardError.ReadToEndAsync();
        var report = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        Assert.True(process.ExitCode == 0, report + errors.Result);
        return report;
    }
}
