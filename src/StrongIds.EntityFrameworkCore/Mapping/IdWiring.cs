using System.Linq.Expressions;
using System.Text;
using Microsoft.EntityFrameworkCore.Storage.ValueConversion;
using Microsoft.EntityFrameworkCore.ValueGeneration;

namespace StrongIds.EntityFrameworkCore;

/// <summary>The converters use only public members, because a compiled model holds them as C#.</summary>
internal sealed class IdWiring<TId, TValue> : EntityFrameworkWiring
    where TId : struct, IStrongId<TId, TValue>
    where TValue : notnull
{
    private readonly IdDescriptor<TId, TValue> _id = (IdDescriptor<TId, TValue>)IdDescriptor<TId>.Instance;

    internal override IdDescriptor Id => _id;

    internal override bool PrintsCanonically => (TId)Wrap(SampleValues.Of(typeof(TValue), 1234)) is var sample && sample.ToString() == _id.Format(sample);

    internal override bool KeepsValuesAsGiven => _id.Normalize is null && _id.Kind != Kind.Random;

    private bool IsAscii => typeof(TValue) != typeof(string) || _id.Kind == Kind.Random;

    private ValueConverter Native => field ??= CreateNative();

    private ValueConverter Text => field ??= new ValueConverter<TId, string>(
        id => StoredId.ToText(id),
        text => StoredId.FromText<TId, TValue>(text),
        new ConverterMappingHints(size: _id.MaxTextLength, unicode: IsAscii && Ascii.IsValid(_id.Declaration.Prefix) ? false : null));

    private ValueConverter Binary => field ??= new ValueConverter<TId, byte[]>(
        CallOf<TId, byte[]>(nameof(StoredId.ToBytes), "id"),
        CallOf<byte[], TId>(nameof(StoredId.FromBytes), "bytes"),
        new RelationalConverterMappingHints(size: 16, fixedLength: true));

    internal override ValueConverter? FindConverter(Type? providerType)
    {
        var declared = _id.Declaration.Storage switch { Storage.Text => Text, Storage.Binary => Binary, _ => Native };
        return providerType is null || providerType == declared.ProviderClrType ? declared
            : providerType == typeof(TValue) ? Native
            : providerType == typeof(string) ? Text
            : providerType == typeof(byte[]) && typeof(TValue) == typeof(Guid) ? Binary
            : null;
    }

    internal override object Wrap(object value) => IdDescriptor<TId, TValue>.Wrap((TValue)value);

    internal override ValueGenerator CreateGenerator(IProperty property) => new IdValueGenerator<TId, TValue>(property);

    private static Expression<Func<TFrom, TTo>> CallOf<TFrom, TTo>(string method, string parameterName)
    {
        var parameter = Expression.Parameter(typeof(TFrom), parameterName);
        return Expression.Lambda<Func<TFrom, TTo>>(Expression.Call(typeof(StoredId), method, [typeof(TId)], parameter), parameter);
    }

    private ValueConverter<TId, TValue> CreateNative()
    {
        // Written as a lambda, Value would be read through the interface, which boxes.
        var id = Expression.Parameter(typeof(TId), "id");
        return new ValueConverter<TId, TValue>(
            Expression.Lambda<Func<TId, TValue>>(Expression.Property(id, nameof(IStrongId<,>.Value)), id),
            value => StoredId.FromValue<TId, TValue>(value),
            typeof(TValue) == typeof(string) ? new ConverterMappingHints(size: _id.MaxTextLength - _id.TextFormat.Prefix.Length, unicode: IsAscii ? false : null) : null);
    }
}
