using System.Collections.Immutable;
using System.Reflection;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;

namespace StrongIds.Benchmarks.Generator;

/// <summary>A generator of IDs, and the same project written for it: one ID to a file, long, Guid and string in turn.</summary>
internal sealed class IdLibrary(string name, string runtimePath, string[] analyzerPaths, string[] attributes) : IAnalyzerAssemblyLoader
{
    public static readonly IdLibrary StrongIds = new(
        nameof(StrongIds),
        typeof(Kind).Assembly.Location,
        [
            $"{PathOf("StrongIdsAnalyzers")}/StrongIds.Generator.dll",
            $"{PathOf("StrongIdsAnalyzers")}/StrongIds.Analyzers.dll",
        ],
        ["StrongId(Kind.Sequence, Prefix = \"T#-\")", "StrongId(Kind.UuidV7)", "StrongId<string>(Kind.Assigned)"]);

    public static readonly IdLibrary Vogen = new(
        nameof(Vogen),
        $"{PathOf("VogenPackage")}/lib/net10.0/Vogen.SharedTypes.dll",
        [$"{PathOf("VogenPackage")}/analyzers/dotnet/roslyn4.12/cs/Vogen.dll", $"{PathOf("VogenPackage")}/analyzers/dotnet/cs/Vogen.SharedTypes.dll"],
        ["ValueObject<long>", "ValueObject<System.Guid>", "ValueObject<string>"]);

    public string RuntimePath => runtimePath;

    /// <summary>The generator, then the rest of what the package gives the compiler.</summary>
    public IReadOnlyList<string> AnalyzerPaths => analyzerPaths;

    public ImmutableArray<DiagnosticAnalyzer> Analyzers() =>
        [.. analyzerPaths.SelectMany(path => new AnalyzerFileReference(path, this).GetAnalyzers(LanguageNames.CSharp))];

    public IEnumerable<string> Sources(int ids) => Enumerable.Range(0, ids).Select(index =>
        $"using {name};\n\nnamespace Shop;\n\n[{attributes[index % attributes.Length].Replace("#", $"{index}", StringComparison.Ordinal)}]\npublic readonly partial struct Thing{index}Id;\n");

    public CSharpCompilation Compile(int ids) => CSharpCompilation.Create(
        "Shop",
        Sources(ids).Select((source, index) => CSharpSyntaxTree.ParseText(source, path: $"Thing{index}Id.cs")),
        [.. Basic.Reference.Assemblies.Net100.References.All, MetadataReference.CreateFromFile(runtimePath)],
        new CSharpCompilationOptions(OutputKind.DynamicallyLinkedLibrary, nullableContextOptions: NullableContextOptions.Enable));

    public GeneratorDriver NewDriver() => CSharpGeneratorDriver.Create(new AnalyzerFileReference(analyzerPaths[0], this).GetGenerators(LanguageNames.CSharp));

    /// <summary>Runs the generator, and throws unless it wrote every ID, since a generator that fails is fast.</summary>
    public GeneratorDriver Generate(GeneratorDriver driver, Compilation project, int ids)
    {
        driver = driver.RunGenerators(project);
        var result = driver.GetRunResult();
        var files = result.Results.Sum(generator => generator.GeneratedSources.Length);
        return files >= ids && result.Diagnostics.IsEmpty
            ? driver
            : throw new InvalidOperationException($"{name} wrote {files} files for {ids} IDs. {result.Diagnostics.FirstOrDefault()}");
    }

    void IAnalyzerAssemblyLoader.AddDependencyLocation(string fullPath)
    {
    }

    Assembly IAnalyzerAssemblyLoader.LoadFromPath(string fullPath)
    {
        Assembly.LoadFrom(runtimePath);
        return Assembly.LoadFrom(fullPath);
    }

    public static string PathOf(string key) => typeof(IdLibrary).Assembly
        .GetCustomAttributes<AssemblyMetadataAttribute>().Single(entry => entry.Key == key).Value!;
}
