using Microsoft.CodeAnalysis;
using StrongIds.Generator.Model;

namespace StrongIds.Generator.Parsing;

/// <summary>What the attributes of an ID say, in source or in a referenced assembly. It holds symbols, so it stays out of the pipeline.</summary>
internal sealed class Declaration
{
    public static readonly IReadOnlyList<Option> AllOptions = (Option[])Enum.GetValues(typeof(Option));

    private static readonly Dictionary<string, Option> OptionsByName = AllOptions.ToDictionary(option => option.ToString());

    private readonly object?[] _options = new object?[AllOptions.Count];
    private readonly AttributeData? _defaults;

    private Declaration(INamedTypeSymbol type, AttributeData attribute, IdKind kind, IdValueType? valueType)
    {
        (Type, Attribute, Kind, ValueType) = (type, attribute, kind, valueType);
        foreach (var argument in attribute.NamedArguments)
        {
            if (OptionsByName.TryGetValue(argument.Key, out var option))
            {
                _options[(int)option] = ValueOf(argument.Value);
            }
        }

        _defaults = type.ContainingAssembly.FindAttribute(Symbols.LibraryName, "StrongIdDefaultsAttribute");
        foreach (var argument in _defaults?.NamedArguments ?? [])
        {
            if (OptionsByName.TryGetValue(argument.Key, out var option))
            {
                ApplyDefault(option, ValueOf(argument.Value));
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

    public IdStorage Storage => (IdStorage)Number(Option.Storage);

    public bool HasNew => Kind.Has(KindTraits.MadeInProcess) && !Has(Option.Sql);

    public bool AllowsNegative => ValueType is { IsInteger: true } && Prefix.Length == 0 && Kind != IdKind.Snowflake;

    public bool IsJsonNumber => AllowsNegative && !Has(Option.Digits);

    /// <summary>Null when the option is not set.</summary>
    public object? this[Option option] => _options[(int)option];

    /// <summary>Returns null for a type that is not an ID, or whose kind or value type is wrong.</summary>
    public static Declaration? Read(ITypeSymbol? type) =>
        type is INamedTypeSymbol { TypeKind: TypeKind.Struct } named && named.GetAttributes().FirstOrDefault(Symbols.IsStrongId) is { } attribute
            ? Read(named, attribute, out _)
            : null;

    /// <summary>Returns null with no problem for half-typed code, which the compiler reports.</summary>
    public static Declaration? Read(INamedTypeSymbol type, AttributeData attribute, out string? problem)
    {
        problem = null;
        var argument = attribute.AttributeClass!.TypeArguments.FirstOrDefault();
        if (attribute.ConstructorArguments.Length != 1 || ValueOf(attribute.ConstructorArguments[0]) is not int number || argument is { TypeKind: TypeKind.Error })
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
            problem = kind == IdKind.Composite
                ? "a composite's value is its parts, so remove the type argument"
                : $"Kind.{kind} holds {Wording.Either(kind.ValueTypes)}, so write for example [StrongId<{kind.ValueTypes[0]}>(Kind.{kind})]";
            return null;
        }

        return new Declaration(type, attribute, kind, valueType);
    }

    public static object? ValueOf(TypedConstant constant) => constant.Kind is TypedConstantKind.Error or TypedConstantKind.Array ? null : constant.Value;

    public bool Has(Option option) => this[option] is not null;

    /// <summary>Zero when the option is not set.</summary>
    public long Number(Option option) => this[option] switch { int number => number, long number => number, _ => 0 };

    /// <summary>Where the option is set: on the ID, or in the assembly's defaults.</summary>
    public Location? Locate(Option option) => Findings.Locate(IsOwn(option) ? Attribute : _defaults ?? Attribute, option.ToString());

    private bool IsOwn(Option option) => Attribute.NamedArguments.Any(argument => argument.Key == option.ToString());

    private void ApplyDefault(Option option, object? value)
    {
        if (IsOwn(option))
        {
            _options[(int)option] = this[option] is 0 && option != Option.Storage ? null : this[option];
            return;
        }

        // These two shape every value of their kind. An edit meant for other IDs must not change them, or HiLo would issue a number again.
        var shapesValues = (option == Option.BlockSize && Kind == IdKind.HiLo) || (option == Option.Length && Kind == IdKind.Random);
        _options[(int)option] = value;
        if (shapesValues || OptionRules.FindMisfit(this, option) is not null)
        {
            _options[(int)option] = null;
        }
    }
}
