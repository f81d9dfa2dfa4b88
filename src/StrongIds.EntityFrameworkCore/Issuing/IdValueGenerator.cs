using Microsoft.EntityFrameworkCore.ChangeTracking;
using Microsoft.EntityFrameworkCore.ValueGeneration;
using StrongIds.EntityFrameworkCore.Mapping;
using StrongIds.EntityFrameworkCore.Model;
using StrongIds.Issuing.Plans;
using StrongIds.Kinds;
using StrongIds.Sql;

namespace StrongIds.EntityFrameworkCore.Issuing;

/// <summary>
/// Fills one property when its entity is added. EF Core shares it between contexts, so it holds no counter.
/// </summary>
internal sealed class IdValueGenerator<TId>(IProperty property) : ValueGenerator
    where TId : struct, IStrongId<TId>
{
    private readonly IdDescriptor _id = IdDescriptor<TId>.Instance;
    private readonly IEntityType _entity = property.DeclaringType.ContainingEntityType;

    private readonly IProperty? _scope =
        (IProperty?)new IdProperty<IProperty>(property, IdDescriptor<TId>.Instance).FindScope();

    // EF Core asks a generator, not a value, whether it is temporary. So one that may have to wait for its scope
    // returns only stand-ins, and writes a drawn ID to the entity itself.
    private readonly bool _mayWait = new IdProperty<IProperty>(property, IdDescriptor<TId>.Instance).MayWaitForScope;

    private readonly bool _isFilledWhenSaved = IdDescriptor<TId>.Instance.Source switch
    {
        _ when InsertProcedures.ChooseValueOf(property) => true,
        ValueSource.Insert =>
            IdConversion.SubstitutesType(property.GetValueConverter() ?? property.GetTypeMapping().Converter),
        var source => source == ValueSource.Transaction,
    };

    private long _standIns;

    public override bool GeneratesTemporaryValues => _isFilledWhenSaved || _mayWait;

    protected override object? NextValue(EntityEntry entry) =>
        MustWait(entry) ? StandIn() : Deliver(entry, CallMode.Wait(IssueAsync(entry, CallMode.Sync)));

    protected override async ValueTask<object?> NextValueAsync(
        EntityEntry entry, CancellationToken cancellationToken = default) => MustWait(entry)
            ? StandIn()
            : Deliver(entry, await IssueAsync(entry, CallMode.Async(cancellationToken)).ConfigureAwait(false));

    private async ValueTask<TId> IssueAsync(EntityEntry entry, CallMode mode)
    {
        var issuer = ContextIssuer.Of(entry.Context);
        var issued = _id.Source == ValueSource.Process ? null : issuer.Host?.IssuedIds;
        issued?.BeginAdding(entry);
        try
        {
            return await issuer.For(_id).NextAsync<TId>(ScopeOf(entry), entry.Entity, mode).ConfigureAwait(false);
        }
        catch (Exception error)
        {
            issuer.HalfAdded.LastFailure = error;
            throw;
        }
        finally
        {
            issued?.EndAdding();
        }
    }

    // EF Core also calls the principal's generator for a dependant whose principal it has not met yet, and later
    // discards the result.
    private bool MustWait(EntityEntry entry) =>
        _isFilledWhenSaved || !_entity.IsAssignableFrom(entry.Metadata) || (_mayWait && !HasScope(entry));

    private bool HasScope(EntityEntry entry) =>
        entry.Property(_scope!) is { IsTemporary: false } scope && !CounterScope.IsEmpty(scope.CurrentValue);

    // Until its scope is known, only a key needs a value.
    private object? StandIn() => _mayWait && !_isFilledWhenSaved && !property.IsKey()
        ? null
        : _id.WrapBoxed(_id.Held!.StandIn(Interlocked.Increment(ref _standIns)));

    private object? Deliver(EntityEntry entry, object id)
    {
        if (_scope is not null)
        {
            DrawnScopes.Note(entry.Entity, property, id, ScopeOf(entry)!);
        }

        if (!_mayWait)
        {
            return id;
        }

        entry.Property(property).CurrentValue = id;
        return null;
    }

    private object? ScopeOf(EntityEntry entry) => _scope is null ? null : entry.Property(_scope) switch
    {
        { IsTemporary: true } => throw ContextIssuer.ScopeNotKnownYet(_id),
        var scope => scope.CurrentValue,
    };
}
