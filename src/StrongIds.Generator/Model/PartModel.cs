namespace StrongIds.Generator.Model;

/// <summary>How generated code treats a part.</summary>
internal enum PartKind
{
    Id,
    String,
    Enum,

    /// <summary>An integer, a Guid, a date or a time.</summary>
    Primitive,
}

/// <summary>One parameter of a composite's record.</summary>
/// <param name="Name">Escaped for code.</param>
/// <param name="Type">The full name.</param>
/// <param name="ValueType">The underlying type of an enum, or else the same as <paramref name="Type"/>.</param>
internal sealed record PartModel(string Name, PartKind Kind, string Type, string ValueType);
