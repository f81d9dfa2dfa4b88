using System.Diagnostics;
using System.Reflection;

namespace StrongIds.Modelling.Tests.Tooling;

/// <summary>A copy of the Shop project outside the checkout, built against the libraries under test.</summary>
internal sealed class ScratchProject : IDisposable
{
    private static readonly string Root = Metadata("RepositoryRoot");
    private static readonly string Sources = Path.Combine(Root, "tests", "StrongIds.Modelling.Tests", "Tooling", "Shop");

    // Set by .ci/matrix: a folder whose tool manifest names another version of dotnet-ef.
    private static readonly string? OtherTools = Environment.GetEnvironmentVariable("STRONGIDS_TEST_TOOLS");

    private readonly Dictionary<string, string> _variables;
    private bool _isRestored;

    public ScratchProject(Dictionary<string, string> variables)
    {
        Skip.If(Engines.LibrariesAreSwapped && OtherTools is null, "The project would install the usual EF Core, not the one under test.");
        _variables = variables;
        foreach (var file in Directory.GetFiles(Sources, "*.cs").Append(Path.Combine(Root, "Directory.Packages.props")))
        {
            File.Copy(file, Path.Combine(Folder, Path.GetFileName(file)));
        }

        Dotnet("tool", "restore");
    }

    public string Folder { get; } = Directory.CreateTempSubdirectory("strongids-tooling-").FullName;

    public void Build(string stage)
    {
        var generator = Path.Combine(Root, "src", "StrongIds.Generator", "bin", Metadata("Configuration"), "netstandard2.0", "StrongIds.Generator.dll");
        File.WriteAllText(Path.Combine(Folder, "Shop.csproj"), File.ReadAllText(Path.Combine(Sources, "Shop.csproj.template"))
            .Replace("{stage}", stage, StringComparison.Ordinal)
            .Replace("{libraries}", AppContext.BaseDirectory, StringComparison.Ordinal)
            .Replace("{generator}", generator, StringComparison.Ordinal));
        Dotnet(["build", Folder, .. _isRestored ? ["--no-restore"] : Array.Empty<string>()]);
        _isRestored = true;
    }

    public string Ef(Engine engine, params string[] arguments) => Dotnet(EfArguments(engine, arguments));

    public string FailingEf(Engine engine, params string[] arguments) => Start("dotnet", EfArguments(engine, arguments), succeeds: false);

    public void ApplyBundle(Engine engine)
    {
        // dotnet-ef 11 builds a bundle in a project of its own, which the .NET 10 SDK has not been taught to build.
        if (OtherTools is not null)
        {
            Ef(engine, "database", "update");
            return;
        }

        var bundle = Path.Combine(Folder, "bin", "bundle");
        Ef(engine, "migrations", "bundle", "--output", bundle);
        Start(bundle, [], succeeds: true);
    }

    public string[] Run(IEnumerable<Engine> engines) =>
        Dotnet([Path.Combine(Folder, "bin", "Debug", "net10.0", "Shop.dll"), .. engines.Select(engine => $"{engine}")]).Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);

    public void Dispose() => Directory.Delete(Folder, recursive: true);

    private static string Metadata(string key) => typeof(ScratchProject).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>().Single(entry => entry.Key == key).Value!;

    private string[] EfArguments(Engine engine, string[] arguments) =>
        ["ef", .. arguments, "--no-build", "--project", Folder, "--startup-project", Folder, "--context", $"{engine}"];

    private string Dotnet(params string[] arguments) => Start("dotnet", arguments, succeeds: true);

    // It runs in the checkout, whose tool manifest names the version of dotnet-ef.
    private string Start(string program, string[] arguments, bool succeeds)
    {
        var start = new ProcessStartInfo(program, arguments) { WorkingDirectory = OtherTools ?? Root, RedirectStandardOutput = true, RedirectStandardError = true };
        start.Environment["MSBUILDDISABLENODEREUSE"] = "1";
        foreach (var (name, value) in _variables)
        {
            start.Environment[name] = value;
        }

        using var process = Process.Start(start)!;
        var errors = process.StandardError.ReadToEndAsync();
        var output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        Assert.True(process.ExitCode == 0 == succeeds, $"{program} {string.Join(' ', arguments)}\n{output}{errors.Result}");
        return succeeds ? output : output + errors.Result;
    }
}
