using Microsoft.CodeAnalysis;

namespace StrongIds.Generator.Model;

/// <summary>One of the five types that an ID can hold. Each has one instance.</summary>
internal sealed class IdValueType
{
    public static readonly IdValueType Long = new("long", "long", long.MaxValue);
    public static readonly IdValueType Int = new("int", "int", int.MaxValue);
    public static readonly IdValueType Short = new("short", "short", short.MaxValue);
    public static readonly IdValueType Guid = new("Guid", "global::System.Guid", 0);
    public static readonly IdValueType String = new("string", "string", 0);

    private IdValueType(string name, string code, long maxValue) => (Name, Code, MaxValue) = (name, code, maxValue);

    /// <summary>The name for messages.</summary>
    public string Name { get; }

    /// <summary>The name for generated code.</summary>
    public string Code { get; }

    /// <summary>Zero unless the type is an integer.</summary>
    public long MaxValue { get; }

    public bool IsInteger => MaxValue > 0;

    public static IdValueType? Of(ITypeSymbol type) => type switch
    {
        { SpecialType: SpecialType.System_Int64 } => Long,
        { SpecialType: SpecialType.System_Int32 } => Int,
        { SpecialType: SpecialType.System_Int16 } => Short,
        { SpecialType: SpecialType.System_String } => String,
        _ => type.Is("System", "Guid") ? Guid : null,
    };

    public override string ToString() => Name;
}
