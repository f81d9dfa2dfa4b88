using System.Globalization;
using Microsoft.CodeAnalysis;
using StrongIds.Generator.Compiler;
using StrongIds.Generator.Model;
using StrongIds.Generator.Reporting;
using static StrongIds.Generator.Model.KindTraits;

namespace StrongIds.Generator.Parsing;

/// <summary>Which options fit which IDs, which are required, and the values that each may have.</summary>
internal static class OptionRules
{
    private const int MostNameCharacters = 128;
    private const int ShortestSafeRandom = 12;

    public static void Check(Declaration id, Findings findings)
    {
        foreach (var option in Declaration.AllOptions)
        {
            if (!id.Has(option))
            {
                if (FindNeed(id, option) is { } need)
                {
                    findings.Add(Rules.MissingOption, Findings.Locate(id.Attribute), option, need);
                }
            }
            else if (FindMisfit(id, option) is { } misfit)
            {
                findings.Add(Rules.OptionDoesNotFit, id.Locate(option), option, misfit);
            }
            else if (FindFault(id, option) is { } fault)
            {
                findings.Add(Rules.InvalidOption, id.Locate(option), option, fault);
            }
        }

        if (id.Kind.Has(HasRandomText) && id.Number(Option.Length) is > 0 and < ShortestSafeRandom and var length)
        {
            var place = id.Locate(Option.Length);
            findings.Add(Rules.ShortRandom, place, length, IdsUntilRepeat(0.01, length), IdsUntilRepeat(0.5, length));
        }
    }

    /// <summary>Returns null when the option makes sense for the ID.</summary>
    public static string? FindMisfit(Declaration id, Option option) => option switch
    {
        _ when id.ValueType is null => "a composite takes its text and columns from its parts",
        Option.Digits when !id.ValueType.IsInteger || id.Kind.Has(HasBitLayout) =>
            "it pads integer IDs other than snowflakes",
        Option.CheckDigit or Option.Opaque when !id.ValueType.IsInteger => "it is for IDs that hold an integer",
        Option.Digits when id.IsOpaque => "the text of an opaque ID has no digits to pad",
        Option.CheckDigit when id.IsOpaque && id.Number(option) != 0 => "the text of an opaque ID has its own check",
        Option.Namespace => Require(id, MadeFromNames),
        Option.Storage when id.IsOpaque && id.Storage == IdStorage.Text =>
            "the text of an opaque ID changes with its key, so its column holds the number",
        Option.Dashes when !id.ValueType.IsUuid || id.Kind.Has(HasBase32Text) =>
            "it is for IDs that are written as UUIDs",
        Option.Storage when id.Storage == IdStorage.Text && id.Kind.Has(UsesIdentityColumn) =>
            $"the database fills the column of Kind.{id.Kind} with an integer",
        Option.Storage when id.Storage == IdStorage.Binary && !id.ValueType.IsUuid =>
            "Storage.Binary is for IDs that hold a Guid",
        Option.Name or Option.Schema or Option.Start => RequireCounter(id, HasCounter),
        Option.BlockSize => RequireCounter(id, DrawsBlocks),
        Option.Scope or Option.Stripe => RequireCounter(id, SplitsCount),
        Option.Sql => Require(id, AllowsSql),
        Option.Length when !id.ValueType.IsText => "it is for IDs that hold a string",
        Option.Generator => Require(id, UsesGeneratorClass),
        _ => null,
    };

    /// <summary>Returns null when the ID's kind has the trait, and else names the kinds that do.</summary>
    public static string? Require(Declaration id, KindTraits trait) =>
        id.Kind.Has(trait) ? null : $"it is for {KindsWith(trait)}, not Kind.{id.Kind}";

    public static string KindsWith(KindTraits trait) =>
        "Kind." + Wording.Either(IdKind.All.Where(kind => kind.Has(trait)));

    public static string? FindNameFault(string? name) => name switch
    {
        _ when string.IsNullOrWhiteSpace(name) => "it cannot be blank",
        { Length: > MostNameCharacters } => $"it can have at most {MostNameCharacters} characters",
        _ => PrefixRules.FindUnprintable(name!),
    };

