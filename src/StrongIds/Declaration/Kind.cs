namespace StrongIds;

/// <summary>Where the values of an ID come from.</summary>
public enum Kind
{
    /// <summary>
    /// The application supplies the value: an integer, a Guid or a string, named as the attribute's type argument.
    /// </summary>
    Assigned = 0,

    /// <summary>The database's auto-increment column. Known after the save.</summary>
    Identity = 1,

    /// <summary>A sequence on PostgreSQL and Oracle, an identity column elsewhere. Known after the save.</summary>
    Auto = 2,

    /// <summary>
    /// The ID's own sequence, or a counter row where the database has no sequences. Known at <c>Add</c>.
    /// </summary>
    Sequence = 3,

    /// <summary>A counter row, on every database. Known at <c>Add</c>.</summary>
    Table = 4,

    /// <summary>
    /// hi × <c>BlockSize</c> + lo, never 0, with hi from a sequence or a counter row. Known at <c>Add</c>.
    /// </summary>
    HiLo = 5,

    /// <summary>
    /// A counter row bumped in the transaction that inserts, so committed numbers have no gaps. Known after the save.
    /// </summary>
    Gapless = 6,

    /// <summary>A random UUID, version 4.</summary>
    Uuid = 7,

    /// <summary>A time-ordered UUID, version 7.</summary>
    UuidV7 = 8,

    /// <summary>A version 8 UUID that is time-ordered as SQL Server sorts.</summary>
    UuidSqlServer = 9,

    /// <summary>A ULID, held as a Guid with the same 128 bits in big-endian order.</summary>
    Ulid = 10,

    /// <summary>A TypeID 0.3: the prefix, an underscore, and a version 7 UUID in base32.</summary>
    TypeId = 11,

    /// <summary>A long made of a time, a node and a counter.</summary>
    Snowflake = 12,

    /// <summary><c>Length</c> random Crockford base32 characters.</summary>
    Random = 13,

    /// <summary>The class named by <c>Generator</c> supplies the value. Known at <c>Add</c>.</summary>
    Custom = 14,

    /// <summary>The parameters of the record struct are the parts of the ID.</summary>
    Composite = 15,

    /// <summary>A version 5 UUID, which <c>FromName</c> derives from a name and the <c>Namespace</c>.</summary>
    UuidV5 = 16,
}
