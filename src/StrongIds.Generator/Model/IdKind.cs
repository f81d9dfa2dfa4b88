using static StrongIds.Generator.Model.KindTraits;

namespace StrongIds.Generator.Model;

/// <summary>The generator's view of one member of StrongIds.Kind. Each has one instance.</summary>
internal sealed class IdKind
{
    private static readonly IdValueType[] Any = [.. IdValueType.All];
    private static readonly IdValueType[] Portable = [.. Any.Where(type => !type.IsUnsigned && !type.HasFractions)];
    private static readonly IdValueType[] Numbers = [.. Any.Where(type => type.IsInteger)];
    private static readonly IdValueType[] BinaryNumbers = [.. Numbers.Where(type => !type.HasFractions)];
    private static readonly IdValueType[] Integers = [.. Portable.Where(type => type.IsInteger)];
    private static readonly IdValueType[] Guids = [.. Any.Where(type => type.IsUuid)];
    private static readonly IdValueType[] Strings = [.. Any.Where(type => type.IsText)];
    private static readonly IdValueType[] Longs = [IdValueType.Long];

    /// <summary>In the order of the enum's values.</summary>
    public static readonly IReadOnlyList<IdKind> All =
    [
        new("Assigned", Any, NeedsValueType),
        new("Identity", Numbers, UsesIdentityColumn),
        new("Auto", BinaryNumbers, UsesIdentityColumn | HasCounter),
        new("Sequence", Integers, HasCounter | DrawsBlocks | SplitsCount | AllowsDates | AllowsSql),
        new("Table", Integers, HasCounter | DrawsBlocks | SplitsCount | AllowsDates | AllowsCounterTable),
        new("HiLo", Integers, HasCounter | DrawsBlocks | SplitsCount | AllowsCounterTable | MultipliesByBlockSize),
        new("Gapless", Integers, HasCounter | SplitsCount | AllowsDates | AllowsCounterTable),
        new("Uuid", Guids, MadeInProcess),
        new("UuidV7", Guids, MadeInProcess | HasTimestamp),
        new("UuidSqlServer", Guids, MadeInProcess | HasTimestamp | HasOwnOrder),
        new("Ulid", Guids, MadeInProcess | HasTimestamp | HasBase32Text),
        new("TypeId", Guids, MadeInProcess | HasTimestamp | HasBase32Text | HasTypeIdPrefix),
        new("Snowflake", Longs, MadeInProcess | HasTimestamp | AllowsSql | HasBitLayout),
        new("Random", Strings, MadeInProcess | HasRandomText),
        new("Custom", Portable, NeedsValueType | UsesGeneratorClass),
        new("Composite", [], HasParts),
        new("UuidV5", Guids, MadeFromNames),
    ];

    private readonly KindTraits _traits;

    private IdKind(string name, IdValueType[] valueTypes, KindTraits traits) =>
        (Name, ValueTypes, _traits) = (name, valueTypes, traits);

    public string Name { get; }

    /// <summary>The default comes first.</summary>
    public IReadOnlyList<IdValueType> ValueTypes { get; }

    public bool Has(KindTraits trait) => (_traits & trait) != 0;

    public override string ToString() => Name;
}
