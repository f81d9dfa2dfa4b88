using System.IO.Compression;
using System.Reflection;
using System.Xml.Linq;

namespace StrongIds.Package.Tests;

/// <summary>Packs the checkout and builds the projects under Consumers against the packages, all in a temporary folder.</summary>
public sealed class Installation : IAsyncLifetime
{
    private static readonly string Checkout = Metadata("RepositoryRoot");

    private readonly string _root = Directory.CreateTempSubdirectory("strongids-packages-").FullName;

    /// <summary>Unique, so that no cache can stand in for what was just packed.</summary>
    public string Version { get; } = $"0.1.0-test-{Guid.NewGuid():N}"[..23];

    public string Feed => Path.Combine(_root, "feed");

    private string Consumers => Path.Combine(_root, "consumers");

    public async Task InitializeAsync()
    {
        File.Copy(Path.Combine(Checkout, "global.json"), Path.Combine(_root, "global.json"));
        await PackAsync();

        Copy(Path.Combine(Checkout, "tests", "StrongIds.Package.Tests", "Consumers"), Consumers, "*");
        Copy(Path.Combine(Checkout, "samples", "Orders"), Path.Combine(Consumers, "Solo"), "*.cs");
        File.Copy(Path.Combine(Checkout, "Directory.Packages.props"), Path.Combine(Consumers, "Checkout.Packages.props"));
        (await BuildAsync("Consumers.slnx")).Clean();
    }

    public Task DisposeAsync()
    {
        Directory.Delete(_root, recursive: true);
        return Task.CompletedTask;
    }

    /// <summary>Our packages are unpacked into a private cache. The others are read from the shared one.</summary>
    public Task<Dotnet> BuildAsync(string project) => Dotnet.RunAsync(
        Consumers,
        "build",
        project,
        $"-p:StrongIdsVersion={Version}",
        $"-p:RestoreAdditionalProjectSources={Feed}",
        $"-p:RestorePackagesPath={Path.Combine(_root, "cache")}",
        $"-p:RestoreAdditionalProjectFallbackFolders={Path.TrimEndingDirectorySeparator(Metadata("SharedPackages"))}");

    public async Task<string[]> RunAsync(string project) => (await Dotnet.RunAsync(OutputOf(project), $"{project}.dll")).Clean().Lines;

    public string OutputOf(string project) => Path.Combine(Consumers, project, "bin", "Debug", "net10.0");

    public ZipArchive Open(string package, string extension = "nupkg") => ZipFile.OpenRead(Path.Combine(Feed, $"{package}.{Version}.{extension}"));

    private static string Metadata(string key) =>
        typeof(Installation).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>().Single(metadata => metadata.Key == key).Value!;

    private static void Copy(string from, string to, string pattern)
    {
        Directory.CreateDirectory(to);
        foreach (var file in Directory.EnumerateFiles(from, pattern))
        {
            File.Copy(file, Path.Combine(to, Path.GetFileName(file)));
        }

        foreach (var folder in Directory.EnumerateDirectories(from).Where(folder => Path.GetFileName(folder) is not ("bin" or "obj")))
        {
            Copy(folder, Path.Combine(to, Path.GetFileName(folder)), pattern);
        }
    }

    // With its own artifacts path, this leaves alone the bin and obj that other tests are using. The ordinary build runs the analyzers.
    private async Task PackAsync()
    {
        var projects = Directory.EnumerateDirectories(Path.Combine(Checkout, "src")).SelectMany(folder => Directory.EnumerateFiles(folder, "*.csproj"));
        new XElement("Solution", projects.Select(path => new XElement("Project", new XAttribute("Path", path)))).Save(Path.Combine(_root, "Libraries.slnx"));

        var pack = await Dotnet.RunAsync(
            _root,
            "pack",
            "Libraries.slnx",
            "--artifacts-path",
            Path.Combine(_root, "artifacts"),
            $"-p:PackageOutputPath={Feed}",
            $"-p:Version={Version}",
            "-p:RunAnalyzers=false",
            "-p:NuGetAudit=false");
        pack.Clean();
    }
}
