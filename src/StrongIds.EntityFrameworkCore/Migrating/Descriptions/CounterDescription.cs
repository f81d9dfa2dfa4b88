using System.Globalization;
using System.Text.RegularExpressions;
using StrongIds.Sql;
using StrongIds.Text;

namespace StrongIds.EntityFrameworkCore.Migrating.Descriptions;

/// <summary>Where a count is kept.</summary>
internal enum CounterHome
{
    Identity,
    Sequence,
    OwnRows,
    ForeignRow,
}

/// <summary>What numbers a column, as far as a model says.</summary>
/// <param name="Home">Where the count is kept.</param>
/// <param name="Name">The counter's name. For an identity, the table's.</param>
/// <param name="Terms">What the stored number means, as the counter's plan words it.</param>
internal sealed partial record CounterDescription(CounterHome Home, SqlName Name, string Terms)
{
    public const string PlainSequence = "sequence";

    /// <summary>False for one of EF Core's own key strategies.</summary>
    public bool IsOurs { get; init; } = true;

    /// <summary>Null where the model does not say.</summary>
    public long? Start { get; init; }

    /// <summary>Someone else's table. Null where the model does not say which it is.</summary>
    public CounterRow? Foreign { get; init; }

    public bool IsUnknown => Home == CounterHome.ForeignRow && Foreign is null;

    public bool IsScoped => Terms.Contains(" for each scope", StringComparison.Ordinal);

    public bool IsStriped => Number("stripe") > 1;

    /// <summary>The date fields and the width of the count. Empty when undated.</summary>
    public string DateShape => Part("shape");

    /// <summary>How many values one number stands for.</summary>
    public long Step => Number("hilo") * Number("stripe");

    /// <summary>How many values a period has. Zero when undated.</summary>
    public long PeriodSize => DateShape.Length == 0 ? 0 : Integers.PowerOfTen((int)Number("digits"));

    public long FirstNumber => (Start ?? 1) / Number("hilo");

    /// <summary>Equal for two counters whose names would clash. A sequence and a row of one name do.</summary>
    public string Place => (Home, Foreign) switch
    {
        (CounterHome.Identity, _) => $"identity {Name}",
        (_, { } row) => $"{row.Table}\0{row.Column}\0{string.Concat(row.Key)}",
        _ => $"{Name.Schema}\0{Name.Name}",
    };

    public string Meaning => Foreign?.Lead switch
    {
        null => Terms,
        0 => $"{Terms} that holds the last number",
        _ => $"{Terms} that holds the next number",
    };

    /// <summary>All of the counter's rows.</summary>
    public CounterRow Rows => Foreign ?? new(
        new SqlName(CounterTable.Name, Name.Schema),
        new SqlName(CounterTable.LastColumn),
        [(new(CounterTable.NameColumn), Name.Name)]);

    [GeneratedRegex(
        @"^\w+( of hi/lo (?<hilo>\d+))?( in stripes of (?<stripe>\d+))?( for each scope)?"
        + @"( dated (?<shape>[yMd]+(?<digits>\d+)))?$")]
    private static partial Regex TermsPattern { get; }

    public bool IsSameAs(CounterDescription? other) => other?.Place == Place && other.Meaning == Meaning;

    /// <summary>A count that was for all scopes or all periods says nothing about each one.</summary>
    public bool CanGoOnFrom(CounterDescription old) =>
        (!IsScoped || old.IsScoped) && (DateShape.Length == 0 || DateShape == old.DateShape);

    private string Part(string name) => TermsPattern.Match(Terms).Groups[name].Value;

    private long Number(string name) =>
        Part(name) is { Length: > 0 } digits ? long.Parse(digits, CultureInfo.InvariantCulture) : 1;
}
