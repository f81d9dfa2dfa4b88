namespace StrongIds.Text;

/// <summary>What surrounds and splits an ID that a person typed or pasted.</summary>
internal static class TypedText
{
    /// <summary>How much longer than the canonical text input may be, for spaces, braces and leading zeros.</summary>
    public const int Slack = 64;

    /// <summary>
    /// White space, and the zero-width space and byte-order mark that come along when text is copied. No string ID's
    /// value starts or ends with these, so stored values depend on this very set.
    /// </summary>
    public static bool IsPadding(char character) => char.IsWhiteSpace(character) || character is '\u200B' or '\uFEFF';

    public static ReadOnlySpan<char> Trim(ReadOnlySpan<char> text) => Trim(text, trimsMarks: false);

    public static ReadOnlySpan<char> TrimEnd(ReadOnlySpan<char> text)
    {
        while (!text.IsEmpty && IsPadding(text[^1]))
        {
            text = text[..^1];
        }

        return text;
    }

    /// <summary>Also trims direction marks, which a string ID's value can start or end with.</summary>
    public static ReadOnlySpan<char> TrimUnseen(ReadOnlySpan<char> text) => Trim(text, trimsMarks: true);

    /// <summary>
    /// Drops the hyphens and spaces between the groups of a code. One at either end stays, since it may be the end of
    /// another type's prefix.
    /// </summary>
    public static ReadOnlySpan<char> JoinGroups(ReadOnlySpan<char> code, Span<char> destination)
    {
        var length = 0;
        for (var i = 0; i < code.Length; i++)
        {
            if (code[i] is not ('-' or ' ') || i == 0 || i == code.Length - 1)
            {
                destination[length++] = code[i];
            }
        }

        return destination[..length];
    }

    /// <summary>
    /// A code is cut into equal groups and a rest, where another type's prefix is short and its number long. The last
    /// word of the code's own prefix is part of the first group.
    /// </summary>
    public static bool HasGroupLongerThanFirst(ReadOnlySpan<char> prefix, ReadOnlySpan<char> code)
    {
        var first = code.IndexOfAny('-', ' ');
        var lastWord = prefix.Length - 1 - prefix.LastIndexOfAny('-', ' ');
        foreach (var group in code.SplitAny("- "))
        {
            if (first > 0 && code[group].Length > lastWord + first)
            {
                return true;
            }
        }

        return false;
    }

    private static ReadOnlySpan<char> Trim(ReadOnlySpan<char> text, bool trimsMarks)
    {
        while (!text.IsEmpty && IsTrimmed(text[0]))
        {
            text = text[1..];
        }

        while (!text.IsEmpty && IsTrimmed(text[^1]))
        {
            text = text[..^1];
        }

        return text;

        bool IsTrimmed(char character) => IsPadding(character) || (trimsMarks && LookAlikes.IsDirectionMark(character));
    }
}
