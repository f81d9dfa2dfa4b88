using Microsoft.CodeAnalysis;
using StrongIds.Generator.Compiler;

namespace StrongIds.Generator.Model;

/// <summary>A type that an ID can hold. Each has one instance, and code asks for its traits.</summary>
internal sealed class IdValueType
{
    public static readonly IdValueType Long = new("Int64", "long") { MaxValue = long.MaxValue };

    /// <summary>Of the types that a kind can hold, the first here is its default.</summary>
    public static readonly IReadOnlyList<IdValueType> All =
    [
        Long,
        new("Int32", "int") { MaxValue = int.MaxValue },
        new("Int16", "short") { MaxValue = short.MaxValue },
        new("UInt64", "ulong") { MaxValue = long.MaxValue, IsUnsigned = true },
        new("UInt32", "uint") { MaxValue = uint.MaxValue, IsUnsigned = true },
        new("UInt16", "ushort") { MaxValue = ushort.MaxValue, IsUnsigned = true },
        new("Byte", "byte") { MaxValue = byte.MaxValue, IsUnsigned = true },
        new("Decimal", "decimal") { MaxValue = long.MaxValue, HasFractions = true },
        new("Guid") { IsUuid = true },
        new("String", "string") { IsText = true },
    ];

    private readonly string _systemName;

    private IdValueType(string systemName, string? keyword = null)
    {
        _systemName = systemName;
        Name = keyword ?? systemName;
        Code = keyword ?? "global::System." + systemName;
    }

    /// <summary>The name for messages.</summary>
    public string Name { get; }

    /// <summary>The name for generated code.</summary>
    public string Code { get; }

    /// <summary>The same, where a string may be null.</summary>
    public string NullableCode => IsText ? Code + "?" : Code;

    /// <summary>The greatest value that a counter can give it. Zero unless the type is an integer.</summary>
    public long MaxValue { get; private init; }

    public bool IsInteger => MaxValue > 0;

    public bool IsUnsigned { get; private init; }

    /// <summary>Whether the type also has values that are not whole, which no ID holds.</summary>
    public bool HasFractions { get; private init; }

    public bool IsUuid { get; private init; }

    public bool IsText { get; private init; }

    public static IdValueType? Of(ITypeSymbol symbol) =>
        All.FirstOrDefault(type => symbol.Is("System", type._systemName));

    public override string ToString() => Name;
}
