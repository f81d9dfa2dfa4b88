using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Forms.Mapping;
using StrongIds.Blazor;

namespace Microsoft.Extensions.DependencyInjection;

/// <summary>Turns StrongIds on for Blazor.</summary>
public static class BlazorStrongIdsExtensions
{
    /// <summary>
    /// Lets pages take IDs from the route and the query, and lets an ID's select or posted field be blank.
    /// On a server, call it after <c>AddRazorComponents</c>. A WebAssembly project needs a call of its own.
    /// </summary>
    public static IServiceCollection AddBlazorStrongIds(this IServiceCollection services)
    {
        ArgumentNullException.ThrowIfNull(services);

        // Wraps what the application has registered, or else what Blazor does with none.
        if (!TryWrap<IComponentActivator>(services, (provider, inner) => new IdComponentActivator(provider, inner)))
        {
            services.AddScoped<IComponentActivator>(provider => new IdComponentActivator(provider, inner: null));
        }

        TryWrap<IFormValueMapper>(services, (_, inner) => new BlankIdFormMapper(inner));
        return services;
    }

    private static bool TryWrap<T>(IServiceCollection services, Func<IServiceProvider, T, T> wrap)
        where T : class
    {
        if (services.LastOrDefault(service => service.ServiceType == typeof(T) && !service.IsKeyedService)
            is not { } registered)
        {
            return false;
        }

        services[services.IndexOf(registered)] = new ServiceDescriptor(
            typeof(T), provider => wrap(provider, (T)Create(registered, provider)), registered.Lifetime);
        return true;
    }

    private static object Create(ServiceDescriptor service, IServiceProvider provider) =>
        service.ImplementationInstance
        ?? service.ImplementationFactory?.Invoke(provider)
        ?? ActivatorUtilities.CreateInstance(provider, service.ImplementationType!);
}
