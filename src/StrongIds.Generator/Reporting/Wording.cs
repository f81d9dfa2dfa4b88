using System.Globalization;

namespace StrongIds.Generator.Reporting;

/// <summary>Pieces of diagnostic messages.</summary>
internal static class Wording
{
    /// <summary>Gives "a, b or c".</summary>
    public static string Either(IEnumerable<object> choices)
    {
        var all = choices.ToList();
        var allButLast = string.Join(", ", all.Take(all.Count - 1));
        return all.Count == 1 ? $"{all[0]}" : $"{allButLast} or {all[all.Count - 1]}";
    }

    public static string Grouped(long number) => number.ToString("N0", CultureInfo.InvariantCulture);

    /// <summary>Returns null for a number within the range.</summary>
    public static string? Outside(long number, long least, long most) =>
        number >= least && number <= most ? null : $"it must be from {Grouped(least)} to {Grouped(most)}";

    public static string LastName(string dotted) => dotted.Substring(dotted.LastIndexOf('.') + 1);
}
