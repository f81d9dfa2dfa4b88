using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Text;

namespace StrongIds.Adoption.Editing;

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

    /// <summary>Writes a declaration after another, with an empty line between.</summary>
    public static void InsertAfter(this Edits edits, SyntaxNode neighbour, IEnumerable<string> lines)
    {
        var position = neighbour.GetTrailingTrivia() is [.., var last] && last.IsKind(SyntaxKind.EndOfLineTrivia)
            ? last.SpanStart
            : neighbour.Span.End;
        var (newLine, indent) = (neighbour.NewLine(), neighbour.Indent());
        var text = lines.Select(line => line.Length == 0 ? newLine : newLine + indent + line);
        edits.Insert(neighbour.SyntaxTree, position, newLine + string.Concat(text));
    }

    private static string LineStart(this SyntaxNode node)
    {
        var text = node.SyntaxTree.GetText();
        return text.ToString(TextSpan.FromBounds(text.Lines.GetLineFromPosition(node.SpanStart).Start, node.SpanStart));
    }
}
