using System.Globalization;

namespace StrongIds.Text;

/// <summary>What mail, word processors, chat and East Asian keyboards put into text, and what it stands for.</summary>
internal static class LookAlikes
{
    /// <summary>Usually it only marks where a line may break, but a PDF can also give it for a real hyphen.</summary>
    public const char SoftHyphen = '\u00AD';

    // It shows the characters after it in reverse, so that the reader sees 42 where the text has 24.
    private const char RightToLeftOverride = '\u202E';

    private const int FullWidthOffset = '\uFF01' - '!';

    /// <summary>Direction marks, joiners, zero-width spaces, the soft hyphen and the byte-order mark.</summary>
    public static bool IsInvisible(char character) =>
        !char.IsAscii(character) && character != RightToLeftOverride
        && char.GetUnicodeCategory(character) == UnicodeCategory.Format;

    /// <summary>The invisible characters that programs put around text. The others can be part of a word.</summary>
    public static bool IsDirectionMark(char character) =>
        character is '\u061C' or '\u200E' or '\u200F' or (>= '\u202A' and <= '\u202D') or (>= '\u2066' and <= '\u2069');

    public static char Plain(char character) => character switch
    {
        >= '\uFF01' and <= '\uFF5E' => (char)(character - FullWidthOffset),

        // Hyphens, dashes and minus signs, and the long vowel marks that a Japanese keyboard gives for the hyphen key.
        (>= '\u2010' and <= '\u2015') or '\u2043' or '\u2212' or '\uFE58' or '\uFE63' or '\u30FC' or '\uFF70' => '-',
        '\u301C' or '\u223C' or '\u02DC' => '~',
        '\u3002' or '\uFF61' => '.',
        '\u2018' or '\u2019' => '\'',
        '\u201C' or '\u201D' => '"',
        _ => char.IsWhiteSpace(character) ? ' ' : character,
    };

    public static string Plain(string text) => new(Plain(text, new char[text.Length], showsSoftHyphens: false));

    /// <summary>The destination is at least as long as the text.</summary>
    public static ReadOnlySpan<char> Plain(ReadOnlySpan<char> text, Span<char> destination, bool showsSoftHyphens)
    {
        var length = 0;
        foreach (var character in text)
        {
            if (IsShown(character, showsSoftHyphens))
            {
                destination[length++] = character == SoftHyphen ? '-' : Plain(character);
            }
        }

        return destination[..length];
    }

    /// <summary>How much of the text makes the first <paramref name="count"/> characters of its plain form.</summary>
    public static int LengthOfFirst(int count, ReadOnlySpan<char> text, bool showsSoftHyphens)
    {
        var length = 0;
        while (count > 0)
        {
            count -= IsShown(text[length++], showsSoftHyphens) ? 1 : 0;
        }

        return length;
    }

    private static bool IsShown(char character, bool showsSoftHyphens) =>
        character == SoftHyphen ? showsSoftHyphens : !IsInvisible(character);
}
