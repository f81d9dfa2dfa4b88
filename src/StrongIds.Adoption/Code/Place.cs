using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Text;

namespace StrongIds.Adoption.Code;

/// <summary>A span of a file. It is the same for every project and target framework that compiles the file.</summary>
internal readonly record struct Place(string Path, TextSpan Span)
{
    public static Place Of(SyntaxNode node) => new(node.SyntaxTree.FilePath, node.Span);

    public static Place Of(Location location) => new(location.SourceTree?.FilePath ?? "", location.SourceSpan);

    /// <summary>Quotes code on one line. It gives no line number, which the next edit would outdate.</summary>
    public static string Quote(SyntaxNode node)
    {
        const int Longest = 60;
        var words = node.ToString().Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        var text = string.Join(" ", words);
        var shown = text.Length > Longest ? text.Substring(0, Longest) + "..." : text;
        return $"`{shown}` in {System.IO.Path.GetFileName(node.SyntaxTree.FilePath)}";
    }

    public bool Contains(Place other) => Path == other.Path && Span.Contains(other.Span);
}
