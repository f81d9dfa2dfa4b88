using System.Collections.Concurrent;
using System.Reflection;
using System.Runtime.Loader;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;

namespace StrongIds.Integrations.Tests.Compiled;

/// <summary>The real assemblies and generators of a library: "Dapper" from beside the tests, "CsvHelper/34.0.0" as downloaded.</summary>
internal static class Libraries
{
    private static readonly string[] Frameworks = ["net10.0", "net9.0", "net8.0", "netstandard2.0"];
    private static readonly string[] Compilers =
        ["roslyn5.0/dotnet/cs", "dotnet/roslyn4.8/cs", "roslyn4.3/cs", "dotnet/cs", "dotnet"];
    private static readonly ConcurrentDictionary<string, PortableExecutableReference> References = new();
    private static readonly ConcurrentDictionary<string, AnalyzerFileReference> Generators = new();

    private static readonly string Root = typeof(Libraries).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>()
        .Single(metadata => metadata.Key == "NuGetPackageRoot").Value!;

    public static IEnumerable<PortableExecutableReference> AssembliesOf(string library)
    {
        var paths = library.Contains('/') ? FilesIn(library, "lib", Frameworks) : [Beside(library)];
        return paths.Select(path => References.GetOrAdd(path, _ => MetadataReference.CreateFromFile(path)));
    }

    public static IEnumerable<AnalyzerFileReference> GeneratorsOf(string library) => library.Contains('/')
        ? FilesIn(library, "analyzers", Compilers).Where(path => !path.Contains("CodeFixes")).Select(Generator)
        : [];

    public static AnalyzerFileReference Generator(string path) => Generators.GetOrAdd(path, _ => new(path, new Loader()));

    public static string Beside(string name) => Path.Combine(AppContext.BaseDirectory, name + ".dll");

    private static string[] FilesIn(string package, string folder, string[] choices) =>
        choices.Select(choice => Path.Combine(Root, package.ToLowerInvariant(), folder, choice)).FirstOrDefault(Directory.Exists) is { } found
            ? Directory.GetFiles(found, "*.dll")
            : [];

    private sealed class Loader : IAnalyzerAssemblyLoader
    {
        public void AddDependencyLocation(string fullPath)
        {
        }

        public Assembly LoadFromPath(string fullPath)
        {
            var context = new AssemblyLoadContext(fullPath);
            context.Resolving += (_, name) => Path.Combine(Path.GetDirectoryName(fullPath)!, name.Name + ".dll") is var neighbour && File.Exists(neighbour)
                ? context.LoadFromAssemblyPath(neighbour)
                : null;
            return context.LoadFromAssemblyPath(fullPath);
        }
    }
}
