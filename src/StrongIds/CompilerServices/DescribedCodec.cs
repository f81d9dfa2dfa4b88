using System.Globalization;
using System.Numerics;
using StrongIds.Text;

namespace StrongIds.CompilerServices;

/// <summary>Reads and writes through the descriptor, so that every serializer agrees with System.Text.Json.</summary>
/// <param name="descriptor">The ID type's descriptor.</param>
/// <param name="toNumber">Null for a composite, which is never a number.</param>
internal sealed class DescribedCodec<TId>(IdDescriptor<TId> descriptor, Func<TId, Int128>? toNumber)
    : IdCodec<TId>(descriptor)
    where TId : struct, IStrongId<TId>
{
    private const int Int128Characters = 40;
    private const double ExactDoubles = 1L << 53;

    public override long ToNumber(TId id) => checked((long)ToInteger(id));

    public override Int128 ToInteger(TId id) =>
        IsNumber ? toNumber!(id) : throw new NotSupportedException($"{descriptor.Name} is not written as a number.");

    public override ReadOnlySpan<byte> ToUtf8(TId id, Span<byte> buffer) => descriptor.ToUtf8(id, buffer);

    public override TId FromNumber(Int128 number)
    {
        RequireNumber();
        Span<byte> digits = stackalloc byte[Int128Characters];
        number.TryFormat(digits, out var length, provider: CultureInfo.InvariantCulture);
        return FromUtf8(digits[..length]);
    }

    public override TId FromUtf8(ReadOnlySpan<byte> text) =>
        descriptor.ReadAllowingEmpty(text, out var id) is { } cause
            ? throw new FormatException(Refusal.Describe(descriptor.Name, text, cause))
            : id;

    public override object ToToken(object id) => IsNumber ? Box(ToInteger((TId)id)) : descriptor.Format((TId)id);

    public override object FromToken(object token)
    {
        switch (token)
        {
            case "":
                return FromUtf8([]);
            case string text:
                return descriptor.Parse(text);

            // A reader that parses 42.0 to a double has lost nothing below this size.
            case double number when double.IsInteger(number) && Math.Abs(number) < ExactDoubles:
                return FromToken((long)number);
            case decimal number when decimal.IsInteger(number):
                return FromNumber((Int128)number);
            case long or int or short or ulong or uint or ushort or byte or BigInteger:
                RequireNumber();
                return descriptor.Parse(((IFormattable)token).ToString(null, CultureInfo.InvariantCulture));
            case double or decimal:
                throw Unexpected("a number that is not whole, or too large to be exact");
            default:
                throw Unexpected($"the type {token.GetType().Name}");
        }
    }

    internal override string? Canonical(string text) =>
        descriptor.TryParse(text, out var id) ? descriptor.Format(id) : null;

    private static object Box(Int128 number) => number switch
    {
        _ when number >= long.MinValue && number <= long.MaxValue => (long)number,
        _ when number > 0 && number <= ulong.MaxValue => (ulong)number,
        _ => (object)(decimal)number,
    };

    private void RequireNumber()
    {
        if (!IsNumber)
        {
            throw Unexpected("a number");
        }
    }
}
