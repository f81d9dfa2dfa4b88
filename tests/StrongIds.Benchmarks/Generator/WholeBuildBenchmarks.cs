using System.Diagnostics;
using System.Security;
using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Engines;

namespace StrongIds.Benchmarks.Generator;

/// <summary>A Release rebuild of 1,000 IDs by the SDK with its default analyzers. The log gives each assembly's size.</summary>
public abstract class WholeBuildBenchmarks(bool usesCompilerServer)
{
    private const int Ids = 1000;

    private static readonly string[] ValueTypes = ["long", "System.Guid", "string"];

    private DirectoryInfo _folder = null!;

    [GlobalSetup(Target = nameof(StrongIds))]
    public void SetUpStrongIds() => WriteProject(IdLibrary.StrongIds);

    [GlobalSetup(Target = nameof(Vogen))]
    public void SetUpVogen() => WriteProject(IdLibrary.Vogen);

    /// <summary>The least that a type for each ID costs: no parsing, JSON or order, and no generator.</summary>
    [GlobalSetup(Target = nameof(RecordStructs))]
    public void SetUpRecordStructs() => WriteProject("", Enumerable.Range(0, Ids).Select(index =>
        $"namespace Shop;\n\npublic readonly record struct Thing{index}Id({ValueTypes[index % ValueTypes.Length]} Value);\n"));

    [Benchmark(Baseline = true)]
    public void StrongIds() => Rebuild();

    [Benchmark]
    public void Vogen() => Rebuild();

    [Benchmark]
    public void RecordStructs() => Rebuild();

    [GlobalCleanup]
    public void CleanUp()
    {
        Console.WriteLine($"// Assembly size: {new FileInfo(Path.Combine(_folder.FullName, "bin/Release/net10.0/Shop.dll")).Length} bytes");
        _folder.Delete(recursive: true);
    }

    private void Rebuild() => Dotnet($"build --configuration Release --no-restore --no-incremental -p:UseSharedCompilation={usesCompilerServer}");

    private void WriteProject(IdLibrary library) => WriteProject(
        $"<Reference Include=\"{SecurityElement.Escape(library.RuntimePath)}\" />"
        + string.Concat(library.AnalyzerPaths.Select(path => $"<Analyzer Include=\"{SecurityElement.Escape(path)}\" />")),
        library.Sources(Ids));

    private void WriteProject(string references, IEnumerable<string> sources)
    {
        _folder = Directory.CreateTempSubdirectory("strongids-build-");
        File.WriteAllText(Path.Combine(_folder.FullName, "Shop.csproj"), $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup>
                <TargetFramework>net10.0</TargetFramework>
                <Nullable>enable</Nullable>
                <!-- A generator that does not load or that throws is only a warning. -->
                <WarningsAsErrors>CS8032;CS8784;CS8785;CS9057</WarningsAsErrors>
              </PropertyGroup>
              <ItemGroup>
                {references}
              </ItemGroup>
            </Project>
            """);
        foreach (var (index, source) in sources.Index())
        {
            File.WriteAllText(Path.Combine(_folder.FullName, $"Thing{index}Id.cs"), source);
        }

        Dotnet("restore");
    }

    private void Dotnet(string arguments)
    {
        using var process = Process.Start(new ProcessStartInfo("dotnet", arguments) { WorkingDirectory = _folder.FullName, RedirectStandardOutput = true })!;
        var output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        if (process.ExitCode != 0)
        {
            throw new InvalidOperationException($"dotnet {arguments} failed:\n{output}");
        }
    }
}

/// <summary>As on a developer's machine: all take turns on one compiler server, which speeds up over its first builds.</summary>
[Rounds(7, Strategy = RunStrategy.ColdStart, Warmups = 0, Iterations = 1)]
public class WarmBuildBenchmarks() : WholeBuildBenchmarks(usesCompilerServer: true);

/// <summary>As in CI: each build starts the compiler anew, and pays for the JIT compilation of the compiler itself.</summary>
[Rounds(2, Strategy = RunStrategy.ColdStart, Warmups = 0, Iterations = 1)]
public class ColdBuildBenchmarks() : WholeBuildBenchmarks(usesCompilerServer: false);
