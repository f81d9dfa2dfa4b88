using Microsoft.Extensions.DependencyInjection;

namespace StrongIds.EntityFrameworkCore;

/// <summary>Runs users' generator classes, one instance of each for a context.</summary>
internal sealed class CustomGenerators(DbContext context, IDbContextOptions options) : IServiceProvider, IDisposable
{
    private readonly IServiceProvider? _application = options.FindExtension<CoreOptionsExtension>()?.ApplicationServiceProvider;
    private readonly Dictionary<Type, object> _generators = [];
    private readonly List<IDisposable> _owned = [];

    public async ValueTask<TId> NextAsync<TId>(IdDescriptor<TId> id, object? entity, Call call)
        where TId : struct, IStrongId<TId>
    {
        var generator = GeneratorOf(id);
        var issued = generator switch
        {
            IAsyncIdGenerator<TId> source when call.IsAsync => await source.NextIdAsync(entity, call.Cancellation).ConfigureAwait(false),
            IIdGenerator<TId> source => source.NextId(entity),

            // EF Core finds new entities in navigations synchronously, even in SaveChangesAsync. Task.Run keeps the wait clear of a UI thread's queue.
            _ => Task.Run(() => ((IAsyncIdGenerator<TId>)generator).NextIdAsync(entity, default).AsTask()).GetAwaiter().GetResult(),
        };
        return issued.IsEmpty ? throw new InvalidOperationException($"{generator.GetType().Name} returned an empty {id.Name}. Make it return a value, or throw when it has none.") : issued;
    }

    /// <summary>What a generator's constructor can ask for: this context, and the application's services.</summary>
    public object? GetService(Type serviceType) =>
        serviceType.IsInstanceOfType(context) ? context : serviceType == typeof(IServiceProviderIsService) ? null : _application?.GetService(serviceType);

    public void Dispose() => _owned.ForEach(generator => generator.Dispose());

    private object GeneratorOf(IdDescriptor id)
    {
        var type = id.Declaration.Generator!;
        if (!_generators.TryGetValue(type, out var generator))
        {
            _generators[type] = generator = _application?.GetService(type) ?? Create(type, id);
        }

        return generator;
    }

    private object Create(Type type, IdDescriptor id)
    {
        try
        {
            var generator = ActivatorUtilities.CreateInstance(this, type);
            _owned.AddRange(generator is IDisposable disposable ? [disposable] : []);
            return generator;
        }
        catch (InvalidOperationException error)
        {
            throw new InvalidOperationException(
                $"The generator {type.Name} of {id.Name} could not be created: {error.Message.TrimEnd('.')}. Register what it needs, and get the context from AddDbContext.", error);
        }
    }
}
