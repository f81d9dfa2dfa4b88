using System.Diagnostics;
using Microsoft.EntityFrameworkCore.ValueGeneration;
using Microsoft.Extensions.DependencyInjection;
using StrongIds.EntityFrameworkCore.Hosts;
using StrongIds.EntityFrameworkCore.Model;
using StrongIds.EntityFrameworkCore.Providers;
using StrongIds.Issuing;
using StrongIds.Issuing.Plans;
using StrongIds.Issuing.Stores;
using StrongIds.Kinds;

namespace StrongIds.EntityFrameworkCore.Issuing;

/// <summary>
/// Sets up the <see cref="Issuer"/> of one context: its model gives the plans, its connection the host.
/// </summary>
internal sealed class ContextIssuer(
    ICurrentDbContext current, StrongIdOptions options, DatabaseProvider provider, IServiceProvider services)
    : IDisposable, IResettableService
{
    private readonly CustomGenerators _generators = new(current);
    private Issuer? _issuer;
    private ContextHost? _host;

    public StrongIdOptions Options => options;

    public ModelCounters Counters => field ??= ModelCounters.Of(current.Context.Model, provider);

    /// <summary>Null for InMemory and for unknown providers.</summary>
    public ContextHost? Host =>
        _host ??= provider.Dialect is null ? null : new(current.Context, provider, services, options);

    public HalfAddedGraphs HalfAdded => field ??= services.GetRequiredService<HalfAddedGraphs>();

    /// <summary>Null for every provider but InMemory.</summary>
    public MemoryStore? Memory =>
        field ??= provider.IsInMemory ? services.GetRequiredService<InMemoryDatabases>().Of(provider) : null;

    public static ContextIssuer Of(DbContext context)
    {
        ArgumentNullException.ThrowIfNull(context);
        return context.GetInfrastructure().GetService<ContextIssuer>() ?? throw new InvalidOperationException(
            $"{context.GetType().Name} cannot issue IDs. Add UseStrongIds() to its options.");
    }

    public static InvalidOperationException ScopeNotKnownYet(IdDescriptor id) => new(
        $"{id.Name} is counted for each {id.Declaration.Scope}, whose value is not known yet. "
        + "Add the entity that it comes from first, and save that first if the database generates its key.");

    /// <summary>The issuer, ready for an ID of this type.</summary>
    public Issuer For(IdDescriptor id)
    {
        if (Host is null && id.Source is not (ValueSource.Process or ValueSource.Generator))
        {
            var memory = Memory ?? throw provider.Unknown(id.Name);
            memory.SeedOnce(Counters, store => InMemoryDatabases.PassSeedData(current.Context, Counters, store));
        }

        return _issuer ??= new(Counters, options) { Host = Host, Memory = Memory, Generators = _generators };
    }

    /// <summary>
    /// Checks a request for an ID that has no entity yet, and returns its scope as the model types it.
    /// </summary>
    public object? CheckRequest(IdDescriptor id, object? scope)
    {
        if (id.Source == ValueSource.Application)
        {
            throw new InvalidOperationException(
                $"{id.Name} is of kind {id.Kind}, so the application makes it. Use its constructor.");
        }

        if (id.Source is ValueSource.Insert or ValueSource.Transaction)
        {
            throw new InvalidOperationException(
                $"{id.Name} is of kind {id.Kind}, so it is known only after its entity is saved. "
                + "For an ID before that, use Kind.Sequence.");
        }

        CounterScope.Check(id, scope);
        return scope is null ? null : Counters.ToScopeType(id, scope);
    }

    public ValueGenerator GeneratorOf(IProperty property)
    {
        var selector = services.GetRequiredService<IValueGeneratorSelector>();
        return selector.TrySelect(property, property.DeclaringType, out var generator)
            ? generator!
            : throw new UnreachableException();
    }

    public void ResetState()
    {
        _host?.Reset();
        HalfAdded.Clear();
    }

    public Task ResetStateAsync(CancellationToken cancellationToken = default)
    {
        ResetState();
        return Task.CompletedTask;
    }

    public void Dispose() => _generators.Dispose();
}
