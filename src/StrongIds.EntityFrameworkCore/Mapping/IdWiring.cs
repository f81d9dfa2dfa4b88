using Microsoft.EntityFrameworkCore.Storage.ValueConversion;

namespace StrongIds.EntityFrameworkCore.Mapping;

/// <summary>Only what needs the ID's type is here, since every method is JIT-compiled again for every ID.</summary>
internal sealed class IdWiring<TId, TValue>() : EntityFrameworkWiring(default(TId).Describe())
    where TId : struct, IStrongId<TId, TValue>
    where TValue : notnull
{
    internal override bool PrintsCanonically
    {
        get
        {
            var sample = (TId)Id.WrapBoxed(Id.Held!.Sample(1234));
            return sample.ToString() == IdDescriptor<TId>.Instance.Format(sample);
        }
    }

    internal override TResult Make<TResult>(IMakerForId<TResult> maker) => maker.Make<TId>();

    private protected override ValueConverter CreateConverter(Storage storage)
    {
        var converter = new StrongIdValueConverter<TId>(storage);
        return storage switch
        {
            Storage.Text => converter.ToTyped<string>(),
            Storage.Binary => converter.ToTyped<byte[]>(),
            _ => converter.ToTyped<TValue>(),
        };
    }

    private protected override ValueConverter CreateSubstitute(Type storedType)
    {
        var converter = new StrongIdValueConverter<TId>(IdConversion.AsNumber(Id, storedType));
        return Type.GetTypeCode(storedType) switch
        {
            TypeCode.Int16 => converter.ToTyped<short>(),
            TypeCode.Int32 => converter.ToTyped<int>(),
            TypeCode.Int64 => converter.ToTyped<long>(),
            _ => converter.ToTyped<decimal>(),
        };
    }
}
