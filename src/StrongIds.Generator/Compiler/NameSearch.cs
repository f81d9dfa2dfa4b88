using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace StrongIds.Generator.Compiler;

/// <summary>
/// Finds a few names in a project by searching its text, with no walk and no binding. The compiler keeps the tree of an
/// unchanged file, so each file is searched once.
/// </summary>
/// <param name="patterns">Each is a name, or * and the ending of longer names.</param>
internal sealed class NameSearch(params string[] patterns)
{
    private readonly ConditionalWeakTable<SyntaxTree, int[]> _positions = new();

    public IEnumerable<SyntaxTree> FilesOf(Compilation project, CancellationToken cancellation) =>
        project.SyntaxTrees.Where(file => IsIn(file, cancellation));

    public bool IsIn(SyntaxTree file, CancellationToken cancellation) => PositionsIn(file, cancellation).Length > 0;

    public IEnumerable<SyntaxToken> In(SyntaxTree file, CancellationToken cancellation) =>
        PositionsIn(file, cancellation).Select(position => TokenAt(file, position, cancellation));

    private static SyntaxToken TokenAt(SyntaxTree file, int position, CancellationToken cancellation) =>
        file.GetRoot(cancellation).FindToken(position, findInsideTrivia: true);

    private static bool IsLetterAt(string text, int position) =>
        position >= 0 && position < text.Length && SyntaxFacts.IsIdentifierPartCharacter(text[position]);

    private static IEnumerable<int> Search(string text, string pattern)
    {
        var word = pattern.TrimStart('*');
        for (var at = -1; (at = text.IndexOf(word, at + 1, StringComparison.Ordinal)) >= 0;)
        {
            if (IsLetterAt(text, at - 1) == (word != pattern) && !IsLetterAt(text, at + word.Length))
            {
                yield return at;
            }
        }
    }

    private int[] PositionsIn(SyntaxTree file, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        return _positions.TryGetValue(file, out var known) ? known : Remember(file, cancellation);
    }

    private int[] Remember(SyntaxTree file, CancellationToken cancellation)
    {
        var text = file.GetText(cancellation).ToString();
        int[] found = [.. patterns.SelectMany(pattern => Search(text, pattern)).Where(IsInName).OrderBy(at => at)];
        return _positions.GetValue(file, _ => found);

        bool IsInName(int position) =>
            TokenAt(file, position, cancellation) is { RawKind: (int)SyntaxKind.IdentifierToken } name
            && name.Span.Contains(position);
    }
}
