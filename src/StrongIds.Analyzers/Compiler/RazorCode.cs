namespace StrongIds.Analyzers.Compiler;

/// <summary>What users write in .razor and .cshtml files reaches an analyzer as generated code.</summary>
internal static class RazorCode
{
    public const GeneratedCodeAnalysisFlags Analysis =
        GeneratedCodeAnalysisFlags.Analyze | GeneratedCodeAnalysisFlags.ReportDiagnostics;

    // The build and the editors name the file differently: Order_razor.g.cs, or Order.razor.ide.g.cs.
    public static bool IsFromRazor(this SyntaxTree tree) =>
        Path.GetFileName(tree.FilePath).Split('.', '_').Any(part => part is "razor" or "cshtml");

    /// <summary>The first place from a node onwards that is in the Razor file, and not its compiler's.</summary>
    public static Location FirstWrittenLocation(this SyntaxNode node)
    {
        for (var token = node.GetFirstToken(); token != default; token = token.GetNextToken())
        {
            if (node.SyntaxTree.GetMappedLineSpan(token.Span).HasMappedPath)
            {
                return token.GetLocation();
            }
        }

        return node.GetLocation();
    }
}
