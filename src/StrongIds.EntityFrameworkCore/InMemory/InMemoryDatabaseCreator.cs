using Microsoft.Extensions.DependencyInjection;

namespace StrongIds.EntityFrameworkCore;

/// <summary>Restarts the counters of an InMemory database that is deleted.</summary>
internal sealed class InMemoryDatabaseCreator(IDatabaseCreator inner, IdIssuer issuer) : IDatabaseCreator
{
    // Applications cast a relational creator to its class, so that one stays as it is.
    public static IDatabaseCreator WrapIfInMemory(IDatabaseCreator inner, IServiceProvider services) =>
        inner is not IRelationalDatabaseCreator && services.GetRequiredService<IdIssuer>() is { IsInMemory: true } issuer ? new InMemoryDatabaseCreator(inner, issuer) : inner;

    public bool EnsureDeleted()
    {
        var deleted = inner.EnsureDeleted();
        issuer.InMemory.Reset();
        return deleted;
    }

    public Task<bool> EnsureDeletedAsync(CancellationToken cancellationToken = default) => Task.FromResult(EnsureDeleted());

    public bool EnsureCreated() => inner.EnsureCreated();

    public Task<bool> EnsureCreatedAsync(CancellationToken cancellationToken = default) => inner.EnsureCreatedAsync(cancellationToken);

    public bool CanConnect() => inner.CanConnect();

    public Task<bool> CanConnectAsync(CancellationToken cancellationToken = default) => inner.CanConnectAsync(cancellationToken);
}
