using System.Collections;
using System.Data;
using System.Globalization;
using StrongIds.Text;
using StrongIds.Values;

namespace StrongIds.CompilerServices;

/// <summary>
/// A column of <typeparamref name="TStored"/>. It takes another type from a driver only where nothing can be lost or
/// guessed.
/// </summary>
internal sealed class TypedStoredForm<TId, TStored>(
    IdDescriptor descriptor, Func<TId, TStored> write, Func<TStored, TId> read)
    : StoredForm(descriptor, IdValueType.Find(typeof(TStored))?.DbType ?? DbType.Binary)
    where TId : struct
    where TStored : notnull
{
    private const NumberStyles DecimalStyle = NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint;

    // Null for bytes.
    private readonly IdValueType? _column = IdValueType.Find(typeof(TStored));

    public override object ToStored(object id) => write((TId)id);

    public override Array ToStoredArray(IEnumerable ids) => ids.Cast<TId>().Select(write).ToArray();

    public override object FromStored(object? stored) => read(stored switch
    {
        TStored exact => exact,
        null or DBNull => throw new FormatException(
            $"A stored {Descriptor.Name} is null. Read it as {Descriptor.Name}? if it may be absent."),

        // SQLite has only 64-bit integers, MySQL has unsigned ones, and SCOPE_IDENTITY() and Oracle give decimals.
        long or int or short or sbyte or ulong or uint or ushort or byte or decimal
            when _column is { IsInteger: true } => Narrow(Convert.ToDecimal(stored, CultureInfo.InvariantCulture)),

        // A number in a text column. Any other spelling is refused, since an update by the ID could miss it.
        string text when _column is { IsInteger: true } && IsPlainInteger(text, out var number) => Narrow(number),

        // SQLite keeps decimals and UUIDs as text. Bytes are refused, since drivers disagree on their order.
        string text when Primitives.HasFractions(typeof(TStored)) => ParseDecimal(text),
        string text when _column is { IsUuid: true } => ParseUuid(text),
        _ => throw Unexpected($"the type {stored.GetType().Name}"),
    });

    private static bool IsPlainInteger(string text, out decimal number) =>
        decimal.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out number)
        && number.ToString(CultureInfo.InvariantCulture) == text;

    private TStored Narrow(decimal number) =>
        decimal.IsInteger(number) && _column!.Holds((Int128)number)
            ? Primitives.FromInt128<TStored>((Int128)number)
            : throw Unexpected(Descriptor.IsOpaque
                ? "a number that does not fit"
                : string.Create(CultureInfo.InvariantCulture, $"{number}, which does not fit"));

    private TStored ParseDecimal(string text) =>
        decimal.TryParse(text, DecimalStyle, CultureInfo.InvariantCulture, out var number)
            ? Narrow(number)
            : throw Unexpected($"the text {Refusal.Quote(text)}");

    private TStored ParseUuid(string text) => Guid.TryParseExact(text, "D", out var uuid)
        ? (TStored)(object)uuid
        : throw Unexpected($"the text {Refusal.Quote(text)}");
}
