using System.Globalization;
using System.Text;

namespace StrongIds.Text;

/// <summary>Words the refusal of some input so that it is safe to log.</summary>
internal static class Refusal
{
    public const string Empty = "it is empty";
    public const string TooLong = "it is too long";
    public const string NotDigit = "it has a character that is not a digit from 0 to 9";
    public const string Negative = "it cannot be negative";
    public const string NotWhole = "it is not a whole number";
    public const string NotUnicode = "it is not valid Unicode text";
    public const string UnevenGroups = "it looks like an ID with another prefix, as a group is longer than the first";
    public const string SoftSign = "it has a soft hyphen, which may or may not stand for a minus sign";

    private const int MostQuoted = 64;

    public static string Describe(string idName, ReadOnlySpan<char> text, string cause) =>
        $"{Quote(text)} is not a valid {idName}: {cause.TrimEnd('.')}.";

    public static string Describe(string idName, ReadOnlySpan<byte> utf8, string cause) =>
        Describe(idName, Encoding.UTF8.GetString(utf8[..Math.Min(utf8.Length, MostQuoted * 4)]), cause);

    public static string Quote(ReadOnlySpan<char> text)
    {
        var quoted = new StringBuilder("\"");
        foreach (var character in text[..Math.Min(text.Length, MostQuoted)])
        {
            if (IsInvisible(character))
            {
                quoted.Append(CultureInfo.InvariantCulture, $"\\u{(int)character:X4}");
            }
            else
            {
                quoted.Append(character);
            }
        }

        return quoted.Append(text.Length > MostQuoted ? "\"..." : "\"").ToString();
    }

    private static bool IsInvisible(char character) => char.GetUnicodeCategory(character)
        is UnicodeCategory.Control or UnicodeCategory.Format or UnicodeCategory.Surrogate
        or UnicodeCategory.LineSeparator or UnicodeCategory.ParagraphSeparator;
}
