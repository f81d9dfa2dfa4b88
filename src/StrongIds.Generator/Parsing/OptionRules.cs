using System.Globalization;
using Microsoft.CodeAnalysis;
using StrongIds.Generator.Model;

namespace StrongIds.Generator.Parsing;

/// <summary>Which options fit which IDs, and the values that each may have.</summary>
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

        if (id.Kind == IdKind.Random && id.Number(Option.Length) is > 0 and < ShortestSafeRandom and var length)
        {
            findings.Add(Rules.ShortRandom, id.Locate(Option.Length), length, IdsUntil(0.01, length), IdsUntil(0.5, length));
        }
    }

    /// <summary>Returns null when the option makes sense for the ID.</summary>
    public static string? FindMisfit(Declaration id, Option option) => id.ValueType is not { } value ? "a composite takes its text and columns from its parts" : option switch
    {
        Option.Digits when !value.IsInteger || id.Kind == IdKind.Snowflake => "it pads integer IDs other than snowflakes",
        Option.Dashes when value != IdValueType.Guid || id.Kind.Has(KindTraits.HasBase32Text) => "it is for IDs that are written as UUIDs",
        Option.Storage when id.Storage == IdStorage.Text && id.Kind.Has(KindTraits.UsesIdentityColumn) => $"the database fills the column of Kind.{id.Kind} with an integer",
        Option.Storage when id.Storage == IdStorage.Binary && value != IdValueType.Guid => "Storage.Binary is for IDs that hold a Guid",
        Option.Name or Option.Schema or Option.Start => NeedsCounter(id, KindTraits.HasCounter),
        Option.BlockSize => NeedsCounter(id, KindTraits.DrawsBlocks),
        Option.Scope or Option.Stripe => NeedsCounter(id, KindTraits.SplitsCount),
        Option.Sql => Needs(id, KindTraits.AllowsSql),
        Option.Length when value != IdValueType.String => "it is for IDs that hold a string",
        Option.Generator when id.Kind != IdKind.Custom => "it is for Kind.Custom",
        _ => null,
    };

    public static string? Needs(Declaration id, KindTraits trait) => id.Kind.Has(trait) ? null : $"it is for {KindsWith(trait)}, not Kind.{id.Kind}";

    public static string KindsWith(KindTraits trait) => "Kind." + Wording.Either(IdKind.All.Where(kind => kind.Has(trait)));

    public static string? FindNameFault(string? name) =>
        string.IsNullOrWhiteSpace(name) ? "it cannot be blank"
        : name!.Length > MostNameCharacters ? $"it can have at most {MostNameCharacters} characters"
        : PrefixRules.FindUnprintable(name);

    private static string? NeedsCounter(Declaration id, KindTraits trait) =>
        Needs(id, trait) ?? (id.Has(Option.Sql) && id.Kind.Has(KindTraits.AllowsSql) ? "with Sql the query supplies the value, and there is no counter" : null);

    private static string? FindNeed(Declaration id, Option option) => option switch
    {
        Option.Digits when id.IsDated && PrefixRules.FindFault(id) is null => "a dated ID needs a count of fixed width, such as Digits = 6",
        Option.BlockSize when id.Kind == IdKind.HiLo => "every value of a HiLo ID depends on it, so it has no default",
        Option.Generator when id.Kind == IdKind.Custom => $"name the class that implements IIdGenerator<{id.Type.Name}> or IAsyncIdGenerator<{id.Type.Name}>",
        _ => null,
    };

    private static string? FindFault(Declaration id, Option option) => option switch
    {
        Option.Prefix => PrefixRules.FindFault(id),
        Option.Digits => Wording.Outside(id.Number(option), 1, 19) ?? FindDatedWidthFault(id),
        Option.Storage when id.Storage is < IdStorage.Native or > IdStorage.Binary => "name a member of Storage",
        Option.Name or Option.Schema or Option.Scope => FindNameFault(id[option] as string),
        Option.Start => Wording.Outside(id.Number(option), 1, GreatestCount(id) / Math.Max(1, id.Number(Option.Stripe)) is > 0 and var most ? most : 1),
        Option.BlockSize => Wording.Outside(id.Number(option), 1, id.Kind == IdKind.HiLo ? Math.Min(int.MaxValue, id.ValueType!.MaxValue) : 1_000_000),
        Option.Stripe => Wording.Outside(id.Number(option), 2, Math.Min(int.MaxValue, GreatestCount(id))),
        Option.Sql when string.IsNullOrWhiteSpace(id[option] as string) => "it must be a query that returns the next value",
        Option.Length => Wording.Outside(id.Number(option), 1, 4000),
        Option.Generator => FindGeneratorFault(id),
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
            : $"the date's {date} digits and the count together can have {room} in a value of type {id.ValueType}, so use fewer digits or a wider type";
    }

    private static long GreatestCount(Declaration id) =>
        id.IsDated && id.Number(Option.Digits) is > 0 and < 19 and var digits
            ? long.Parse(new string('9', (int)digits), CultureInfo.InvariantCulture)
            : id.ValueType!.MaxValue;

    private static string? FindGeneratorFault(Declaration id) => id[Option.Generator] switch
    {
        ITypeSymbol { TypeKind: TypeKind.Error } => null,
        not INamedTypeSymbol { TypeKind: TypeKind.Class, IsAbstract: false, IsStatic: false, IsUnboundGenericType: false } => "it must be a class that can be instantiated",
        INamedTypeSymbol type when type.AndContainers().Any(outer => outer.IsFileLocal) => "generated code cannot name a file-local class, so make it internal",
        INamedTypeSymbol type when !type.AllInterfaces.Any(contract => Issues(contract, id.Type)) =>
            $"'{type.Name}' must implement IIdGenerator<{id.Type.Name}> or IAsyncIdGenerator<{id.Type.Name}>",
        INamedTypeSymbol type when !type.InstanceConstructors.Any(constructor => constructor.DeclaredAccessibility == Accessibility.Public) =>
            $"'{type.Name}' needs a public constructor",
        _ => null,
    };

    private static bool Issues(INamedTypeSymbol contract, INamedTypeSymbol id) =>
        (contract.Is(Symbols.LibraryName, "IIdGenerator") || contract.Is(Symbols.LibraryName, "IAsyncIdGenerator")) && id.IsSameAs(contract.TypeArguments.FirstOrDefault());

    // The birthday bound: n IDs of N possible ones collide with odds 1 - exp(-n(n - 1) / 2N).
    private static string IdsUntil(double odds, long length) =>
        Wording.Grouped((long)Math.Ceiling(0.5 + Math.Sqrt(0.25 - (2 * Math.Pow(32, length) * Math.Log(1 - odds)))));
}
