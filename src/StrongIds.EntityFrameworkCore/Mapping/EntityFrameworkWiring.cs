using System.Collections.Concurrent;
using System.ComponentModel;
using Microsoft.EntityFrameworkCore.Storage.ValueConversion;
using StrongIds.EntityFrameworkCore.Mapping;

namespace StrongIds.CompilerServices;

/// <summary>For generated code: the EF Core converters of one ID type.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class EntityFrameworkWiring
{
    private readonly ValueConverter?[] _converters = new ValueConverter?[3];

    private protected EntityFrameworkWiring(IdDescriptor id) => Id = id;

    internal IdDescriptor Id { get; }

    private ConcurrentDictionary<Type, ValueConverter> Substitutes =>
        LazyInitializer.EnsureInitialized(ref field, static () => []);

    /// <summary>Detects a ToString of the user's in an assembly whose generator did not list it.</summary>
    internal abstract bool PrintsCanonically { get; }

    /// <summary>Registers an ID type, for assemblies whose generated code does so from a module initializer.</summary>
    public static void Add(Type idType, Func<EntityFrameworkWiring> create) => IdWirings.Add(idType, create);

    /// <summary>
    /// Creates the wiring of an ID type, whose converters are made from <see cref="StrongIdValueConverter{TId}"/>.
    /// </summary>
    public static EntityFrameworkWiring Create<TId, TValue>()
        where TId : struct, IStrongId<TId, TValue>
        where TValue : notnull => new IdWiring<TId, TValue>();

    /// <summary>Null when the ID cannot be stored as that type. With no type given, the ID's Storage decides.</summary>
    internal ValueConverter? Converter(Type? storedType = null)
    {
        var declared = Converter(Id.Declaration.Storage);
        return storedType switch
        {
            _ when storedType is null || storedType == declared.ProviderClrType => declared,
            _ when storedType == Id.ValueType => Converter(Storage.Native),
            _ when storedType == typeof(string) => Converter(Storage.Text),
            _ when storedType == typeof(byte[]) && Id.ValueType == typeof(Guid) => Converter(Storage.Binary),
            _ when Id.Held!.Substitutes.Contains(storedType) => Substitutes.GetOrAdd(storedType, CreateSubstitute),
            _ => null,
        };
    }

    /// <summary>The declared converter, and then those for a database that lacks the value's type.</summary>
    internal IEnumerable<ValueConverter> Converters() => Id.Declaration.Storage == Storage.Native
        ? Id.Held!.Substitutes.Select(type => Converter(type)!).Prepend(Converter()!)
        : [Converter()!];

    internal abstract TResult Make<TResult>(IMakerForId<TResult> maker);

    private protected abstract ValueConverter CreateConverter(Storage storage);

    private protected abstract ValueConverter CreateSubstitute(Type storedType);

    // Racing threads get one instance, since EF Core tells converters apart by reference.
    internal ValueConverter Converter(Storage storage)
    {
        ref var converter = ref _converters[(int)storage];
        return converter ?? Interlocked.CompareExchange(ref converter, CreateConverter(storage), null) ?? converter!;
    }
}
