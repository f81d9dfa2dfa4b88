using Microsoft.CodeAnalysis;
using StrongIds.Generator.Compiler;
using StrongIds.Generator.Model;
using StrongIds.Generator.Reporting;

namespace StrongIds.Generator.Parsing;

/// <summary>
/// What the attributes of an ID say, in source or in a referenced assembly. It holds symbols, so it stays out of the
/// pipeline.
/// </summary>
internal sealed class Declaration
{
    public static readonly IReadOnlyList<Option> AllOptions = (Option[])Enum.GetValues(typeof(Option));

    private static readonly Dictionary<string, Option> OptionsByName =
        AllOptions.ToDictionary(option => option.ToString());

    private readonly TypedConstant[] _options = new TypedConstant[AllOptions.Count];
    private readonly AttributeData? _defaults;

    private Declaration(INamedTypeSymbol type, AttributeData attribute, IdKind kind, IdValueType? valueType)
    {
        (Type, Attribute, Kind, ValueType) = (type, attribute, kind, valueType);
        foreach (var argument in attribute.NamedArguments)
        {
            if (OptionsByName.TryGetValue(argument.Key, out var option))
            {
                _options[(int)option] = argument.Value;
            }
        }

        _defaults = type.ContainingAssembly.FindAttribute(Symbols.LibraryName, "StrongIdDefaultsAttribute");
        foreach (var argument in _defaults?.NamedArguments ?? [])
        {
            if (OptionsByName.TryGetValue(argument.Key, out var option))
            {
                ApplyDefault(option, argument.Value);
            }
        }
    }

    public INamedTypeSymbol Type { get; }

    public AttributeData Attribute { get; }

    public IdKind Kind { get; }

    /// <summary>Null for a composite.</summary>
    public IdValueType? ValueType { get; }

    public AttributeData? CounterTable => Type.FindAttribute(Symbols.LibraryName, "CounterTableAttribute");

    public AttributeData? Layout => Type.FindAttribute(Symbols.LibraryName, "SnowflakeLayoutAttribute");

    public string Prefix => this[Option.Prefix] as string ?? "";

    public bool IsDated => Kind.Has(KindTraits.AllowsDates) && Prefix.Contains('{');

    public bool IsOpaque => this[Option.Opaque] is true && ValueType is { IsInteger: true };

    public IdStorage Storage => (IdStorage)Number(Option.Storage);

    public bool HasNew => Kind.Has(KindTraits.MadeInProcess) && !Has(Option.Sql);

    /// <summary>Whether the ID's text can stand for every value of its type, negative ones included.</summary>
    public bool TakesEveryValue => ValueType switch
    {
        { HasFractions: true } => false,
        { IsInteger: true } => Prefix.Length == 0 && !Kind.Has(KindTraits.HasBitLayout),
        _ => ValueType is { IsUuid: true },
    };

    /// <summary>Null when the option is not set.</summary>
    public object? this[Option option] => Constant(option).ValueOrNull();

    /// <summary>Returns null for a type that is not an ID, or whose kind or value type is wrong.</summary>
    public static Declaration? Read(ITypeSymbol? type) =>
        type is INamedTypeSymbol { TypeKind: TypeKind.Struct } named
        && named.GetAttributes().FirstOrDefault(Symbols.IsStrongId) is { } attribute
            ? Read(named, attribute, out _)
            : null;

    /// <summary>Returns null with no problem for half-typed code, which the compiler reports.</summary>
    public static Declaration? Read(INamedTypeSymbol type, AttributeData attribute, out string? problem)
    {
        problem = null;
        var argument = attribute.AttributeClass!.TypeArguments.FirstOrDefault();
        if (attribute.ConstructorArguments.Length != 1
            || attribute.ConstructorArguments[0].ValueOrNull() is not int number
            || argument is { TypeKind: TypeKind.Error })
        {
            return null;
        }

        if (number < 0 || number >= IdKind.All.Count)
        {
            problem = "name a member of Kind, such as Kind.Sequence";
            return null;
        }

        var kind = IdKind.All[number];
        var valueType = argument is null ? kind.ValueTypes.ElementAtOrDefault(0) : IdValueType.Of(argument);
        if (argument is null ? kind.Has(KindTraits.NeedsValueType) : !kind.ValueTypes.Contains(valueType))
        {
            problem = ValueTypeCure(kind);
            return null;
        }

        return new Declaration(type, attribute, kind, valueType);
    }

    public TypedConstant Constant(Option option) => _options[(int)option];

    public bool Has(Option option) => this[option] is not null;

    /// <summary>Zero when the option is not set.</summary>
    public long Number(Option option) => this[option] switch { int number => number, long number => number, _ => 0 };

    /// <summary>Where the option is set: on the ID, or in the assembly's defaults.</summary>
    public Location? Locate(Option option) =>
        Findings.Locate(IsOwn(option) ? Attribute : _defaults ?? Attribute, option.ToString());

    /// <summary>Returns null for an ID that only the types around it can name.</summary>
    public VisibleId? ToVisible() =>
        Type.AndContainers().All(IsVisibleInAssembly) ? new VisibleId(Type.FullName(), ValueType, Kind, Prefix) : null;

    private static bool IsVisibleInAssembly(ISymbol type) => type.DeclaredAccessibility
        is Accessibility.Public or Accessibility.Internal or Accessibility.ProtectedOrInternal;

    private static string ValueTypeCure(IdKind kind) => kind.Has(KindTraits.HasParts)
        ? "a composite's value is its parts, so remove the type argument"
        : $"Kind.{kind} holds {Wording.Either(kind.ValueTypes)}, "
            + $"so write for example [StrongId<{kind.ValueTypes[0]}>(Kind.{kind})]";

    private bool IsOwn(Option option) => Attribute.NamedArguments.Any(argument => argument.Key == option.ToString());

    private void ApplyDefault(Option option, TypedConstant value)
    {
        ref var setting = ref _options[(int)option];
        if (IsOwn(option))
        {
            var cancelsDefault = setting is { Kind: TypedConstantKind.Primitive, Value: 0 };
            setting = cancelsDefault ? default : setting;
            return;
        }

        setting = value;
        if (ShapesEveryValue(option) || OptionRules.FindMisfit(this, option) is not null)
        {
            setting = default;
        }
    }

    // An edit meant for other IDs must not change such an option, or HiLo would issue a number again.
    private bool ShapesEveryValue(Option option) => option switch
    {
        Option.BlockSize => Kind.Has(KindTraits.MultipliesByBlockSize),
        Option.Length => Kind.Has(KindTraits.HasRandomText),
        _ => false,
    };
}
