using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis.Text;

namespace StrongIds.Analyzers.Formats;

/// <summary>A place for a value in a composite format or a logging template, such as {0,8:D5} or {Order}.</summary>
/// <param name="Name">The index or name, with no @ or $ before it.</param>
/// <param name="Format">Empty when there is none.</param>
/// <param name="Clause">The format with its colon.</param>
internal sealed record FormatHole(string Name, string Format, TextSpan Clause)
{
    private static readonly Regex Pieces =
        new(@"\{\{|\{[@$]?(?<name>[^{},:]+)(,[^{}:]*)?(?<clause>:(?<format>[^{}]*))?\}", RegexOptions.ExplicitCapture);

    /// <summary>Null for a name that is not a number.</summary>
    public int? Index => int.TryParse(Name, out var index) ? index : null;

    public static List<FormatHole> In(string template) =>
    [
        .. from Match match in Pieces.Matches(template)
           where match.Groups["name"].Success
           let clause = match.Groups["clause"]
           select new FormatHole(
               match.Groups["name"].Value.Trim(), match.Groups["format"].Value, new(clause.Index, clause.Length)),
    ];

    public static string WithoutFormats(string template, IEnumerable<FormatHole> holes) => holes
        .OrderByDescending(hole => hole.Clause.Start)
        .Aggregate(template, (text, hole) => text.Remove(hole.Clause.Start, hole.Clause.Length));
}
