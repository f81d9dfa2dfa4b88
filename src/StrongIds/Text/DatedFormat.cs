using System.Globalization;
using System.Text;
using StrongIds.Values;

namespace StrongIds.Text;

/// <summary>
/// A dated prefix and a count of fixed width. The value is all the digits of both: INV-2026-000001 is 2026000001.
/// </summary>
internal sealed class DatedFormat<TValue> : IdFormat<TValue>
    where TValue : notnull
{
    private const string ImpossibleDate = "its date is impossible";

    // The longest prefix, a count of 18 digits and TypedText.Slack.
    private const int MostCharacters = 160;

    private readonly DatePattern _pattern;
    private readonly DatePattern.Part[] _plainParts;
    private readonly int _countDigits;
    private readonly long _periodSize;
    private readonly string _padding;
    private readonly string _wrongShape;
    private readonly string _countTooLarge;
    private readonly bool _needsFullWidth;

    public DatedFormat(StrongIdAttribute declaration, DatePattern pattern)
        : base(prefix: null, pattern.Parts.Sum(part => part.Text.Length) + declaration.Digits)
    {
        _pattern = pattern;
        _plainParts = [.. pattern.Parts.Select(part => part with { Text = LookAlikes.Plain(part.Text) })];
        _countDigits = declaration.Digits;
        _periodSize = Integers.PowerOfTen(_countDigits);
        _padding = string.Create(CultureInfo.InvariantCulture, $"D{pattern.Digits + _countDigits}");
        _wrongShape = $"expected the prefix {declaration.Prefix} and then {_countDigits} digits";
        _countTooLarge = $"its count is out of range for {_countDigits} digits";

        // With nothing between date and count, a dropped digit would shift one into the other and name another ID.
        _needsFullWidth = pattern.Parts[^1].IsField || char.IsAsciiDigit(pattern.Parts[^1].Text[^1]);
    }

    public override string[] ExampleBodies =>
        [_pattern.TextOf(new DateTime(2026, 3, 15)) + "1".PadLeft(_countDigits, '0')];

    public override string BodyPattern =>
        string.Concat(_pattern.Parts.Select(PatternOf)) + DigitsPattern(_countDigits);

    public override string? Admit(ref TValue value) => Check(Primitives.Widen(value));

    public override string? ReadBody(ReadOnlySpan<char> body, out TValue value) =>
        Read(_pattern.Parts, body, out value);

    public override string? ReadTypedBody(ReadOnlySpan<char> body, out TValue value) =>
        Read(_plainParts, body, out value);

    public override string? ReadBody(ReadOnlySpan<byte> body, out TValue value)
    {
        Span<char> characters = stackalloc char[MostCharacters];
        return Encoding.UTF8.TryGetChars(body, characters, out var length)
            ? ReadBody(characters[..length], out value)
            : Refuse(Refusal.TooLong, out value);
    }

    public override bool TryWriteBody(TValue value, Span<char> destination, out int written)
    {
        // A temporary key or a foreign row can have a sign or more digits. It must still print.
        Span<char> digits = stackalloc char[24];
        var number = Primitives.Widen(value);
        number.TryFormat(digits, out var length, _padding, CultureInfo.InvariantCulture);
        digits = digits[..length];
        written = 0;
        if (destination.Length < MaxLength + length - _pattern.Digits - _countDigits)
        {
            return false;
        }

        foreach (var (text, isField) in _pattern.Parts)
        {
            (isField ? digits[..text.Length] : text.AsSpan()).CopyTo(destination[written..]);
            digits = isField ? digits[text.Length..] : digits;
            written += text.Length;
        }

        digits.CopyTo(destination[written..]);
        written += digits.Length;
        return true;
    }

    public override bool TryWriteBody(TValue value, Span<byte> destination, out int written)
    {
        Span<char> characters = stackalloc char[MostCharacters];
        written = 0;
        return TryWriteBody(value, characters, out var length)
            && Encoding.UTF8.TryGetBytes(characters[..length], destination, out written);
    }

    private static string PatternOf(DatePattern.Part part) =>
        part.IsField ? DigitsPattern(part.Text.Length) : LiteralPattern(part.Text);

    private static bool TryAppendDigits(ReadOnlySpan<char> digits, ref long number)
    {
        foreach (var digit in digits)
        {
            if (!char.IsAsciiDigit(digit))
            {
                return false;
            }

            number = (number * 10) + (digit - '0');
        }

        return true;
    }

    private string? Read(DatePattern.Part[] parts, ReadOnlySpan<char> body, out TValue value)
    {
        var period = 0L;
        foreach (var (text, isField) in parts)
        {
            var matches = isField
                ? body.Length >= text.Length && TryAppendDigits(body[..text.Length], ref period)
                : body.Length >= text.Length && body.StartsWith(text, StringComparison.OrdinalIgnoreCase);
            if (!matches)
            {
                return Refuse(_wrongShape, out value);
            }

            body = body[text.Length..];
        }

        if (body.IsEmpty || !body.TrimStart("0123456789").IsEmpty || (_needsFullWidth && body.Length != _countDigits))
        {
            return Refuse(_wrongShape, out value);
        }

        var count = 0L;
        if (body.TrimStart('0').Length > _countDigits || !TryAppendDigits(body, ref count))
        {
            return Refuse(_countTooLarge, out value);
        }

        var number = ((Int128)period * _periodSize) + count;
        var cause = number > Primitives.MaxValue<TValue>() ? "it is out of range" : Check((long)number);
        if (cause is not null)
        {
            return Refuse(cause, out value);
        }

        value = Primitives.Narrow<TValue>((long)number);
        return null;
    }

    // Zero is the empty ID, which has no date.
    private string? Check(long number) =>
        number == 0 || (number > 0 && _pattern.IsPossible(number / _periodSize)) ? null : ImpossibleDate;
}
