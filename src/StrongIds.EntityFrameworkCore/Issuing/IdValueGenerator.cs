using Microsoft.EntityFrameworkCore.ChangeTracking;
using Microsoft.EntityFrameworkCore.ValueGeneration;
using StrongIds.Text;

namespace StrongIds.EntityFrameworkCore;

/// <summary>Fills one property when its entity is added. EF Core shares it between contexts, so it holds no counter itself.</summary>
internal sealed class IdValueGenerator<TId, TValue>(IProperty property) : ValueGenerator
    where TId : struct, IStrongId<TId, TValue>
    where TValue : notnull
{
    private readonly IEntityType _entity = property.DeclaringType.ContainingEntityType;
    private readonly IProperty? _scope = (IProperty?)new IdProperty<IProperty>(property, IdDescriptor<TId>.Instance).FindScope();
    private long _standIns;

    public override bool GeneratesTemporaryValues { get; } = IdDescriptor<TId>.Instance.Kind == Kind.Gapless;

    protected override object NextValue(EntityEntry entry) =>
        NeedsStandIn(entry) ? StandIn() : Call.Result(IdIssuer.Of(entry.Context).NextAsync<TId>(ScopeOf(entry), entry.Entity, Call.Sync));

    protected override async ValueTask<object?> NextValueAsync(EntityEntry entry, CancellationToken cancellationToken = default) =>
        NeedsStandIn(entry) ? StandIn() : await IdIssuer.Of(entry.Context).NextAsync<TId>(ScopeOf(entry), entry.Entity, Call.Async(cancellationToken)).ConfigureAwait(false);

    // EF Core also calls the principal's generator for a dependant whose principal it has not met yet, and later discards the result.
    private bool NeedsStandIn(EntityEntry entry) => GeneratesTemporaryValues || !_entity.IsAssignableFrom(entry.Metadata);

    private TId StandIn()
    {
        var max = Integers.MaxValue(typeof(TValue));
        return IdDescriptor<TId, TValue>.Wrap(
            typeof(TValue) == typeof(Guid) ? (TValue)(object)Guid.NewGuid()
            : typeof(TValue) == typeof(string) ? (TValue)(object)Guid.NewGuid().ToString()
            : Integers.Narrow<TValue>((Interlocked.Increment(ref _standIns) % max) - max));
    }

    private object? ScopeOf(EntityEntry entry) => _scope is null ? null : entry.Property(_scope) switch
    {
        { IsTemporary: true } => throw IdIssuer.ScopeNotKnownYet(IdDescriptor<TId>.Instance),
        var scope => scope.CurrentValue,
    };
}
