using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Text;
using StrongIds.Analyzers;
using StrongIds.CodeFixes;

namespace StrongIds.Adoption.Editing;

/// <summary>A comment is the only way for a fix to tell the user anything under <c>dotnet format</c>.</summary>
internal static class Comments
{
    /// <summary>Writes, replaces or, for null, removes the fix's comment above a node.</summary>
    public static void Explain(this Edits edits, SyntaxNode node, string? text)
    {
        var leading = node.GetLeadingTrivia();
        var old = leading.FirstOrDefault(trivia => trivia.IsKind(SyntaxKind.SingleLineCommentTrivia)
            && trivia.ToString().StartsWith(KeyConventions.RefusalComment, StringComparison.Ordinal));
        var comment = text is null ? "" : $"{KeyConventions.RefusalComment}{text}.";
        if (old == default)
        {
            var lineBreak = node.NewLine() + node.Indent();
            if (text is not null)
            {
                var start = node.StartsLine() ? "" : lineBreak;
                edits.Insert(node.SyntaxTree, node.SpanStart, start + comment + lineBreak);
            }
        }
        else if (text is null)
        {
            var rest = leading.Skip(leading.IndexOf(old) + 1).SkipWhile(IsBlank);
            var end = rest.Select(trivia => trivia.FullSpan.Start).Append(node.SpanStart).First();
            edits.Replace(new(node.SyntaxTree.FilePath, TextSpan.FromBounds(old.SpanStart, end)), "");
        }
        else if (old.ToString() != comment)
        {
            edits.Replace(new(node.SyntaxTree.FilePath, old.Span), comment);
        }
    }

    private static bool IsBlank(SyntaxTrivia trivia) =>
        trivia.Kind() is SyntaxKind.WhitespaceTrivia or SyntaxKind.EndOfLineTrivia;
}
