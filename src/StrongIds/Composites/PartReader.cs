using System.Buffers;
using System.ComponentModel;
using StrongIds.Composites;
using StrongIds.Text;

namespace StrongIds.CompilerServices;

/// <summary>
/// For generated code: reads the parts of a composite's text in order. After a refusal it gives default values.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public ref struct PartReader
{
    private readonly bool _isRevealed;
    private ReadOnlySpan<char> _rest;

    /// <summary>Only stored text reveals the numbers of opaque IDs.</summary>
    internal PartReader(ReadOnlySpan<char> text, bool isRevealed)
    {
        _rest = text;
        _isRevealed = isRevealed;
    }

    private delegate string? ReadPart<T>(ReadOnlySpan<char> text, out T part);

    internal string? Cause { readonly get; private set; }

    /// <summary>After a refusal, the index of the part that was refused.</summary>
    internal int PartsRead { readonly get; private set; }

    /// <summary>Reads a part that is an ID.</summary>
    public T Id<T>()
        where T : struct, IStrongId<T> => IdDescriptor<T>.Instance switch
        {
            CompositeDescriptor<T> nested => nested.Reader(ref this),
            { IsOpaque: true } opaque when _isRevealed => Next<T>(opaque.ReadRevealed),
            _ => Next<T>(ReadId),
        };

    /// <summary>Reads a part that is an integer, a string, a Guid, a date or a time.</summary>
    public T Value<T>()
        where T : notnull => Next<T>(ReadValue);

    // A string takes any text, so none of its characters is ever replaced.
    private static string? ReadValue<T>(ReadOnlySpan<char> text, out T part)
    {
        var format = PartFormat<T>.Instance;
        if (format.Read(text, out part) is null)
        {
            return null;
        }

        using var scratch = new ScratchText(text.Length, stackalloc char[ScratchText.StackLength]);
        var cause = format.Read(LookAlikes.Plain(text, scratch.Span, showsSoftHyphens: false), out part);
        if (format.Read(LookAlikes.Plain(text, scratch.Span, showsSoftHyphens: true), out var hyphenated) is not null)
        {
            return cause;
        }

        var isAmbiguous = cause is null && !EqualityComparer<T>.Default.Equals(part, hyphenated);
        part = hyphenated;
        return isAmbiguous ? Refusal.SoftSign : null;
    }

    private static string? ReadId<T>(ReadOnlySpan<char> text, out T id)
        where T : struct, IStrongId<T> =>
        text.IsEmpty
            ? IdDescriptor<T>.Instance.ReadAllowingEmpty([], out id)
            : IdDescriptor<T>.Instance.Read(text, out id);

    private T Next<T>(ReadPart<T> read)
    {
        if (Cause is not null)
        {
            return default!;
        }

        var end = _rest.IndexOf(PartEscapes.Separator);

        // A part's own white space and marks are escaped, so any that are left were put around it.
        var text = TypedText.TrimUnseen(end < 0 ? _rest : _rest[..end]);
        _rest = _rest[(end + 1)..];
        var rented = PartEscapes.MayHoldEscape(text) ? ArrayPool<char>.Shared.Rent(text.Length) : null;
        Cause = read(rented is null ? text : PartEscapes.Unescape(text, rented), out var part);
        if (rented is not null)
        {
            ArrayPool<char>.Shared.Return(rented);
        }

        PartsRead += Cause is null ? 1 : 0;
        return part;
    }
}
