using Microsoft.CodeAnalysis;
using StrongIds.Generator.Model;

namespace StrongIds.Generator.Parsing;

/// <summary>Checks [CounterTable] and [SnowflakeLayout].</summary>
internal static class CompanionRules
{
    // 39 bits of milliseconds last 17 years.
    private const int MostNodeAndCounterBits = 24;

    // As milliseconds this is early 1973; as seconds it is past the year 5000.
    private const long LeastLikelyEpoch = 100_000_000_000;
    private const long Year2100 = 4_102_444_800_000;

    public static void Check(Declaration id, Findings findings)
    {
        if (id.CounterTable is { } table)
        {
            CheckCounterTable(id, table, findings);
        }

        if (id.Layout is { } layout)
        {
            CheckLayout(id, layout, findings);
        }
    }

    private static void CheckCounterTable(Declaration id, AttributeData table, Findings findings)
    {
        var misfit = OptionRules.Needs(id, KindTraits.AllowsCounterTable)
            ?? (id.Has(Option.Scope) || id.IsDated ? "Scope and date fields need a row for each count, which cannot be added to someone else's table" : null);
        if (misfit is not null)
        {
            findings.Add(Rules.OptionDoesNotFit, Findings.Locate(table), "[CounterTable]", misfit);
            return;
        }

        if (table.ConstructorArguments.Length == 1 && OptionRules.FindNameFault(Declaration.ValueOf(table.ConstructorArguments[0]) as string) is { } nameFault)
        {
            findings.Add(Rules.InvalidOption, Findings.Locate(table), "the counter table's name", nameFault);
        }

        foreach (var column in table.NamedArguments.Where(argument => argument is { Key: "ValueColumn" } or { Key: "KeyColumn", Value.IsNull: false }))
        {
            Report(table, column.Key, OptionRules.FindNameFault(Declaration.ValueOf(column.Value) as string), findings);
        }
    }

    private static void CheckLayout(Declaration id, AttributeData layout, Findings findings)
    {
        if (id.Kind != IdKind.Snowflake)
        {
            findings.Add(Rules.OptionDoesNotFit, Findings.Locate(layout), "[SnowflakeLayout]", $"it is for Kind.Snowflake, not Kind.{id.Kind}");
            return;
        }

        if (Argument(layout, "Epoch") is long epoch and not (0 or (>= LeastLikelyEpoch and <= Year2100)))
        {
            Report(layout, "Epoch", "it must be a moment before 2100 in Unix milliseconds, not seconds or ticks, such as 1672531200000 for 2023-01-01", findings);
        }

        var nodeBits = Argument(layout, "NodeBits") as int? ?? 10;
        var counterBits = Argument(layout, "CounterBits") as int? ?? 12;
        var before = findings.Count;
        Report(layout, "NodeBits", Wording.Outside(nodeBits, 1, 20), findings);
        Report(layout, "CounterBits", Wording.Outside(counterBits, 1, 20), findings);
        if (findings.Count == before && nodeBits + counterBits > MostNodeAndCounterBits)
        {
            Report(layout, "NodeBits or CounterBits", $"together they can be at most {MostNodeAndCounterBits}, which leaves the time 17 years", findings);
        }
    }

    private static object? Argument(AttributeData attribute, string name) =>
        Declaration.ValueOf(attribute.NamedArguments.FirstOrDefault(argument => argument.Key == name).Value);

    private static void Report(AttributeData attribute, string argumentName, string? fault, Findings findings)
    {
        if (fault is not null)
        {
            findings.Add(Rules.InvalidOption, Findings.Locate(attribute, argumentName), argumentName, fault);
        }
    }
}
