using Microsoft.EntityFrameworkCore.ChangeTracking;
using Microsoft.EntityFrameworkCore.ValueGeneration;
using StrongIds.EntityFrameworkCore.Mapping;
using StrongIds.EntityFrameworkCore.Model;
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

    private long _standIns;

    public override bool GeneratesTemporaryValues { get; } = IdDescriptor<TId>.Instance.Source switch
    {
        _ when InsertProcedures.ChooseValueOf(property) => true,
        ValueSource.Insert =>
            IdConversion.SubstitutesType(property.GetValueConverter() ?? property.GetTypeMapping().Converter),
        var source => source == ValueSource.Transaction,
    };

    protected override object NextValue(EntityEntry entry) =>
        NeedsStandIn(entry) ? StandIn() : CallMode.Wait(IssueAsync(entry, CallMode.Sync));

    protected override async ValueTask<object?> NextValueAsync(
        EntityEntry entry, CancellationToken cancellationToken = default) => NeedsStandIn(entry)
            ? StandIn()
            : await IssueAsync(entry, CallMode.Async(cancellationToken)).ConfigureAwait(false);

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
    private bool NeedsStandIn(EntityEntry entry) =>
        GeneratesTemporaryValues || !_entity.IsAssignableFrom(entry.Metadata);

    private object StandIn() => _id.WrapBoxed(_id.Held!.StandIn(Interlocked.Increment(ref _standIns)));

    private object? ScopeOf(EntityEntry entry) => _scope is null ? null : entry.Property(_scope) switch
    {
        { IsTemporary: true } => throw ContextIssuer.ScopeNotKnownYet(_id),
        var scope => scope.CurrentValue,
    };
}
