using System.ComponentModel;
using System.Globalization;

namespace StrongIds.CompilerServices;

/// <summary>
/// For generated code: an ID in a message. It is a number or its text, as in JSON, and reading it runs the hooks.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class IdCodec
{
    private readonly IdDescriptor _descriptor;

    private protected IdCodec(IdDescriptor descriptor) => _descriptor = descriptor;

    /// <summary>Whether the ID is written as a number.</summary>
    public bool IsNumber => _descriptor.IsJsonNumber;

    /// <summary>Returns null when the type is not an ID. A nullable ID counts as its ID.</summary>
    public static IdCodec? Find(Type type) => IdDescriptor.Find(type)?.Codec;

    /// <summary>Returns a string or a long, or a ulong or decimal for a number that a long cannot hold.</summary>
    public abstract object ToToken(object id);

    /// <summary>Returns the canonical text. A ToString that the user wrote has no say in it.</summary>
    public string ToText(object id) => Convert.ToString(ToToken(id), CultureInfo.InvariantCulture)!;

    /// <summary>Reads a string or an integer.</summary>
    /// <exception cref="FormatException">The token is anything else, or the ID type refuses it.</exception>
    public abstract object FromToken(object token);

    /// <summary>Words the refusal of a token that can hold no ID of this type.</summary>
    public FormatException Unexpected(string found)
    {
        var expected = IsNumber ? "an integer or a numeric string" : "a string";
        return new($"{_descriptor.Name} is read from {expected}, but found {found}.");
    }

    /// <summary>Words the refusal of null.</summary>
    public FormatException UnexpectedNull() =>
        Unexpected($"null. Declare the member as {_descriptor.Name}? if it may be absent");

    /// <summary>Returns the canonical form of some text, or null when the ID type refuses it.</summary>
    internal abstract string? Canonical(string text);
}

/// <summary>For generated code: an <see cref="IdCodec"/> without boxing.</summary>
/// <typeparam name="TId">The ID type. It is unconstrained because serializers ask for any type.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class IdCodec<TId> : IdCodec
{
    private protected IdCodec(IdDescriptor descriptor)
        : base(descriptor)
    {
    }

    /// <summary>The value of an ID that is written as a number.</summary>
    /// <exception cref="OverflowException">A long cannot hold it.</exception>
    public abstract long ToNumber(TId id);

    /// <summary>The value of an ID that is written as a number, whatever its value type.</summary>
    public abstract Int128 ToInteger(TId id);

    /// <summary>The canonical text, in <paramref name="buffer"/> when it fits.</summary>
    public abstract ReadOnlySpan<byte> ToUtf8(TId id, Span<byte> buffer);

    /// <summary>Reads a number.</summary>
    /// <exception cref="FormatException">The ID type refuses it.</exception>
    public abstract TId FromNumber(Int128 number);

    /// <summary>Reads text.</summary>
    /// <exception cref="FormatException">The ID type refuses it.</exception>
    public abstract TId FromUtf8(ReadOnlySpan<byte> text);
}
