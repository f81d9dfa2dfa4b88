using System.Diagnostics.CodeAnalysis;

namespace StrongIds;

/// <summary>Makes a partial struct an ID. An option that makes no sense for the kind is a compile error.</summary>
/// <param name="kind">Where the values come from.</param>
[AttributeUsage(AttributeTargets.Struct, Inherited = false)]
public class StrongIdAttribute(Kind kind) : Attribute
{
    /// <summary>Where the values come from.</summary>
    public Kind Kind { get; } = kind;

    /// <summary>
    /// Text before the value. On Sequence, Table and Gapless it may hold {yyyy}, {yy}, {MM} and {dd}: the count then
    /// restarts each period and <see cref="Digits"/> is required.
    /// </summary>
    public string? Prefix { get; set; }

    /// <summary>
    /// Pads an integer with zeros to this many digits. An undated ID grows past it; a dated one may not.
    /// </summary>
    public int Digits { get; set; }

    /// <summary>Ends an integer's text with a check on its digits. The value does not hold it.</summary>
    public CheckDigit CheckDigit { get; set; }

    /// <summary>
    /// Encrypts an integer in its text, with the keys given to <c>OpaqueIds.UseKeys</c>. It needs a
    /// <see cref="Prefix"/>. The value and the column stay the plain number.
    /// </summary>
    public bool Opaque { get; set; }

    /// <summary>On UuidV5: the UUID within which names are unique. Every ID depends on it.</summary>
    public string? Namespace { get; set; }

    /// <summary>Set to false to write a UUID as 32 hex digits.</summary>
    public bool Dashes { get; set; } = true;

    /// <summary>What the column holds.</summary>
    public Storage Storage { get; set; }

    /// <summary>The counter's name. The default is the type's name in snake case plus <c>_seq</c>.</summary>
    public string? Name { get; set; }

    /// <summary>The schema of the sequence or counter table, on databases that have schemas.</summary>
    public string? Schema { get; set; }

    /// <summary>The first number of a new counter.</summary>
    public long Start { get; set; } = 1;

    /// <summary>
    /// How many numbers one round trip takes. When unset, the size adapts to the load. Required for HiLo.
    /// </summary>
    public int BlockSize { get; set; }

    /// <summary>The name of an entity property. Each of its values has its own count.</summary>
    public string? Scope { get; set; }

    /// <summary>For replicated databases: the value is count × Stripe + the configured database number.</summary>
    public int Stripe { get; set; }

    /// <summary>On Sequence and Snowflake: a query that returns the next value.</summary>
    public string? Sql { get; set; }

    /// <summary>
    /// The length of a Random ID (default 16), or the greatest length of another string ID (default 256).
    /// </summary>
    public int Length { get; set; }

    /// <summary>
    /// On Custom: a class that implements <see cref="IIdGenerator{TId}"/> or <see cref="IAsyncIdGenerator{TId}"/>.
    /// </summary>
    [DynamicallyAccessedMembers(DynamicallyAccessedMemberTypes.PublicConstructors)]
    public Type? Generator { get; set; }
}

/// <summary>Makes a partial struct an ID whose value is a <typeparamref name="T"/>.</summary>
/// <typeparam name="T">An integer type, decimal, Guid or string, as far as the kind allows.</typeparam>
/// <param name="kind">Where the values come from.</param>
[AttributeUsage(AttributeTargets.Struct, Inherited = false)]
public sealed class StrongIdAttribute<T>(Kind kind) : StrongIdAttribute(kind);
