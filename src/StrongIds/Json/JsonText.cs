using System.Buffers;
using System.Text;
using System.Text.Json;
using StrongIds.CompilerServices;
using StrongIds.Text;

namespace StrongIds.Json;

/// <summary>Moves an ID's text in and out of JSON tokens.</summary>
internal static class JsonText
{
    /// <summary>Holds the text of any ID that is not a string or a composite: the longest prefix and a UUID.</summary>
    public const int StackBytes = 256;

    // The longest escape, \uXXXX, takes six bytes for one character.
    private const int MostBytesForCharacter = 6;

    public static TId Read<TId>(IdDescriptor<TId> descriptor, ref Utf8JsonReader reader)
        where TId : struct, IStrongId<TId> =>
        reader.HasValueSequence || reader.ValueIsEscaped ? ReadCopy(descriptor, ref reader) : Read(descriptor, reader.ValueSpan);

    public static TId ReadSplitNumber<TId>(IdDescriptor<TId> descriptor, ref Utf8JsonReader reader)
        where TId : struct, IStrongId<TId>
    {
        // A number that fills the buffer is overlong, and so is the part of it that is copied.
        Span<byte> buffer = stackalloc byte[StackBytes];
        var length = (int)Math.Min(reader.ValueSequence.Length, StackBytes);
        reader.ValueSequence.Slice(0, length).CopyTo(buffer);
        return Read(descriptor, buffer[..length]);
    }

    public static ReadOnlySpan<byte> Format<TId>(IdDescriptor<TId> descriptor, TId id, Span<byte> buffer)
        where TId : struct, IStrongId<TId> =>
        descriptor.TryFormat(id, buffer, out var written) ? buffer[..written] : Encoding.UTF8.GetBytes(descriptor.Format(id));

    public static JsonException Refused(IdDescriptor descriptor, ReadOnlySpan<byte> text, string cause) =>
        new(Refusal.Describe(descriptor.Name, text, cause));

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
        return new JsonException($"{descriptor.Name} is read from a JSON {(descriptor.IsJsonNumber ? "number or numeric string" : "string")}, but found {found}.");
    }

    private static TId Read<TId>(IdDescriptor<TId> descriptor, ReadOnlySpan<byte> text)
        where TId : struct, IStrongId<TId> =>
        descriptor.ReadJsonText(text, out var id) is { } cause ? throw Refused(descriptor, text, cause) : id;

    private static TId ReadCopy<TId>(IdDescriptor<TId> descriptor, ref Utf8JsonReader reader)
        where TId : struct, IStrongId<TId>
    {
        var length = reader.HasValueSequence ? reader.ValueSequence.Length : reader.ValueSpan.Length;
        if (length > (descriptor.MaxTextLength + (long)TypedText.Slack) * MostBytesForCharacter)
        {
            throw Refused(descriptor, reader.HasValueSequence ? reader.ValueSequence.FirstSpan : reader.ValueSpan, Refusal.TooLong);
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
