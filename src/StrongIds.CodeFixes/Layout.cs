using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Text;

namespace StrongIds.CodeFixes;

/// <summary>Makes new lines look like those around them.</summary>
internal static class Layout
{
    public static string NewLine(this SyntaxNode node)
    {
        var first = node.SyntaxTree.GetText().Lines[0];
        return first.EndIncludingLineBreak - first.End == 2 ? "\r\n" : "\n";
    }

    public static string Indent(this SyntaxNode node) =>
        new([.. node.LineStart().TakeWhile(char.IsWhiteSpace)]);

    public static bool StartsLine(this SyntaxNode node) => string.IsNullOrWhiteSpace(node.LineStart());

    private static string LineStart(this SyntaxNode node)
    {
        var text = node.SyntaxTree.GetText();
        return text.ToString(TextSpan.FromBounds(text.Lines.GetLineFromPosition(node.SpanStart).Start, node.SpanStart));
    }
}
