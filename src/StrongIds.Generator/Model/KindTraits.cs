namespace StrongIds.Generator.Model;

/// <summary>What a kind has and allows. Code asks for these, and never for a kind by name.</summary>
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

    /// <summary>The counter numbers blocks, so BlockSize is a factor of every value.</summary>
    MultipliesByBlockSize = 1 << 12,

    /// <summary>The value is exactly Length random characters.</summary>
    HasRandomText = 1 << 13,

    /// <summary>The prefix follows the TypeID specification, which adds an underscore.</summary>
    HasTypeIdPrefix = 1 << 14,

    /// <summary>The value packs a time, a node and a count, as [SnowflakeLayout] says.</summary>
    HasBitLayout = 1 << 15,
    UsesGeneratorClass = 1 << 16,
    HasParts = 1 << 17,
    MadeFromNames = 1 << 18,
}
