using StrongIds.CompilerServices;

namespace StrongIds;

/// <summary>
/// What every ID has, composites included. IDs are immutable and thread-safe. Only the generator implements this.
/// </summary>
/// <typeparam name="TSelf">The ID type.</typeparam>
public interface IStrongId<TSelf> :
    IDescribedId,
    IEquatable<TSelf>,
    IComparable<TSelf>,
    IComparable,
    ISpanParsable<TSelf>,
    IUtf8SpanParsable<TSelf>,
    ISpanFormattable,
    IUtf8SpanFormattable
    where TSelf : struct, IStrongId<TSelf>
{
    /// <summary>The default value, which means "not assigned yet".</summary>
    static abstract TSelf Empty { get; }

    /// <summary>Whether this is <see cref="Empty"/>.</summary>
    bool IsEmpty { get; }
}

/// <summary>An ID that holds one value. Only the generator implements this.</summary>
/// <typeparam name="TSelf">The ID type.</typeparam>
/// <typeparam name="TValue">An integer type, decimal, Guid or string.</typeparam>
public interface IStrongId<TSelf, TValue> : IStrongId<TSelf>
    where TSelf : struct, IStrongId<TSelf, TValue>
    where TValue : notnull
{
    /// <summary>The value. It is never null: an empty string ID gives "".</summary>
    TValue Value { get; }

    /// <summary>Makes an ID from a value.</summary>
    /// <exception cref="ArgumentException">The ID type refuses the value.</exception>
    static abstract TSelf From(TValue value);

    /// <summary>Makes an ID from a value, or returns false when the ID type refuses it.</summary>
    static abstract bool TryFrom(TValue? value, out TSelf id);
}
