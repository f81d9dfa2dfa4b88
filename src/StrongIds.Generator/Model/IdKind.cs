using static StrongIds.Generator.Model.KindTraits;

namespace StrongIds.Generator.Model;

/// <summary>What a kind has and allows.</summary>
[Flags]
internal enum KindTraits
{
    None = 0,
    NeedsValueType = 1 << 0,
    MadeInProcess = 1 << 1,
    HasTimestamp = 1 << 2,
    HasOwnOrder = 1 << 3,
    HasBase32Text = 1 << 4,
    UsesIdentityColumn = 1 << 5,
    HasCounter = 1 << 6,
    DrawsBlocks = 1 << 7,
    SplitsCount = 1 << 8,
    AllowsDates = 1 << 9,
    AllowsCounterTable = 1 << 10,
    AllowsSql = 1 << 11,
}

/// <summary>The generator's view of one member of StrongIds.Kind. Each has one instance.</summary>
internal sealed class IdKind
{
    private static readonly IdValueType[] Integers = [IdValueType.Long, IdValueType.Int, IdValueType.Short];
    private static readonly IdValueType[] Guids = [IdValueType.Guid];
    private static readonly IdValueType[] Any = [.. Integers, IdValueType.Guid, IdValueType.String];

    /// <summary>In the order of the enum's values.</summary>
    public static readonly IReadOnlyList<IdKind> All =
    [
        new("Assigned", Any, NeedsValueType),
        new("Identity", Integers, UsesIdentityColumn),
        new("Auto", Integers, UsesIdentityColumn | HasCounter),
        new("Sequence", Integers, HasCounter | DrawsBlocks | SplitsCount | AllowsDates | AllowsSql),
        new("Table", Integers, HasCounter | DrawsBlocks | SplitsCount | AllowsDates | AllowsCounterTable),
        new("HiLo", Integers, HasCounter | DrawsBlocks | SplitsCount | AllowsCounterTable),
        new("Gapless", Integers, HasCounter | SplitsCount | AllowsDates | AllowsCounterTable),
        new("Uuid", Guids, MadeInProcess),
        new("UuidV7", Guids, MadeInProcess | HasTimestamp),
        new("UuidSqlServer", Guids, MadeInProcess | HasTimestamp | HasOwnOrder),
        new("Ulid", Guids, MadeInProcess | HasTimestamp | HasBase32Text),
        new("TypeId", Guids, MadeInProcess | HasTimestamp | HasBase32Text),
        new("Snowflake", [IdValueType.Long], MadeInProcess | HasTimestamp | AllowsSql),
        new("Random", [IdValueType.String], MadeInProcess),
        new("Custom", Any, NeedsValueType),
        new("Composite", [], None),
    ];

    public static readonly IdKind HiLo = Named(nameof(HiLo));
    public static readonly IdKind TypeId = Named(nameof(TypeId));
    public static readonly IdKind Snowflake = Named(nameof(Snowflake));
    public static readonly IdKind Random = Named(nameof(Random));
    public static readonly IdKind Custom = Named(nameof(Custom));
    public static readonly IdKind Composite = Named(nameof(Composite));

    private readonly KindTraits _traits;

    private IdKind(string name, IdValueType[] valueTypes, KindTraits traits) => (Name, ValueTypes, _traits) = (name, valueTypes, traits);

    public string Name { get; }

    /// <summary>The default comes first.</summary>
    public IReadOnlyList<IdValueType> ValueTypes { get; }

    public bool Has(KindTraits trait) => (_traits & trait) != 0;

    public override string ToString() => Name;

    private static IdKind Named(string name) => All.First(kind => kind.Name == name);
}
