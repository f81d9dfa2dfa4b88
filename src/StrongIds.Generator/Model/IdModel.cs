using StrongIds.Generator.Compiler;

namespace StrongIds.Generator.Model;

/// <summary>
/// All that one ID's code depends on. It holds no symbol, syntax or position, so an edit elsewhere leaves it equal.
/// </summary>
internal sealed record IdModel
{
    /// <summary>The simple name, escaped for code like every name here.</summary>
    public required string Name { get; init; }

    /// <summary>Empty for the global namespace.</summary>
    public required string Namespace { get; init; }

    /// <summary>The enclosing types, outermost first, each as in "partial class Shop".</summary>
    public required EquatableArray<string> Containers { get; init; }

    public required bool IsRecord { get; init; }

    public required IdKind Kind { get; init; }

    /// <summary>Null for a composite.</summary>
    public required IdValueType? ValueType { get; init; }

    /// <summary>Empty unless the ID is a composite.</summary>
    public EquatableArray<PartModel> Parts { get; init; }

    /// <summary>Each option as in <c>Prefix = "OD"</c>, assembly defaults included.</summary>
    public EquatableArray<string> Options { get; init; }

    /// <summary>An expression that copies [SnowflakeLayout].</summary>
    public string? Layout { get; init; }

    /// <summary>An expression that copies [CounterTable].</summary>
    public string? CounterTable { get; init; }

    /// <summary>The names of the hooks that the user wrote.</summary>
    public EquatableArray<string> Hooks { get; init; }

    /// <summary>The signatures of the members that the user wrote in place of ours.</summary>
    public EquatableArray<string> UserWritten { get; init; }

    public bool HasNew { get; init; }

    /// <summary>
    /// Whether binders and serializers must neither take the bare number nor give it. A client could count through
    /// opaque IDs with it, and the digits of a checked ID would be taken for another ID's number.
    /// </summary>
    public bool ConvertsOnlyText { get; init; }

    /// <summary>Whether the ID's text cannot stand for every value of its type.</summary>
    public bool RefusesSomeValues { get; init; }

    public bool NamesGeneratorClass { get; init; }

    public bool HasOwnSummary { get; init; }

    public bool HasOwnJsonConverter { get; init; }

    public bool HasOwnTypeConverter { get; init; }

    public bool HasOwnDebuggerDisplay { get; init; }

    /// <summary>The method that gives the ID's XML schema. Null when the user has shaped its XML.</summary>
    public string? XmlSchemaMethod { get; init; }

    public required string FieldName { get; init; }

    public required string HolderName { get; init; }

    public bool IsComposite => ValueType is null;

    public string Descriptor => HolderName + ".Descriptor";
}
