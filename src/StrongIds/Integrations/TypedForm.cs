using System.Collections;
using System.Data;
using System.Globalization;
using StrongIds.CompilerServices;
using StrongIds.Text;

namespace StrongIds.Integrations;

/// <summary>A column of <typeparamref name="TStored"/>. It takes another type from a driver only where nothing can be lost or guessed.</summary>
internal sealed class TypedForm<TId, TStored>(IdDescriptor descriptor, Func<TId, TStored> write, Func<TStored, TId> read) : StoredForm(descriptor, DbTypeOfStored)
    where TId : struct
    where TStored : notnull
{
    private static DbType DbTypeOfStored => Type.GetTypeCode(typeof(TStored)) switch
    {
        TypeCode.Int64 => DbType.Int64,
        TypeCode.Int32 => DbType.Int32,
        TypeCode.Int16 => DbType.Int16,
        TypeCode.String => DbType.String,
        _ => typeof(TStored) == typeof(Guid) ? DbType.Guid : DbType.Binary,
    };

    public override object ToStored(object id) => write((TId)id);

    public override Array ToStoredArray(IEnumerable ids) => ids.Cast<TId>().Select(write).ToArray();

    public override object FromStored(object? stored) => read(stored switch
    {
        TStored exact => exact,
        null or DBNull => throw new FormatException($"A stored {Descriptor.Name} is null. Read it as {Descriptor.Name}? if it may be absent."),

        // SQLite has only 64-bit integers, MySQL has unsigned ones, and SCOPE_IDENTITY() and Oracle give decimals.
        long or int or short or sbyte or ulong or uint or ushort or byte or decimal when Integers.Includes(typeof(TStored)) =>
            Narrow(Convert.ToDecimal(stored, CultureInfo.InvariantCulture)),

        // SQLite keeps a UUID as text. Bytes are refused, since drivers disagree on their order.
        string text when typeof(TStored) == typeof(Guid) =>
            Guid.TryParseExact(text, "D", out var uuid) ? (TStored)(object)uuid : throw Unexpected($"the text {Refusal.Quote(text)}"),
        _ => throw Unexpected($"the type {stored.GetType().Name}"),
    });

    private TStored Narrow(decimal number)
    {
        var greatest = Integers.MaxValue(typeof(TStored));
        return decimal.IsInteger(number) && number <= greatest && number >= -greatest - 1
            ? Integers.Narrow<TStored>((long)number)
            : throw Unexpected(string.Create(CultureInfo.InvariantCulture, $"{number}, which does not fit"));
    }
}
