using System.Runtime.CompilerServices;
using System.Text;

namespace StrongIds.Text;

/// <summary>
/// The text of an ID: a prefix, handled here, and a body, handled by a subclass. Readers return null, or the cause of
/// a refusal as a string made ahead, so that bad input allocates nothing.
/// </summary>
internal abstract class IdFormat<TValue>
    where TValue : notnull
{
    private readonly byte[] _utf8Prefix;
    private readonly string _wrongPrefix;
    private readonly int _maxInputLength;

    protected IdFormat(string? prefix, int maxBodyLength)
    {
        Prefix = prefix ?? "";
        MaxLength = Prefix.Length + maxBodyLength;
        _utf8Prefix = Encoding.UTF8.GetBytes(Prefix);
        _wrongPrefix = $"expected the prefix {Prefix}";
        _maxInputLength = MaxLength + TypedText.Slack;
    }

    public string Prefix { get; }

    /// <summary>The most UTF-16 characters of canonical text.</summary>
    public int MaxLength { get; }

    public bool IsJsonNumber { get; protected init; }

    /// <summary>Refuses padding and a prefix in another case, for formats whose specification does.</summary>
    protected bool IsStrict { get; init; }

    /// <summary>Checks a value that did not come from text, and puts it in canonical form.</summary>
    public virtual string? Admit(ref TValue value) => null;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public string? Read(ReadOnlySpan<char> text, out TValue value) =>
        IsPlain(text, Prefix) ? ReadBody(text[Prefix.Length..], out value) : ReadAsTyped(text, out value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public string? Read(ReadOnlySpan<byte> text, out TValue value) =>
        IsPlain(text, _utf8Prefix) ? ReadBody(text[_utf8Prefix.Length..], out value) : ReadAsTyped(text, out value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryWrite(TValue value, Span<char> destination, out int written)
    {
        var prefix = value is "" ? [] : Prefix.AsSpan();
        var body = 0;
        var fits = TryCopy(prefix, destination) && TryWriteBody(value, destination[prefix.Length..], out body);
        written = fits ? prefix.Length + body : 0;
        return fits;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryWrite(TValue value, Span<byte> destination, out int written)
    {
        var prefix = value is "" ? [] : _utf8Prefix.AsSpan();
        var body = 0;
        var fits = TryCopy(prefix, destination) && TryWriteBody(value, destination[prefix.Length..], out body);
        written = fits ? prefix.Length + body : 0;
        return fits;
    }

    /// <summary>The body is never empty.</summary>
    protected abstract string? ReadBody(ReadOnlySpan<char> body, out TValue value);

    /// <summary>The body is never empty, and may be invalid UTF-8.</summary>
    protected abstract string? ReadBody(ReadOnlySpan<byte> body, out TValue value);

    protected abstract bool TryWriteBody(TValue value, Span<char> destination, out int written);

    protected abstract bool TryWriteBody(TValue value, Span<byte> destination, out int written);

    protected static string Refuse(string cause, out TValue value)
    {
        value = default!;
        return cause;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool TryCopy<TChar>(ReadOnlySpan<TChar> prefix, Span<TChar> destination) => prefix.IsEmpty || prefix.TryCopyTo(destination);

    /// <summary>Whether the text has the exact prefix, a body and no padding, as text written by a program has.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsPlain<TChar>(ReadOnlySpan<TChar> text, ReadOnlySpan<TChar> prefix)
        where TChar : unmanaged
    {
        if (text.Length <= prefix.Length || text.Length > _maxInputLength)
        {
            return false;
        }

        for (var i = 0; i < prefix.Length; i++)
        {
            if (CodeUnit.Of(text[i]) != CodeUnit.Of(prefix[i]))
            {
                return false;
            }
        }

        return TypedText.IsVisibleAscii(CodeUnit.Of(text[0])) && TypedText.IsVisibleAscii(CodeUnit.Of(text[^1]));
    }

    private string? ReadAsTyped(ReadOnlySpan<char> text, out TValue value)
    {
        if (text.Length > _maxInputLength)
        {
            return Refuse(Refusal.TooLong, out value);
        }

        text = IsStrict ? text : TypedText.Trim(text);
        if (text.IsEmpty)
        {
            return Refuse(Refusal.Empty, out value);
        }

        if (!text.StartsWith(Prefix, IsStrict ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase))
        {
            return Refuse(_wrongPrefix, out value);
        }

        return text.Length == Prefix.Length ? Refuse("nothing follows the prefix", out value) : ReadBody(text[Prefix.Length..], out value);
    }

    private string? ReadAsTyped(ReadOnlySpan<byte> text, out TValue value)
    {
        // One UTF-16 character takes at most three bytes.
        if (text.Length > _maxInputLength * 3L)
        {
            return Refuse(Refusal.TooLong, out value);
        }

        using var decoded = new DecodedText(text, stackalloc char[DecodedText.StackLength]);
        return decoded.IsValid ? ReadAsTyped(decoded.Text, out value) : Refuse(Refusal.NotUnicode, out value);
    }
}