    private static string? RequireCounter(Declaration id, KindTraits trait) =>
        id.Kind.Has(trait) && id.Kind.Has(AllowsSql) && id.Has(Option.Sql)
            ? "with Sql the query supplies the value, and there is no counter"
            : Require(id, trait);

    private static string? FindNeed(Declaration id, Option option) => option switch
    {
        Option.Prefix when id.IsOpaque => $"{PrefixRules.OpaqueNeedsPrefix}, such as Prefix = \"ord_\"",
        Option.Namespace when id.Kind.Has(MadeFromNames) =>
            "every ID is derived from it, so make one random UUID for this type and keep it for good",
        Option.Digits when id.IsDated && PrefixRules.FindFault(id) is null =>
            "a dated ID needs a count of fixed width, such as Digits = 6",
        Option.BlockSize when id.Kind.Has(MultipliesByBlockSize) =>
            $"every value of a {id.Kind} ID depends on it, so it has no default",
        Option.Generator when id.Kind.Has(UsesGeneratorClass) =>
            $"name the class that implements {GeneratorClassRules.Contracts(id)}",
        _ => null,
    };

    private static string? FindFault(Declaration id, Option option) => option switch
    {
        _ when id.Constant(option) is { Kind: TypedConstantKind.Enum } choice && choice.EnumMember() is null =>
            $"name a member of {choice.Type!.Name}",
        Option.Prefix => PrefixRules.FindFault(id),
        Option.Digits => Wording.Outside(id.Number(option), 1, 19) ?? FindDatedWidthFault(id),
        Option.Namespace when !Guid.TryParse(id[option] as string, out _) =>
            "it must be a UUID, such as \"6ba7b810-9dad-11d1-80b4-00c04fd430c8\"",
        Option.Name or Option.Schema or Option.Scope => FindNameFault(id[option] as string),
        Option.Start => Wording.Outside(id.Number(option), 1, GreatestStart(id)),
        Option.BlockSize => Wording.Outside(id.Number(option), 1, GreatestBlock(id)),
        Option.Stripe => Wording.Outside(id.Number(option), 2, Math.Min(int.MaxValue, GreatestCount(id))),
        Option.Sql when string.IsNullOrWhiteSpace(id[option] as string) =>
            "it must be a query that returns the next value",
        Option.Length => Wording.Outside(id.Number(option), 1, 4000),
        Option.Generator => GeneratorClassRules.FindFault(id),
        _ => null,
    };

    private static string? FindDatedWidthFault(Declaration id)
    {
        if (!id.IsDated)
        {
            return null;
        }

        var room = id.ValueType!.MaxValue.ToString(CultureInfo.InvariantCulture).Length - 1;
        var date = PrefixRules.DateDigits(id.Prefix);
        return date + id.Number(Option.Digits) <= room
            ? null
            : $"the date's {date} digits and the count together can have {room} in a value of type {id.ValueType}, "
                + "so use fewer digits or a wider type";
    }

    private static long GreatestStart(Declaration id) =>
        Math.Max(1, GreatestCount(id) / Math.Max(1, id.Number(Option.Stripe)));

    private static long GreatestBlock(Declaration id) =>
        id.Kind.Has(MultipliesByBlockSize) ? Math.Min(int.MaxValue, id.ValueType!.MaxValue) : 1_000_000;

    private static long GreatestCount(Declaration id) =>
        id.IsDated && id.Number(Option.Digits) is > 0 and < 19 and var digits
            ? long.Parse(new string('9', (int)digits), CultureInfo.InvariantCulture)
            : id.ValueType!.MaxValue;

    // The birthday bound: n IDs of N possible ones collide with odds 1 - exp(-n(n - 1) / 2N).
    private static string IdsUntilRepeat(double odds, long length) =>
        Wording.Grouped((long)Math.Ceiling(0.5 + Math.Sqrt(0.25 - (2 * Math.Pow(32, length) * Math.Log(1 - odds)))));
}
