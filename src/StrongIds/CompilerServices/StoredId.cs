using System.ComponentModel;
using System.Numerics;
using StrongIds.Text;
using StrongIds.Values;

namespace StrongIds.CompilerServices;

/// <summary>
/// For generated code and compiled EF Core models: IDs to and from columns. Hooks do not run on what was stored.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class StoredId
{
    /// <summary>Reads a <see cref="Storage.Native"/> column.</summary>
    /// <exception cref="FormatException">A decimal is not whole.</exception>
    public static TId FromValue<TId, TValue>(TValue value)
        where TId : struct, IStrongId<TId, TValue>
        where TValue : notnull =>
        Primitives.TryMakeWhole(ref value) ? IdDescriptor<TId, TValue>.Wrap(value) : throw Unfit<TId>(value);

    /// <summary>Writes a <see cref="Storage.Native"/> column of another integer type than the ID's.</summary>
    /// <exception cref="OverflowException">The column's type cannot hold the value.</exception>
    public static TStored ToNumber<TId, TValue, TStored>(TId id)
        where TId : struct, IStrongId<TId, TValue>
        where TValue : notnull
        where TStored : struct, INumber<TStored>
    {
        var number = Primitives.ToInt128(id.Value);
        var stored = TStored.CreateSaturating(number);
        return Int128.CreateChecked(stored) == number ? stored : throw new OverflowException(
            $"A {typeof(TId).Name} is stored as {typeof(TStored).Name}, which cannot hold "
            + $"{IdDescriptor<TId>.Instance.Mention(number)}. Widen the column, or refuse such values in a hook.");
    }

    /// <summary>Reads a <see cref="Storage.Native"/> column of another integer type than the ID's.</summary>
    /// <exception cref="FormatException">The ID's value type cannot hold the number.</exception>
    public static TId FromNumber<TId, TValue, TStored>(TStored stored)
        where TId : struct, IStrongId<TId, TValue>
        where TValue : notnull
        where TStored : struct, INumber<TStored>
    {
        var number = Int128.CreateChecked(stored);
        return TStored.IsInteger(stored) && IdDescriptor<TId>.Instance.Held!.Holds(number)
            ? IdDescriptor<TId, TValue>.Wrap(Primitives.FromInt128<TValue>(number))
            : throw Unfit<TId>(stored);
    }

    /// <summary>Reads a <see cref="Storage.Native"/> column of strings.</summary>
    /// <exception cref="FormatException">The ID's text would be read as another ID, and so miss the row.</exception>
    public static TId FromString<TId>(string value)
        where TId : struct, IStrongId<TId, string>
    {
        var descriptor = (IdDescriptor<TId, string>)default(TId).Describe();
        var canonical = value;
        if (descriptor.Traits.HoldsCanonicalCode && value is not null)
        {
            _ = ((IdFormat<string>)descriptor.TextFormat).Admit(ref canonical);
        }

        return TypedText.Trim(canonical).SequenceEqual(value)
            ? IdDescriptor<TId, string>.Wrap(value!)
            : throw new FormatException(
                $"A column holds the {descriptor.Name} {Refusal.Quote(value)}, whose text is read as "
                + $"{Refusal.Quote(TypedText.Trim(canonical))} and would miss the row. Correct the row, or if the "
                + "database pads the column, mark the property IsFixedLength().");
    }

    /// <summary>Writes a <see cref="Storage.Text"/> column. A ToString that the user wrote has no say in it.</summary>
    public static string ToText<TId>(TId id)
        where TId : struct, IStrongId<TId> => IdDescriptor<TId>.Instance.Format(id);

    /// <summary>Reads a <see cref="Storage.Text"/> column.</summary>
    /// <exception cref="FormatException">The text is not canonical, so an UPDATE would miss the row.</exception>
    public static TId FromText<TId, TValue>(string text)
        where TId : struct, IStrongId<TId, TValue>
        where TValue : notnull
    {
        ArgumentNullException.ThrowIfNull(text);
        if (Primitives.IsText(typeof(TValue)) && text.Length == 0)
        {
            return default;
        }

        var descriptor = (IdDescriptor<TId, TValue>)default(TId).Describe();
        if (descriptor.TextFormat.Read(text, out var value) is { } cause)
        {
            throw new FormatException(
                $"A stored ID cannot be read. {Refusal.Describe(descriptor.Name, text, cause)} Correct the row.");
        }

        var id = IdDescriptor<TId, TValue>.Wrap(value);
        var canonical = text.Length <= 256 ? stackalloc char[256] : new char[text.Length];
        return descriptor.TryFormat(id, canonical, out var written) && canonical[..written].SequenceEqual(text)
            ? id
            : throw new FormatException(
                $"A column holds the {descriptor.Name} {Refusal.Quote(text)}, which an UPDATE by its canonical text "
                + $"{Refusal.Quote(descriptor.Format(id))} would miss. Correct the row.");
    }

    /// <summary>Writes a <see cref="Storage.Binary"/> column.</summary>
    public static byte[] ToBytes<TId>(TId id)
        where TId : struct, IStrongId<TId, Guid> => id.Value.ToByteArray(bigEndian: true);

    /// <summary>Reads a <see cref="Storage.Binary"/> column.</summary>
    /// <exception cref="FormatException">There are not exactly 16 bytes.</exception>
    public static TId FromBytes<TId>(byte[] bytes)
        where TId : struct, IStrongId<TId, Guid>
    {
        ArgumentNullException.ThrowIfNull(bytes);
        return bytes.Length == 16
            ? IdDescriptor<TId, Guid>.Wrap(new Guid(bytes, bigEndian: true))
            : throw new FormatException(
                $"A column holds a {typeof(TId).Name} of {bytes.Length} bytes, but Storage.Binary needs 16. "
                + "Correct the row, or the ID's Storage.");
    }

    private static FormatException Unfit<TId>(object stored)
        where TId : struct, IStrongId<TId>
    {
        var id = IdDescriptor<TId>.Instance;
        return new(
            $"A column holds a {id.Name} that is out of range: {id.Mention(stored)} is not a whole number that "
            + $"fits {id.ValueType!.Name}. Widen the ID's value type, or correct the row.");
    }
}
