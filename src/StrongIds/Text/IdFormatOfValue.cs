using System.Runtime.CompilerServices;
using System.Text;
using StrongIds.Values;

namespace StrongIds.Text;

/// <summary>
/// The text of an ID: a prefix, handled here, and a body, handled by a subclass. Readers return null, or the cause of
/// a refusal as a string made ahead, so that bad input allocates nothing.
/// </summary>
internal abstract partial class IdFormat<TValue> : IdFormat
    where TValue : notnull
{
    private readonly EncodedPrefix<char> _utf16Prefix;
    private readonly EncodedPrefix<byte> _utf8Prefix;
    private readonly string _plainPrefix;
    private readonly string _wrongPrefix;
    private readonly int _maxInputLength;

    protected IdFormat(string? prefix, int maxBodyLength)
        : base(prefix, maxBodyLength)
    {
        _utf16Prefix = new(Prefix.ToCharArray());
        _utf8Prefix = new(Encoding.UTF8.GetBytes(Prefix));
        _plainPrefix = LookAlikes.Plain(Prefix).TrimStart();
        _wrongPrefix = $"expected the prefix {Prefix}";
        _maxInputLength = MaxLength + TypedText.Slack;
    }

    /// <summary>Reads canonical text only, as the TypeID specification asks.</summary>
    protected bool IsStrict { get; init; }

    /// <summary>Whether the body is the user's own string, in which no character stands for another.</summary>
    protected virtual bool IsFreeText => false;

    protected ref readonly EncodedPrefix<byte> Utf8Prefix => ref _utf8Prefix;

    /// <summary>Checks a value that did not come from text, and puts it in canonical form.</summary>
    public virtual string? Admit(ref TValue value) => null;

    // Text that a program wrote is read at once. No body accepts padding, so all else falls to the slower reader.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public string? Read(ReadOnlySpan<char> text, out TValue value) =>
        HasPrefixAndBody(text, _utf16Prefix) && ReadBody(text[_utf16Prefix.Length..], out value) is null
            ? null
            : ReadAsTyped(text, out value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public string? Read(ReadOnlySpan<byte> text, out TValue value) =>
        HasPrefixAndBody(text, _utf8Prefix) && ReadBody(text[_utf8Prefix.Length..], out value) is null
            ? null
            : ReadAsTyped(text, out value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryWrite(TValue value, Span<char> destination, out int written)
    {
        var body = 0;
        var fits = TryWritePrefix(_utf16Prefix, value, destination, out var start)
            && TryWriteBody(value, destination[start..], out body);
        written = fits ? start + body : 0;
        return fits;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryWrite(TValue value, Span<byte> destination, out int written)
    {
        var body = 0;
        var fits = TryWritePrefix(_utf8Prefix, value, destination, out var start)
            && TryWriteBody(value, destination[start..], out body);
        written = fits ? start + body : 0;
        return fits;
    }

    /// <summary>The body is never empty.</summary>
    public abstract string? ReadBody(ReadOnlySpan<char> body, out TValue value);

    /// <summary>The body is never empty, and may be invalid UTF-8.</summary>
    public abstract string? ReadBody(ReadOnlySpan<byte> body, out TValue value);

    public abstract bool TryWriteBody(TValue value, Span<char> destination, out int written);

    public abstract bool TryWriteBody(TValue value, Span<byte> destination, out int written);

    protected static string Refuse(string cause, out TValue value)
    {
        value = default!;
        return cause;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected bool HasPrefixAndBody<TChar>(ReadOnlySpan<TChar> text, in EncodedPrefix<TChar> prefix)
        where TChar : unmanaged =>
        text.Length > prefix.Length && text.Length <= _maxInputLength && (prefix.Length == 0 || prefix.Starts(text));

    // An empty string ID is written as nothing at all.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool TryWritePrefix<TChar>(
        in EncodedPrefix<TChar> prefix, TValue value, Span<TChar> destination, out int written)
        where TChar : unmanaged
    {
        written = value is "" ? 0 : prefix.Length;
        if (written == 0)
        {
            return true;
        }

        return Primitives.IsUuid(typeof(TValue))
            ? prefix.TryCopyBeforeLongBody(destination)
            : prefix.TryCopyTo(destination);
    }
}
