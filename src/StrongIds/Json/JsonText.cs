using System.Buffers;
using System.Runtime.CompilerServices;
using System.Text.Json;
using StrongIds.CompilerServices;
using StrongIds.Text;
using StrongIds.Values;

namespace StrongIds.Json;

/// <summary>Reads an ID from any JSON token: escaped, split between buffers, or of the wrong type.</summary>
internal static class JsonText
{
    /// <summary>Holds the text of any ID that is not a string or a composite: the longest prefix and a UUID.</summary>
    public const int StackBytes = 256;

    // The longest escape, \uXXXX, takes six bytes for one character.
    private const int MostBytesForCharacter = 6;

    private const ulong FirstRoundedDouble = 1UL << 53;
    private const string MayBeRounded =
        "a floating-point number this large may have been rounded, so write it as an integer or a string";

    public static TId Read<TId>(IdDescriptor<TId> descriptor, ref Utf8JsonReader reader)
        where TId : struct, IStrongId<TId> =>
        reader.HasValueSequence || reader.ValueIsEscaped
            ? ReadCopy(descriptor, ref reader)
            : Read(descriptor, reader.ValueSpan);

    /// <summary>A JSON number is ASCII, so the text reader gives the same value and names the same causes.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static TId ReadNumber<TId>(ref Utf8JsonReader reader)
        where TId : struct, IStrongId<TId>
    {
        var descriptor = IdDescriptor<TId>.Instance;
        if (!descriptor.IsJsonNumber)
        {
            throw UnexpectedToken(descriptor, reader.TokenType);
        }

        return reader.HasValueSequence
            ? ReadSplitNumber(descriptor, ref reader)
            : ReadNumber(descriptor, reader.ValueSpan);
    }

    public static JsonException UnexpectedToken(IdDescriptor descriptor, JsonTokenType token)
    {
        var found = token switch
        {
            JsonTokenType.Null => $"null. Declare the member as {descriptor.Name}? if it may be absent",
            JsonTokenType.Number => "a number",
            JsonTokenType.True or JsonTokenType.False => "a boolean",
            JsonTokenType.StartArray => "an array",
            _ => "an object",
        };
        var expected = descriptor.IsJsonNumber ? "number or numeric string" : "string";
        return new JsonException($"{descriptor.Name} is read from a JSON {expected}, but found {found}.");
    }

    private static JsonException Refused(IdDescriptor descriptor, ReadOnlySpan<byte> text, string cause) =>
        new(Refusal.Describe(descriptor.Name, text, cause));

    private static TId Read<TId>(IdDescriptor<TId> descriptor, ReadOnlySpan<byte> text)
        where TId : struct, IStrongId<TId> =>
        descriptor.ReadAllowingEmpty(text, out var id) is { } cause ? throw Refused(descriptor, text, cause) : id;

    private static TId ReadSplitNumber<TId>(IdDescriptor<TId> descriptor, ref Utf8JsonReader reader)
        where TId : struct, IStrongId<TId>
    {
        // A number that fills the buffer is overlong, and so is the part of it that is copied.
        Span<byte> buffer = stackalloc byte[StackBytes];
        var length = (int)Math.Min(reader.ValueSequence.Length, StackBytes);
        reader.ValueSequence.Slice(0, length).CopyTo(buffer);
        return length < StackBytes
            ? ReadNumber(descriptor, buffer[..length])
            : throw Refused(descriptor, buffer, Refusal.TooLong);
    }

    // Writers that hold numbers as doubles give 42.0. From 2^53 on, such a number may be a neighbour's, rounded.
    private static TId ReadNumber<TId>(IdDescriptor<TId> descriptor, ReadOnlySpan<byte> number)
        where TId : struct, IStrongId<TId>
    {
        var digits = number;
        if (number.IndexOf((byte)'.') is > 0 and var point && !number[(point + 1)..].ContainsAnyExcept((byte)'0'))
        {
            digits = number[..point];
            var isExact = DecimalDigits.Read(digits.TrimStart((byte)'-')) < FirstRoundedDouble;
            if (!isExact && !Primitives.HasFractions(descriptor.ValueType!))
            {
                throw Refused(descriptor, number, MayBeRounded);
            }
        }

        return descriptor.Read(digits, out var id) is { } cause ? throw Refused(descriptor, number, cause) : id;
    }

    private static TId ReadCopy<TId>(IdDescriptor<TId> descriptor, ref Utf8JsonReader reader)
        where TId : struct, IStrongId<TId>
    {
        var length = reader.HasValueSequence ? reader.ValueSequence.Length : reader.ValueSpan.Length;
        if (length > (descriptor.MaxTextLength + (long)TypedText.Slack) * MostBytesForCharacter)
        {
            var start = reader.HasValueSequence ? reader.ValueSequence.FirstSpan : reader.ValueSpan;
            throw Refused(descriptor, start, Refusal.TooLong);
        }

        var rented = ArrayPool<byte>.Shared.Rent((int)length);
        try
        {
            return Read(descriptor, rented.AsSpan(0, reader.CopyString(rented)));
        }
        finally
        {
            ArrayPool<byte>.Shared.Return(rented);
        }
    }
}
