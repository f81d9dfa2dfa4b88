using System.Diagnostics;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace StrongIds.Benchmarks.Generator;

/// <summary>A parsed project of IDs whose generator is warm, as it is in an editor or the compiler server.</summary>
internal sealed class GeneratedProject
{
    private static readonly TimeSpan WarmUpTime = TimeSpan.FromSeconds(10);

    private readonly IdLibrary _library;
    private readonly int _ids;
    private readonly CSharpCompilation _project;
    private readonly GeneratorDriver _unusedDriver;
    private readonly GeneratorDriver _usedDriver;
    private readonly SyntaxTree _unrelated = CSharpSyntaxTree.ParseText("class Unrelated { int Count => 1; }");

    public GeneratedProject(IdLibrary library, int ids, IIncrementalGenerator? otherGenerator = null)
    {
        (_library, _ids) = (library, ids);
        _project = library.Compile(ids).AddSyntaxTrees(_unrelated);
        _unusedDriver = otherGenerator is null ? library.NewDriver() : CSharpGeneratorDriver.Create(otherGenerator);
        var clock = Stopwatch.StartNew();
        _usedDriver = library.Generate(_unusedDriver, _project, ids);

        // An equal number of runs would leave the faster generator unoptimized, so each gets equal time.
        while (clock.Elapsed < WarmUpTime)
        {
            GenerateAll();
            GenerateAfterUnrelatedEdit();
        }
    }

    // A clone has none of the symbols that an earlier run bound.
    public GeneratorDriver GenerateAll() => _library.Generate(_unusedDriver, _project.Clone(), _ids);

    public GeneratorDriver GenerateAfterUnrelatedEdit() =>
        _library.Generate(_usedDriver, _project.ReplaceSyntaxTree(_unrelated, CSharpSyntaxTree.ParseText("class Unrelated { int Count => 2; }")), _ids);
}
