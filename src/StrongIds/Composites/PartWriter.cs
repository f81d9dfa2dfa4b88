using System.ComponentModel;
using StrongIds.Composites;

namespace StrongIds.CompilerServices;

/// <summary>
/// For generated code: writes the parts of a composite's text in order. The text is ASCII, so one writer serves UTF-16
/// and UTF-8.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public ref struct PartWriter
{
    // Holds any part but a string or a string ID: the longest prefix and a UUID.
    private const int StackLength = 128;

    private readonly Span<char> _chars;
    private readonly Span<byte> _bytes;
    private readonly bool _reveals;
    private int _length;
    private bool _hasPart;

    /// <summary>One of the two destinations is empty. Only stored text reveals the numbers of opaque IDs.</summary>
    internal PartWriter(Span<char> chars, Span<byte> bytes, bool reveals = false)
    {
        _reveals = reveals;
        _chars = chars;
        _bytes = bytes;
    }

    /// <summary>Writes a part that is an ID.</summary>
    public void Id<T>(T id)
        where T : struct, IStrongId<T>
    {
        var descriptor = IdDescriptor<T>.Instance;
        if (descriptor is CompositeDescriptor<T> nested)
        {
            nested.Writer(id, ref this);
            return;
        }

        Span<char> buffer = stackalloc char[StackLength];
        var fits = _reveals
            ? descriptor.TryFormatRevealed(id, buffer, out var written)
            : descriptor.TryFormat(id, buffer, out written);
        AppendPart(fits ? buffer[..written] : descriptor.Format(id));
    }

    /// <summary>Writes a part that is an integer, a string, a Guid, a date or a time.</summary>
    public void Value<T>(T value)
        where T : notnull => AppendPart(PartFormat<T>.Instance.Write(value, stackalloc char[StackLength]));

    internal readonly bool TryFinish(out int written)
    {
        var fits = _length <= _chars.Length + _bytes.Length;
        written = fits ? _length : 0;
        return fits;
    }

    private void AppendPart(scoped ReadOnlySpan<char> text)
    {
        if (_hasPart)
        {
            Append(PartEscapes.Separator);
        }

        _hasPart = true;
        Span<char> escape = stackalloc char[PartEscapes.EscapeLength];
        for (; !text.IsEmpty; text = text[1..])
        {
            if (PartEscapes.StartsPlainly(text))
            {
                Append(text[0]);
                continue;
            }

            PartEscapes.Escape(text[0], escape);
            foreach (var character in escape)
            {
                Append(character);
            }
        }
    }

    private void Append(char character)
    {
        if (_length < _chars.Length)
        {
            _chars[_length] = character;
        }
        else if (_length < _bytes.Length)
        {
            _bytes[_length] = (byte)character;
        }

        _length++;
    }
}
