using System.Collections.Immutable;
using System.Diagnostics;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;

namespace StrongIds.Benchmarks.Generator;

/// <summary>
/// Does what an editor does after an edit to an ordinary file: parses it, runs the generator, binds that file, and runs
/// the package's analyzers on it.
/// </summary>
internal sealed class Keystrokes
{
    private static readonly TimeSpan RoundLength = TimeSpan.FromMilliseconds(400);

    private readonly OrdinaryProject _project;
    private readonly ImmutableArray<DiagnosticAnalyzer> _analyzers;
    private GeneratorDriver? _driver;
    private Compilation _compilation;
    private int _edits;

    public Keystrokes(OrdinaryProject project)
    {
        (_project, _driver, _analyzers) = (project, project.Package?.NewDriver(), project.Package?.Analyzers() ?? []);
        _compilation = CSharpCompilation.Create(
            "Shop",
            project.Sources().Select((source, index) => CSharpSyntaxTree.ParseText(source, path: $"{index}.cs")),
            project.References().Select(path => MetadataReference.CreateFromFile(path)),
            new(OutputKind.ConsoleApplication, nullableContextOptions: NullableContextOptions.Enable));
        Type();
    }

    public Cost Round()
    {
        var (count, clock) = (0, Stopwatch.StartNew());
        var (time, bytes) = (Environment.CpuUsage.TotalTime, GC.GetTotalAllocatedBytes());
        for (; clock.Elapsed < RoundLength; count++)
        {
            Type();
        }

        return new((Environment.CpuUsage.TotalTime - time) / count, (GC.GetTotalAllocatedBytes() - bytes) / count);
    }

    private void Type()
    {
        var file = CSharpSyntaxTree.ParseText(_project.Source(0, ++_edits), path: "0.cs");
        var whole = _compilation = _compilation.ReplaceSyntaxTree(_compilation.SyntaxTrees.First(), file);
        _driver = _driver?.RunGeneratorsAndUpdateCompilation(_compilation, out whole, out _);
        var model = whole.GetSemanticModel(file);
        var found = model.GetDiagnostics();
        if (!_analyzers.IsEmpty)
        {
            var analysis = whole.WithAnalyzers(_analyzers);
            found = found.AddRange(analysis.GetAnalyzerSyntaxDiagnosticsAsync(file, default).Result)
                .AddRange(analysis.GetAnalyzerSemanticDiagnosticsAsync(model, null, default).Result);
        }

        // What fails is fast.
        if (found.FirstOrDefault(one => one.Severity == DiagnosticSeverity.Error || one.Id == "AD0001") is { } error)
        {
            throw new InvalidOperationException(error.ToString());
        }
    }
}
