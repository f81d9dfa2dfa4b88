using System.Diagnostics;

namespace StrongIds.Benchmarks.Generator;

/// <summary>The SDK's compiler server, as a process of our own whose CPU time can be read.</summary>
internal sealed class CompilerServer : IDisposable
{
    private static readonly string Sdk = IdLibrary.PathOf("Sdk");
    private static readonly string SdkAnalyzers = Path.Combine(Sdk, "Sdks", "Microsoft.NET.Sdk", "analyzers");

    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("strongids-compiler-");
    private readonly Process _server;

    public CompilerServer()
    {
        _server = Start("VBCSCompiler", $"-pipename:{Pipe}");

        // A client that came too early would start a server of its own.
        Thread.Sleep(TimeSpan.FromSeconds(2));
    }

    private string Pipe => _folder.Name + "-pipe";

    /// <summary>Writes a project to disk, and returns a debug build of it with the SDK's default analyzers.</summary>
    public Func<Cost> Prepare(OrdinaryProject project)
    {
        var folder = _folder.CreateSubdirectory(Guid.NewGuid().ToString("N")).FullName;
        var sources = project.Sources().Select((text, index) => (Path: $"{folder}/{index}.cs", Text: text)).ToList();
        sources.ForEach(source => File.WriteAllText(source.Path, source.Text));
        var analyzers = Directory.GetFiles(SdkAnalyzers, "*.NetAnalyzers.dll")
            .Concat(project.Package?.AnalyzerPaths ?? []);
        File.WriteAllLines($"{folder}/arguments", [
            "/nologo /nostdlib+ /nullable:enable /debug:portable /deterministic+ /nowarn:1701,1702",
            $"/out:\"{folder}/Shop.dll\" /refout:\"{folder}/Reference.dll\"",
            $"/analyzerconfig:\"{SdkAnalyzers}/build/config/analysislevel_10_default.globalconfig\"",
            .. project.References().Select(path => $"/reference:\"{path}\""),
            .. analyzers.Select(path => $"/analyzer:\"{path}\""),
            .. sources.Select(source => $"\"{source.Path}\""),
        ]);
        return () => Build($"{folder}/arguments");
    }

    public void Dispose()
    {
        _server.Kill();
        _server.Dispose();
        _folder.Delete(recursive: true);
    }

    private static Process Start(string program, params string[] arguments) => Process.Start(
        new ProcessStartInfo("dotnet", [Path.Combine(Sdk, "Roslyn", "bincore", program + ".dll"), .. arguments])
        {
            RedirectStandardOutput = true,
        })!;

    private Cost Build(string arguments)
    {
        var before = _server.TotalProcessorTime;
        using var client = Start("csc", "/noconfig", $"/shared:{Pipe}", "@" + arguments);
        var output = client.StandardOutput.ReadToEnd();
        client.WaitForExit();

        // A client that finds no server compiles by itself, and an analyzer that fails is only a warning.
        var time = _server.TotalProcessorTime - before;
        return client.ExitCode == 0 && output.Length == 0 && time > TimeSpan.FromMilliseconds(50)
            ? new(time, Bytes: 0)
            : throw new InvalidOperationException($"The server worked for {time}. {output}");
    }
}
