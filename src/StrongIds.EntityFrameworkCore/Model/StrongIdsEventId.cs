using Microsoft.Extensions.Logging;

namespace StrongIds;

/// <summary>The events of StrongIds, for <c>ConfigureWarnings</c> and for filtering EF Core's log.</summary>
public static class StrongIdsEventId
{
    /// <summary>
    /// A property has a foreign key's name, but only one of it and its key is an ID, so EF Core added another
    /// column. It throws unless it is configured to be logged or ignored.
    /// </summary>
    public static readonly EventId ForeignKeyTypeMismatch =
        new(73_001, $"{DbLoggerCategory.Model.Name}.{nameof(ForeignKeyTypeMismatch)}");

    /// <summary>
    /// The migration that is being added cannot be applied while the old version of the application runs. The warning
    /// says why, and how to avoid that.
    /// </summary>
    public static readonly EventId OldVersionMustStop =
        new(73_002, $"{DbLoggerCategory.Migrations.Name}.{nameof(OldVersionMustStop)}");

    /// <summary>
    /// A generated ID is in no key or unique index, so the database would accept a duplicate. The warning gives the
    /// line to write.
    /// </summary>
    public static readonly EventId MissingUniqueIndex =
        new(73_003, $"{DbLoggerCategory.Model.Name}.{nameof(MissingUniqueIndex)}");
}
