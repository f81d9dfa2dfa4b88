using System.Collections.Concurrent;
using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;
using System.Linq.Expressions;
using Microsoft.EntityFrameworkCore.Storage.ValueConversion;
using Microsoft.EntityFrameworkCore.ValueGeneration;
using StrongIds.EntityFrameworkCore;

namespace StrongIds.CompilerServices;

/// <summary>For generated code: the EF Core converters and value generators of one ID type.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class EntityFrameworkWiring
{
    private static readonly ConcurrentDictionary<Type, Func<EntityFrameworkWiring>> Registered = new();
    private static readonly ConcurrentDictionary<Type, EntityFrameworkWiring?> Created = new();

    // EF Core tends to meet IDs in the order of their names. Starting at the far end, a rehearsal seldom waits for the same method.
    private static readonly ConcurrentStack<Type> Unrehearsed = new();

    private protected EntityFrameworkWiring(IdDescriptor id)
    {
        Id = id;
        Converters = new IdConverters(this);
    }

    internal IdDescriptor Id { get; }

    internal IdConverters Converters { get; }

    /// <summary>False when the user wrote a ToString of their own, which SQL cannot imitate.</summary>
    internal abstract bool PrintsCanonically { get; }

    /// <summary>False when making an ID may change the value, which SQL cannot imitate.</summary>
    internal abstract bool KeepsValuesAsGiven { get; }

    /// <summary>Registers an ID type. Its wiring is created when a model first uses it.</summary>
    public static void Add(Type idType, Func<EntityFrameworkWiring> create)
    {
        if (Registered.TryAdd(idType, create))
        {
            Unrehearsed.Push(idType);
        }
    }

    /// <summary>Creates the wiring of an ID type.</summary>
    public static EntityFrameworkWiring Create<TId, TValue>()
        where TId : struct, IStrongId<TId, TValue>
        where TValue : notnull => new IdWiring<TId, TValue>();

    /// <summary>Gives each registered ID once, for an <see cref="IdRehearsal"/>.</summary>
    internal static bool TryTakeUnrehearsed([NotNullWhen(true)] out Type? id) => Unrehearsed.TryPop(out id);

    /// <summary>Returns null for a composite and for a type that is no ID. A nullable ID counts as its ID.</summary>
    internal static EntityFrameworkWiring? Find(Type type)
    {
        type = Nullable.GetUnderlyingType(type) ?? type;
        return type.IsValueType && type.IsAssignableTo(typeof(IDescribedId)) ? Created.GetOrAdd(type, CreateFor) : null;
    }

    internal abstract ValueConverter CreateConverter<TStored>(LambdaExpression write, LambdaExpression read, ConverterMappingHints hints);

    internal abstract ValueConverter CreateNativeConverter(LambdaExpression write, LambdaExpression read, ConverterMappingHints? hints);

    /// <summary>Makes a boxed ID with no hook and no check.</summary>
    internal abstract object Wrap(object value);

    internal abstract ValueGenerator CreateGenerator(IProperty property);

    // Generated code cannot name a private ID, nor one that its project does not reference.
    private static EntityFrameworkWiring? CreateFor(Type type) =>
        Registered.TryGetValue(type, out var create) ? create()
        : IdDescriptor.Find(type)?.ValueType is { } valueType ? (EntityFrameworkWiring)Activator.CreateInstance(typeof(IdWiring<,>).MakeGenericType(type, valueType))!
        : null;
}
