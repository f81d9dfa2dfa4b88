using System.Globalization;
using System.Runtime.CompilerServices;
using StrongIds.Values;

namespace StrongIds.Text;

/// <summary>Decimal digits, padded with zeros to a least width.</summary>
internal sealed class IntegerFormat<TValue> : IdFormat<TValue>
    where TValue : notnull
{
    private static readonly IdValueType Held = IdValueType.Find(typeof(TValue))!;

    private static readonly string OutOfRange = string.Create(
        CultureInfo.InvariantCulture,
        $"it is out of range for {typeof(TValue).Name}, whose greatest value is {Held.Greatest}");

    private readonly int _leastDigits;
    private readonly string? _padding;
    private readonly bool _allowsNegative;

    /// <param name="prefix">What comes before the digits.</param>
    /// <param name="digits">The least width, or 0.</param>
    /// <param name="allowsNegative">Whether there can be a sign, if the value type has one.</param>
    /// <param name="fitsJavaScript">False for values that a JSON reader would round as a rule.</param>
    public IntegerFormat(string? prefix, int digits, bool allowsNegative, bool fitsJavaScript)
        : base(prefix, Math.Max(MostDigits, digits) + (allowsNegative && !Held.IsUnsigned ? 1 : 0))
    {
        _leastDigits = Math.Max(1, digits);
        _padding = digits > 0 ? string.Create(CultureInfo.InvariantCulture, $"D{digits}") : null;
        _allowsNegative = allowsNegative && !Held.IsUnsigned;
        IsJsonNumber = Prefix.Length == 0 && _padding is null && fitsJavaScript;
    }

    public override string[] ExampleBodies => ["42", "1", "1042", "1000042"];

    public override string BodyPattern
    {
        get
        {
            var sign = _allowsNegative ? "-?" : "";
            var hasFixedWidth = _leastDigits >= MostDigits;
            return sign + (hasFixedWidth ? DigitsPattern(_leastDigits) : $"[0-9]{{{_leastDigits},{MostDigits}}}");
        }
    }

    private static int MostDigits => Held.Greatest.ToString(CultureInfo.InvariantCulture).Length;

    public override string? Admit(ref TValue value)
    {
        if (!Primitives.TryMakeWhole(ref value))
        {
            return Refusal.NotWhole;
        }

        return _allowsNegative || !Int128.IsNegative(Primitives.ToInt128(value)) ? null : Refusal.Negative;
    }

    /// <summary>
    /// Reads the exact prefix and plain digits, with no check of the range. For other text, returns a number out of any
    /// range.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong ReadPlain(ReadOnlySpan<byte> text) =>
        HasPrefixAndBody(text, Utf8Prefix) ? DecimalDigits.Read(text[Utf8Prefix.Length..]) : DecimalDigits.NotDigits;

    public override string? ReadBody(ReadOnlySpan<char> body, out TValue value) => ReadDigits(body, out value);

    public override string? ReadBody(ReadOnlySpan<byte> body, out TValue value) => ReadDigits(body, out value);

    // After a prefix a plus sign is more likely a slip, or part of another type's prefix.
    public override string? ReadTypedBody(ReadOnlySpan<char> body, out TValue value) =>
        ReadDigits(Prefix.Length == 0 && body is ['+', not '-', ..] ? body[1..] : body, out value);

    public override bool TryWriteBody(TValue value, Span<char> destination, out int written) =>
        Primitives.IsWide(typeof(TValue))
            ? Primitives.ToInt128(value).TryFormat(destination, out written, _padding, CultureInfo.InvariantCulture)
            : Primitives.Widen(value).TryFormat(destination, out written, _padding, CultureInfo.InvariantCulture);

    public override bool TryWriteBody(TValue value, Span<byte> destination, out int written) =>
        Primitives.IsWide(typeof(TValue))
            ? Primitives.ToInt128(value).TryFormat(destination, out written, _padding, CultureInfo.InvariantCulture)
            : Primitives.Widen(value).TryFormat(destination, out written, _padding, CultureInfo.InvariantCulture);

    private static string DescribeStray(uint unit) => unit switch
    {
        '+' or '-' => "it has a sign where a digit belongs",
        '.' or ',' => "it has a decimal point or separator, but must be digits only",
        <= char.MaxValue when TypedText.IsPadding((char)unit) => "it has a space among its digits",
        _ => Refusal.NotDigit,
    };

    private static string? ReadWide<TChar>(ReadOnlySpan<TChar> digits, bool negative, out TValue value)
        where TChar : unmanaged
    {
        var number = Int128.Zero;
        foreach (var unit in digits)
        {
            var digit = CodeUnit.Of(unit) - '0';
            if (digit > 9)
            {
                return Refuse(DescribeStray(CodeUnit.Of(unit)), out value);
            }

            number = (number * 10) + (negative ? -digit : digit);
            if (!Held.Holds(number))
            {
                return Refuse(OutOfRange, out value);
            }
        }

        value = Primitives.FromInt128<TValue>(number);
        return null;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private string? ReadDigits<TChar>(ReadOnlySpan<TChar> body, out TValue value)
        where TChar : unmanaged
    {
        var negative = CodeUnit.Of(body[0]) == '-' && body.Length > 1;
        if (negative && !_allowsNegative)
        {
            return Refuse("it has a minus sign, but cannot be negative", out value);
        }

        if (Primitives.IsWide(typeof(TValue)))
        {
            return ReadWide(negative ? body[1..] : body, negative, out value);
        }

        var magnitude = 0UL;
        foreach (var unit in negative ? body[1..] : body)
        {
            var digit = CodeUnit.Of(unit) - '0';
            if (digit > 9)
            {
                return Refuse(DescribeStray(CodeUnit.Of(unit)), out value);
            }

            if (magnitude > long.MaxValue / 10)
            {
                return Refuse(OutOfRange, out value);
            }

            magnitude = (magnitude * 10) + digit;
        }

        if (magnitude > (ulong)Primitives.MaxValue<TValue>() + (negative ? 1UL : 0UL))
        {
            return Refuse(OutOfRange, out value);
        }

        value = Primitives.Narrow<TValue>(negative ? (long)(0 - magnitude) : (long)magnitude);
        return null;
    }
}
