using Microsoft.Extensions.DependencyInjection;
using StrongIds.EntityFrameworkCore.Providers;
using StrongIds.EntityFrameworkCore.Saving;

namespace StrongIds.EntityFrameworkCore.Setup;

/// <summary>Wraps a service of the database provider's instead of replacing it.</summary>
internal static class ServiceDecoration
{
    /// <summary>Wraps a scoped service, unless the provider is one that StrongIds leaves alone.</summary>
    public static void Decorate<TService>(
        this IServiceCollection services, Func<TService, IServiceProvider, TService> wrap)
        where TService : class
    {
        var registered = services.Take(typeof(TService));

        // When UseStrongIds comes first, the provider will see the service as taken and not register its own. It is
        // asked for it on first use.
        Func<IServiceProvider, object?>? create = null;
        services.AddScoped(provider =>
        {
            create ??= FactoryOf(
                registered ?? FindProvidersOwn(typeof(TService), provider.GetRequiredService<IDbContextOptions>()));
            var inner = create(new Undecorated(provider)) as TService;
            var isWrapped = inner is not null && provider.GetRequiredService<DatabaseProvider>().CanBeWrapped;
            return isWrapped ? wrap(inner!, provider) : inner!;
        });
    }

    /// <summary>Wraps a singleton on any provider. The inner one can be had once a context has been made.</summary>
    public static void DecorateSingleton<TService>(
        this IServiceCollection services, Func<Lazy<TService>, TService> wrap)
        where TService : class
    {
        var original = new Original(typeof(TService), services.Take(typeof(TService)));
        services.AddSingleton<ISingletonOptions>(original);
        services.AddSingleton(provider => wrap(new(() => (TService)FactoryOf(original.Descriptor)(provider)!)));
    }

    private static ServiceDescriptor? Take(this IServiceCollection services, Type service)
    {
        var registered = services.LastOrDefault(descriptor => descriptor.ServiceType == service);
        if (registered is not null)
        {
            services.Remove(registered);
        }

        return registered;
    }

    private static ServiceDescriptor? FindProvidersOwn(Type service, IDbContextOptions options)
    {
        var services = new ServiceCollection();
        foreach (var extension in options.Extensions.Where(extension => extension.Info.IsDatabaseProvider))
        {
            extension.ApplyServices(services);
        }

        return services.Take(service);
    }

    private static Func<IServiceProvider, object?> FactoryOf(ServiceDescriptor? descriptor)
    {
        if (descriptor?.ImplementationType is { } type)
        {
            var factory = ActivatorUtilities.CreateFactory(type, []);
            return provider => factory(provider, null);
        }

        return provider => descriptor?.ImplementationFactory?.Invoke(provider) ?? descriptor?.ImplementationInstance;
    }

    // This is how EF Core shows the options to a singleton.
    private sealed class Original(Type service, ServiceDescriptor? registered) : ISingletonOptions
    {
        public ServiceDescriptor? Descriptor { get; private set; } = registered;

        public void Initialize(IDbContextOptions options) => Descriptor ??= FindProvidersOwn(service, options);

        public void Validate(IDbContextOptions options)
        {
        }
    }

    // The InMemory provider's creator casts IDatabase to the provider's own class.
    private sealed class Undecorated(IServiceProvider services) : IServiceProvider
    {
        public object? GetService(Type serviceType) => services.GetService(serviceType) switch
        {
            IdSavingDatabase decorated => decorated.Inner,
            var service => service,
        };
    }
}
