using StrongIds.Generator.Reporting;

namespace StrongIds.Analyzers.Generators;

/// <summary>
/// Finds the IDs that a generator which we know nothing about has written code for. That code may be right, so this is
/// a hint, which offers the fix that the known generators get.
/// </summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class OtherGeneratorAnalyzer : DiagnosticAnalyzer
{
    /// <inheritdoc/>
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } = [Rules.ReadByGenerator];

    /// <inheritdoc/>
    public override void Initialize(AnalysisContext context)
    {
        context.EnableConcurrentExecution();
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.None);
        context.RegisterCompilationStartAction(start =>
        {
            var outputs = new Lazy<List<SyntaxTree>>(() => [.. start.Compilation.SyntaxTrees.Where(IsOfOthers)]);
            start.RegisterSymbolAction(type => Analyze(type, outputs), SymbolKind.NamedType);
        });
    }

    private static void Analyze(SymbolAnalysisContext context, Lazy<List<SyntaxTree>> outputs)
    {
        if (context.Symbol is not ITypeSymbol id || !id.IsStrongId() || id.ShowsStrongId())
        {
            return;
        }

        var name = new NameSearch(id.Name);
        if (outputs.Value.Find(file => name.IsIn(file, context.CancellationToken)) is { } output)
        {
            var place = id.FixLocation();
            context.ReportDiagnostic(
                Diagnostic.Create(Rules.ReadByGenerator, place[0], place, GeneratorOf(output), id.Name));
        }
    }

    // The SDK's generators have rules of their own.
    private static bool IsOfOthers(SyntaxTree file) =>
        file.FilePath.Contains("Generator")
        && file.IsHandWritten()
        && GeneratorOf(file) is { } generator
        && !generator.Fits("Microsoft.*")
        && !generator.Fits("System.*");

    // The compiler files generated sources under the full name of their generator's class.
    private static string? GeneratorOf(SyntaxTree file) =>
        file.FilePath.Split('/', '\\') is [.., _, var folder, var name]
        && folder.Contains('.') && Wording.LastName(folder).Contains("Generator")
        && name.ToUpperInvariant().Split('.') is [_, .., "G" or "GENERATED", "CS"]
            ? folder
            : null;
}
