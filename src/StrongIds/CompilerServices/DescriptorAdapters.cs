using System.Numerics;
using StrongIds.Text;
using StrongIds.Values;

namespace StrongIds.CompilerServices;

// These members lead from a Type to code that is generic in it, with no reflection.
public abstract partial class IdDescriptor
{
    internal IdCodec Codec => field ??= CreateCodec();

    internal StoredForm StoredForm => field ??= CreateStoredForm();

    private protected abstract IdCodec CreateCodec();

    private protected abstract StoredForm CreateStoredForm();
}

public abstract partial class IdDescriptor<TId>
{
    private protected override IdCodec CreateCodec() => new DescribedCodec<TId>(this, toNumber: null);

    // Where a composite must be one value, as in a document, that value is its text.
    private protected override StoredForm CreateStoredForm() =>
        new TypedStoredForm<TId, string>(this, id => FormatLong(id, reveals: true), ReadCanonical);

    private TId ReadCanonical(string text)
    {
        if (ReadRevealed(text, out var id) is { } cause)
        {
            throw new FormatException(Refusal.Describe(Name, text, cause));
        }

        var canonical = FormatLong(id, reveals: true);
        return canonical == text ? id : throw new FormatException(
            $"The stored {Name} {Refusal.Quote(text)} is not its canonical text {Refusal.Quote(canonical)}, "
            + "so an update by this ID would miss it. Correct the data.");
    }
}

public sealed partial class IdDescriptor<TId, TValue>
{
    private protected override IdCodec CreateCodec() =>
        new DescribedCodec<TId>(this, static id => Primitives.ToInt128(id.Value));

    private protected override StoredForm CreateStoredForm() => Declaration.Storage switch
    {
        Storage.Text => new TypedStoredForm<TId, string>(this, Format, StoredId.FromText<TId, TValue>),
        Storage.Binary => new TypedStoredForm<TId, byte[]>(this, WriteBytes, ReadBytes),

        // Few drivers take these, and some would take an array of bytes for one value.
        _ when Held is { IsUnsigned: true, IsWide: false } =>
            Held.Greatest > int.MaxValue ? StoredAs<long>() : StoredAs<int>(),
        _ => new TypedStoredForm<TId, TValue>(this, static id => id.Value, StoredId.FromValue<TId, TValue>),
    };

    private TypedStoredForm<TId, TStored> StoredAs<TStored>()
        where TStored : struct, INumber<TStored> =>
        new(this, StoredId.ToNumber<TId, TValue, TStored>, StoredId.FromNumber<TId, TValue, TStored>);

    private static byte[] WriteBytes(TId id) => ((Guid)(object)id.Value).ToByteArray(bigEndian: true);

    private TId ReadBytes(byte[] bytes) => bytes.Length == 16
        ? Wrap((TValue)(object)new Guid(bytes, bigEndian: true))
        : throw StoredForm.Unexpected($"{bytes.Length} bytes where 16 belong");
}
