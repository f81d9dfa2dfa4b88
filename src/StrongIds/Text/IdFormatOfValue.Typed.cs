using System.Text;

namespace StrongIds.Text;

// The slower reader, for text as people type and paste it. Canonical text never gets here.
internal abstract partial class IdFormat<TValue>
{
    /// <summary>Also reads the spellings that only people use. The body is never empty.</summary>
    public virtual string? ReadTypedBody(ReadOnlySpan<char> body, out TValue value) => ReadBody(body, out value);

    /// <summary>Takes off what may stand around both prefix and body.</summary>
    protected virtual ReadOnlySpan<char> Unwrapped(ReadOnlySpan<char> text) => text;

    /// <summary>Runs before text is refused.</summary>
    protected virtual void OnRefusal()
    {
    }

    // Marks come in pairs around text. Any beyond those that opened before the prefix belong to the value.
    private static ReadOnlySpan<char> WithoutClosingMarks(ReadOnlySpan<char> value, ReadOnlySpan<char> prefix)
    {
        foreach (var character in prefix)
        {
            if (LookAlikes.IsDirectionMark(character) && !value.IsEmpty && LookAlikes.IsDirectionMark(value[^1]))
            {
                value = TypedText.TrimEnd(value[..^1]);
            }
            else if (!char.IsWhiteSpace(character) && !LookAlikes.IsInvisible(character))
            {
                break;
            }
        }

        return value;
    }

    private string? ReadAsTyped(ReadOnlySpan<byte> text, out TValue value)
    {
        if (text.Length > _maxInputLength * DecodedText.MostBytesForCharacter)
        {
            return Refuse(Refusal.TooLong, out value);
        }

        using var decoded = new DecodedText(text, stackalloc char[DecodedText.StackLength]);
        return decoded.IsValid ? ReadAsTyped(decoded.Text, out value) : Refuse(Refusal.NotUnicode, out value);
    }

    private string? ReadAsTyped(ReadOnlySpan<char> text, out TValue value)
    {
        var cause = ReadLeniently(text, out value);
        if (cause is not null)
        {
            OnRefusal();
        }

        return cause;
    }

    private string? ReadLeniently(ReadOnlySpan<char> text, out TValue value)
    {
        if (text.Length > _maxInputLength)
        {
            return Refuse(Refusal.TooLong, out value);
        }

        var trimmed = TypedText.Trim(text);
        if (trimmed.IsEmpty)
        {
            return Refuse(Refusal.Empty, out value);
        }

        if (IsFreeText && trimmed.StartsWith(Prefix, StringComparison.OrdinalIgnoreCase))
        {
            return ReadAfterPrefix(trimmed[Prefix.Length..], out value);
        }

        using var scratch = new ScratchText(text.Length, stackalloc char[ScratchText.StackLength]);
        var cause = ReadPlainly(text, scratch.Span, showsSoftHyphens: false, out value);
        if (!text.Contains(LookAlikes.SoftHyphen) || (cause is null && IsFreeText)
            || ReadPlainly(text, scratch.Span, showsSoftHyphens: true, out var hyphenated) is not null)
        {
            return cause;
        }

        var isAmbiguous = cause is null && !EqualityComparer<TValue>.Default.Equals(value, hyphenated);
        value = hyphenated;
        return isAmbiguous ? Refuse(Refusal.SoftSign, out value) : null;
    }

    private string? ReadPlainly(ReadOnlySpan<char> text, Span<char> scratch, bool showsSoftHyphens, out TValue value)
    {
        var plain = Unwrapped(LookAlikes.Plain(text, scratch, showsSoftHyphens));
        var start = plain.Length - plain.TrimStart(' ').Length;
        if (start == plain.Length)
        {
            return Refuse(Refusal.Empty, out value);
        }

        if (!plain[start..].StartsWith(_plainPrefix, StringComparison.OrdinalIgnoreCase))
        {
            return Refuse(_wrongPrefix, out value);
        }

        if (IsStrict)
        {
            return FindDeparture(text) is { } departure
                ? Refuse(departure, out value)
                : ReadAfterPrefix(text[Prefix.Length..], out value);
        }

        var end = start + _plainPrefix.Length;
        if (!IsFreeText)
        {
            return ReadAfterPrefix(plain[end..].TrimEnd(' '), out value);
        }

        end = LookAlikes.LengthOfFirst(end, text, showsSoftHyphens);
        return ReadAfterPrefix(WithoutClosingMarks(TypedText.TrimEnd(text[end..]), text[..end]), out value);
    }

    private string? ReadAfterPrefix(ReadOnlySpan<char> body, out TValue value) =>
        body.IsEmpty ? Refuse("nothing follows the prefix", out value) : ReadTypedBody(body, out value);

    private static string? FindDeparture(ReadOnlySpan<char> text)
    {
        if (char.IsWhiteSpace(text[0]) || char.IsWhiteSpace(text[^1]))
        {
            return "it has white space around it, which a TypeID cannot have";
        }

        if (!Ascii.IsValid(text))
        {
            return "it has an invisible or other non-ASCII character, which a TypeID cannot have";
        }

        foreach (var character in text)
        {
            if (char.IsAsciiLetterUpper(character))
            {
                return "it has upper-case letters, but a TypeID is all lower-case";
            }
        }

        return null;
    }
}
