using System.Globalization;
using StrongIds.Values;

namespace StrongIds.Text;

/// <summary>The text of another integer format, and then check digits.</summary>
internal sealed class CheckedFormat<TValue>(IdFormat<TValue> plain, CheckDigit scheme)
    : IdFormat<TValue>(plain.Prefix, plain.MaxLength - plain.Prefix.Length + CheckDigits.LengthOf(scheme))
    where TValue : notnull
{
    private const string TooShort = "it is too short for a number and its check, so it was probably mistyped";
    private const string WrongCheck = "its check digit does not match, so it was probably mistyped";

    private readonly int _length = CheckDigits.LengthOf(scheme);

    public override string[] ExampleBodies => [.. ExampleBodiesLike(null)];

    public override string BodyPattern => plain.BodyPattern + DigitsPattern(_length);

    public override IEnumerable<string> ExampleBodiesLike(string? typical)
    {
        foreach (var body in plain.ExampleBodiesLike(typical))
        {
            if (plain.ReadBody(body, out var value) is null)
            {
                yield return body + CheckOf(value).ToString($"D{_length}", CultureInfo.InvariantCulture);
            }
        }
    }

    public override string? Admit(ref TValue value) => plain.Admit(ref value);

    public override string? ReadBody(ReadOnlySpan<char> body, out TValue value) => body.Length > _length
        ? Verify(plain.ReadBody(body[..^_length], out value), body[^_length..], ref value)
        : Refuse(TooShort, out value);

    public override string? ReadBody(ReadOnlySpan<byte> body, out TValue value) => body.Length > _length
        ? Verify(plain.ReadBody(body[..^_length], out value), body[^_length..], ref value)
        : Refuse(TooShort, out value);

    public override string? ReadTypedBody(ReadOnlySpan<char> body, out TValue value) => body.Length > _length
        ? Verify(plain.ReadTypedBody(body[..^_length], out value), body[^_length..], ref value)
        : Refuse(TooShort, out value);

    public override bool TryWriteBody(TValue value, Span<char> destination, out int written) =>
        plain.TryWriteBody(value, destination, out written) && TryAppendCheck(value, destination, ref written);

    public override bool TryWriteBody(TValue value, Span<byte> destination, out int written) =>
        plain.TryWriteBody(value, destination, out written) && TryAppendCheck(value, destination, ref written);

    // A dated value holds its date's digits too, in the order written.
    private uint CheckOf(TValue value) => CheckDigits.Of(scheme, Primitives.ToInt128(value));

    private string? Verify<TChar>(string? cause, ReadOnlySpan<TChar> check, ref TValue value)
        where TChar : unmanaged
    {
        if (cause is not null)
        {
            return cause;
        }

        var given = 0U;
        foreach (var unit in check)
        {
            var digit = CodeUnit.Of(unit) - '0';
            if (digit > 9)
            {
                return Refuse(Refusal.NotDigit, out value);
            }

            given = (given * 10) + digit;
        }

        return given == CheckOf(value) ? null : Refuse(WrongCheck, out value);
    }

    private bool TryAppendCheck<TChar>(TValue value, Span<TChar> destination, ref int written)
        where TChar : unmanaged
    {
        if (destination.Length < written + _length)
        {
            return false;
        }

        written += _length;
        var check = CheckOf(value);
        for (var place = 1; place <= _length; place++, check /= 10)
        {
            destination[written - place] = CodeUnit.From<TChar>('0' + (check % 10));
        }

        return true;
    }
}
