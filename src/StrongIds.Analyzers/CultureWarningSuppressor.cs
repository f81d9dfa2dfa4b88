namespace StrongIds.Analyzers;

/// <summary>Stops CA1305 from asking for a format provider that an ID would ignore.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class CultureWarningSuppressor : DiagnosticSuppressor
{
    private static readonly SuppressionDescriptor Rule =
        new("STRIDS001", "CA1305", "The text of an ID is the same in every culture.");

    /// <inheritdoc/>
    public override ImmutableArray<SuppressionDescriptor> SupportedSuppressions { get; } = [Rule];

    /// <inheritdoc/>
    public override void ReportSuppressions(SuppressionAnalysisContext context)
    {
        foreach (var diagnostic in context.ReportedDiagnostics)
        {
            if (diagnostic.Location.SourceTree is not { } tree)
            {
                continue;
            }

            var root = tree.GetRoot(context.CancellationToken);
            var node = root.FindNode(diagnostic.Location.SourceSpan, getInnermostNodeForTie: true);
            var call = context.GetSemanticModel(tree).GetOperation(node, context.CancellationToken);
            if (call is IInvocationOperation { TargetMethod: var method }
                && method.Name is "Parse" or "TryParse" or "TryFormat" or "ToString"
                && method.ContainingType.IsStrongId())
            {
                context.ReportSuppression(Suppression.Create(Rule, diagnostic));
            }
        }
    }
}
