using System.Text;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Text;
using StrongIds.Adoption.Code;
using StrongIds.CodeFixes;

namespace StrongIds.Adoption.Editing;

/// <summary>Changes to text and not to syntax, so that all else in a file stays byte for byte.</summary>
internal sealed class Edits
{
    private readonly List<Edit> _all = [];

    // A file that several projects compile is analyzed once for each.
    private readonly HashSet<(Place, string, string, Role)> _made = [];

    /// <summary>The order of edits that start at one position.</summary>
    private enum Role
    {
        Suffix,
        Insertion,
        Prefix,
        Replacement,
    }

    public IEnumerable<string> Paths => _all.Select(edit => edit.Place.Path).Distinct();

    public void Replace(Place place, string text) => Add(place, text, Role.Replacement);

    public void Insert(SyntaxTree file, int position, string text) =>
        Add(new(file.FilePath, new(position, 0)), text, Role.Insertion);

    /// <summary>Writes a declaration after another, with an empty line between.</summary>
    public void InsertAfter(SyntaxNode neighbour, IEnumerable<string> lines)
    {
        var position = neighbour.GetTrailingTrivia() is [.., var last] && last.IsKind(SyntaxKind.EndOfLineTrivia)
            ? last.SpanStart
            : neighbour.Span.End;
        var (newLine, indent) = (neighbour.NewLine(), neighbour.Indent());
        var text = lines.Select(line => line.Length == 0 ? newLine : newLine + indent + line);
        Insert(neighbour.SyntaxTree, position, newLine + string.Concat(text));
    }

    /// <summary>A later wrapping of the same node goes around an earlier one.</summary>
    public void Wrap(SyntaxNode node, string prefix, string suffix)
    {
        var (path, span) = Place.Of(node);
        if (_made.Add((Place.Of(node), prefix, suffix, Role.Prefix)))
        {
            _all.Add(new(new(path, new(span.Start, 0)), prefix, Role.Prefix, (-span.Length, -_all.Count)));
            _all.Add(new(new(path, new(span.End, 0)), suffix, Role.Suffix, (span.Length, _all.Count)));
        }
    }

    /// <summary>Gives a node's text with the edits that fall inside it, and cuts it out of its file.</summary>
    public string Cut(SyntaxNode node)
    {
        var whole = new Place(node.SyntaxTree.FilePath, node.FullSpan);
        var text = Apply(node.SyntaxTree.GetText(), whole);
        _all.RemoveAll(edit => whole.Contains(edit.Place));
        Replace(whole, "");
        return text;
    }

    public SourceText Apply(string path, SourceText text) => text.WithChanges(
        Ordered(new(path, new(0, text.Length))).Select(edit => new TextChange(edit.Place.Span, edit.Text)));

    /// <summary>Where a position of the edited file was before.</summary>
    public int OriginOf(string path, int position)
    {
        var growth = 0;
        foreach (var edit in Ordered(new(path, new(0, int.MaxValue))))
        {
            var start = edit.Place.Span.Start;
            if (position < start + growth + edit.Text.Length)
            {
                return Math.Min(position - growth, start);
            }

            growth += edit.Text.Length - edit.Place.Span.Length;
        }

        return position - growth;
    }

    private string Apply(SourceText text, Place part)
    {
        var result = new StringBuilder();
        var done = part.Span.Start;
        foreach (var edit in Ordered(part))
        {
            result.Append(text.ToString(TextSpan.FromBounds(done, edit.Place.Span.Start))).Append(edit.Text);
            done = edit.Place.Span.End;
        }

        return result.Append(text.ToString(TextSpan.FromBounds(done, part.Span.End))).ToString();
    }

    private IEnumerable<Edit> Ordered(Place part) => _all
        .Where(edit => part.Contains(edit.Place))
        .OrderBy(edit => (edit.Place.Span.Start, edit.Role, edit.Rank));

    private void Add(Place place, string text, Role role)
    {
        if (_made.Add((place, text, "", role)))
        {
            _all.Add(new(place, text, role, (0, _all.Count)));
        }
    }

    private sealed record Edit(Place Place, string Text, Role Role, (int, int) Rank);
}
