using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace StrongIds.Analyzers.Formats;

/// <summary>
/// Runs <see cref="IgnoredFormatAnalyzer"/> on views and components. It goes by file, so that the code generated for
/// IDs is not walked.
/// </summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class RazorFormatAnalyzer : DiagnosticAnalyzer
{
    /// <inheritdoc/>
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } = [Rules.FormatIgnored];

    /// <inheritdoc/>
    public override void Initialize(AnalysisContext context)
    {
        context.EnableConcurrentExecution();
        context.ConfigureGeneratedCodeAnalysis(RazorCode.Analysis);
        context.RegisterSemanticModelAction(Analyze);
    }

    private static void Analyze(SemanticModelAnalysisContext context)
    {
        var (model, cancellation) = (context.SemanticModel, context.CancellationToken);
        if (!context.IsGeneratedCode || !model.SyntaxTree.IsFromRazor())
        {
            return;
        }

        foreach (var node in model.SyntaxTree.GetRoot(cancellation).DescendantNodes())
        {
            if (node is InterpolatedStringExpressionSyntax or InvocationExpressionSyntax
                && model.GetOperation(node, cancellation) is { } operation)
            {
                IgnoredFormatAnalyzer.Analyze(operation, owner: null, context.ReportDiagnostic);
            }
        }
    }
}
