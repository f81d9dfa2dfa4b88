using System.Buffers;
using System.Globalization;
using System.Numerics;
using StrongIds.Text;

namespace StrongIds.Composites;

/// <summary>
/// The format of each type that a part can have. Generated code casts an enum to its number, which a rename cannot
/// change.
/// </summary>
internal static class PartFormats
{
    private static readonly SearchValues<char> Digits = SearchValues.Create("0123456789");

    private static readonly Dictionary<Type, PartFormat> ByType = new PartFormat[]
    {
        new IntegerPart<long>(), new IntegerPart<int>(), new IntegerPart<short>(), new IntegerPart<sbyte>(),
        new IntegerPart<ulong>(), new IntegerPart<uint>(), new IntegerPart<ushort>(), new IntegerPart<byte>(),
        new StringPart(), new GuidPart(),
        new DatePart(), new TimePart(), new DateTimePart(), new DateTimeOffsetPart(), new TimeSpanPart(),
    }.ToDictionary(format => format.Type);

    public static PartFormat For(Type type) => ByType[type];

    private sealed class IntegerPart<T>() : PartFormat<T>(20)
        where T : struct, IBinaryInteger<T>
    {
        private static readonly string OutOfRange = $"it is out of range for {typeof(T).Name}";

        public override string Example => "7";

        public override string? Read(ReadOnlySpan<char> text, out T value)
        {
            value = default;
            var digits = text is ['-' or '+', ..] ? text[1..] : text;
            if (digits.IsEmpty || digits.ContainsAnyExcept(Digits))
            {
                return "expected a whole number";
            }

            var fits = T.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out value);
            return fits ? null : OutOfRange;
        }

        public override ReadOnlySpan<char> Write(T value, Span<char> buffer)
        {
            value.TryFormat(buffer, out var written, default, CultureInfo.InvariantCulture);
            return buffer[..written];
        }
    }

    // The bound is that of the longest string ID, and serves only to refuse overlong input early.
    private sealed class StringPart() : PartFormat<string>(4000 * PartEscapes.EscapeLength)
    {
        public override string Example => "abc";

        public override string? Read(ReadOnlySpan<char> text, out string value)
        {
            value = text.ToString();
            return null;
        }

        public override ReadOnlySpan<char> Write(string value, Span<char> buffer) => value;
    }

    private sealed class GuidPart() : PartFormat<Guid>(36)
    {
        private readonly UuidFormat _format = new(prefix: null, hasDashes: true);

        public override string Example => _format.ExampleBodies[0];

        public override string? Read(ReadOnlySpan<char> text, out Guid value) => _format.Read(text, out value);

        public override ReadOnlySpan<char> Write(Guid value, Span<char> buffer)
        {
            _format.TryWrite(value, buffer, out var written);
            return buffer[..written];
        }
    }
}
