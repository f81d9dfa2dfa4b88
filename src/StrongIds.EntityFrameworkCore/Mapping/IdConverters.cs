using System.Linq.Expressions;
using System.Text;
using Microsoft.EntityFrameworkCore.Storage.ValueConversion;

namespace StrongIds.EntityFrameworkCore;

/// <summary>The converters of one ID type. They use only public members, because a compiled model holds them as C#.</summary>
internal sealed class IdConverters(EntityFrameworkWiring wiring)
{
    private readonly IdDescriptor _id = wiring.Id;
    private readonly Type _valueType = wiring.Id.ValueType!;

    private bool IsAscii => _valueType != typeof(string) || _id.Kind == Kind.Random;

    // Racing threads get one instance, since EF Core tells converters apart by reference.
    private ValueConverter Native => field ?? LazyInitializer.EnsureInitialized(ref field, CreateNative);

    private ValueConverter Text => field ?? LazyInitializer.EnsureInitialized(ref field, () => wiring.CreateConverter<string>(
        CallOf(nameof(StoredId.ToText), [_id.IdType], _id.IdType, "id"),
        CallOf(nameof(StoredId.FromText), [_id.IdType, _valueType], typeof(string), "text"),
        new ConverterMappingHints(size: _id.MaxTextLength, unicode: IsAscii && Ascii.IsValid(_id.Declaration.Prefix) ? false : null)));

    private ValueConverter Binary => field ?? LazyInitializer.EnsureInitialized(ref field, () => wiring.CreateConverter<byte[]>(
        CallOf(nameof(StoredId.ToBytes), [_id.IdType], _id.IdType, "id"),
        CallOf(nameof(StoredId.FromBytes), [_id.IdType], typeof(byte[]), "bytes"),
        new RelationalConverterMappingHints(size: 16, fixedLength: true)));

    /// <summary>Returns null when the ID cannot be stored as that type. With no type given, the ID's Storage decides.</summary>
    public ValueConverter? Find(Type? providerType)
    {
        var declared = _id.Declaration.Storage switch { Storage.Text => Text, Storage.Binary => Binary, _ => Native };
        return providerType is null || providerType == declared.ProviderClrType ? declared
            : providerType == _valueType ? Native
            : providerType == typeof(string) ? Text
            : providerType == typeof(byte[]) && _valueType == typeof(Guid) ? Binary
            : null;
    }

    private static LambdaExpression CallOf(string method, Type[] typeArguments, Type from, string parameterName)
    {
        var parameter = Expression.Parameter(from, parameterName);
        return Expression.Lambda(Expression.Call(typeof(StoredId).GetMethod(method)!.MakeGenericMethod(typeArguments), parameter), parameter);
    }

    private ValueConverter CreateNative()
    {
        var id = Expression.Parameter(_id.IdType, "id");
        var write = Expression.Lambda(Expression.Property(id, nameof(IStrongId<,>.Value)), id);
        var read = CallOf(nameof(StoredId.FromValue), [_id.IdType, _valueType], _valueType, "value");
        var hints = _valueType == typeof(string) ? new ConverterMappingHints(size: _id.MaxTextLength - (_id.Declaration.Prefix?.Length ?? 0), unicode: IsAscii ? false : null) : null;
        return wiring.CreateNativeConverter(write, read, hints);
    }
}
