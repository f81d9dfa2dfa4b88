using System.Globalization;
using System.Text.RegularExpressions;
using StrongIds.Generator.Model;

namespace StrongIds.Generator.Parsing;

/// <summary>What a prefix may hold. The runtime's formats rely on each of these rules.</summary>
internal static class PrefixRules
{
    public const string OpaqueNeedsPrefix = "only its prefix keeps an opaque ID from being read as another type's";

    private const int MostCharacters = 64;

    private static readonly Regex DateField = new(@"\{(yyyy|yy|MM|dd)\}");
    private static readonly Regex TypeIdPrefix = new(@"\A([a-z]([a-z_]{0,61}[a-z])?)?\z");

    public static int DateDigits(string prefix) => Fields(prefix).Sum(field => field.Length);

    /// <summary>
    /// Replaces each digit of each date field, and the characters that parsing takes for plainer ones.
    /// </summary>
    public static string MaskDates(string prefix, char mask) =>
        Plain(DateField.Replace(prefix, match => new string(mask, match.Groups[1].Length)));

    /// <summary>Returns null for a valid prefix.</summary>
    public static string? FindFault(Declaration id)
    {
        var prefix = id.Prefix;
        if (id.Kind.Has(KindTraits.HasTypeIdPrefix))
        {
            return TypeIdPrefix.IsMatch(prefix)
                ? null
                : "a TypeID prefix is up to 63 letters from a to z, with underscores only between them; "
                    + "the separator is added for you";
        }

        return prefix switch
        {
            "" when id.IsOpaque => $"it cannot be empty, since {OpaqueNeedsPrefix}",
            { Length: > MostCharacters } => $"it can have at most {MostCharacters} characters",
            _ when FindUnprintable(prefix) is { } fault => fault,
            { Length: > 0 } when IsSkipped(prefix[0]) => "it cannot start with white space, which parsing skips",
            _ => HasBrace(prefix) ? FindDateFault(id) : null,
        };
    }

    public static string? FindUnprintable(string text)
    {
        for (var i = 0; i < text.Length; i++)
        {
            if (char.IsSurrogatePair(text, i))
            {
                i++;
            }
            else if (char.IsControl(text[i]) || char.IsSurrogate(text[i]))
            {
                return "it cannot hold a control character or half of a surrogate pair";
            }
        }

        return null;
    }

    private static string Plain(string text) => string.Concat(text
        .Where(character => char.GetUnicodeCategory(character) != UnicodeCategory.Format)
        .Select(character => character switch
        {
            >= '\uFF01' and <= '\uFF5E' => (char)(character - '\uFF01' + '!'),
            (>= '\u2010' and <= '\u2015') or '\u2043' or '\u2212' or '\uFE58' or '\uFE63' => '-',
            '\u30FC' or '\uFF70' => '-',
            '\u301C' or '\u223C' or '\u02DC' => '~',
            '\u3002' or '\uFF61' => '.',
            '\u2018' or '\u2019' => '\'',
            '\u201C' or '\u201D' => '"',
            _ => char.IsWhiteSpace(character) ? ' ' : character,
        }));

    private static bool IsSkipped(char character) => char.IsWhiteSpace(character) || character is '\u200B' or '\uFEFF';

    private static bool HasBrace(string text) => text.Contains('{') || text.Contains('}');

    private static string? FindDateFault(Declaration id)
    {
        if (HasBrace(DateField.Replace(id.Prefix, "")))
        {
            return "braces can stand only in the date fields {yyyy}, {yy}, {MM} and {dd}";
        }

        if (id.IsOpaque)
        {
            return "an opaque ID shows nothing of its value, so it cannot have date fields";
        }

        if (!id.Kind.Has(KindTraits.AllowsDates))
        {
            return $"date fields need {OptionRules.KindsWith(KindTraits.AllowsDates)}";
        }

        return id.Has(Option.Sql)
            ? "date fields cannot be used with Sql, whose query supplies the whole value"
            : FindPeriodFault([.. Fields(id.Prefix).Select(field => field[0])]);
    }

    /// <param name="units">The first letter of each date field.</param>
    private static string? FindPeriodFault(List<char> units)
    {
        if (units.Distinct().Count() < units.Count)
        {
            return "the year, the month and the day can each appear once";
        }

        if (units.Contains('d') && !units.Contains('M'))
        {
            return "{dd} needs {MM}, or the same period would come round again";
        }

        return units.Contains('y') ? null : "{MM} needs {yyyy} or {yy}, or the same period would come round again";
    }

    private static IEnumerable<string> Fields(string prefix) =>
        DateField.Matches(prefix).Cast<Match>().Select(match => match.Groups[1].Value);
}
