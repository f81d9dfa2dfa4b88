using StrongIds;
using StrongIds.EntityFrameworkCore.Issuing;
using StrongIds.Issuing;
using StrongIds.Sql;

namespace Microsoft.EntityFrameworkCore;

/// <summary>Issues an ID before its entity exists. An entity that is added with it keeps it.</summary>
/// <remarks>
/// A Gapless number needs a transaction on the context. Save its row in that one: a rollback gives the number back.
/// </remarks>
public static class StrongIdsDbContextExtensions
{
    /// <summary>Issues an ID.</summary>
    /// <param name="context">A context whose model generates this ID.</param>
    /// <param name="scope">The scope's value, for an ID with a <see cref="StrongIdAttribute.Scope"/>.</param>
    public static TId NextId<TId>(this DbContext context, object? scope = null)
        where TId : struct, IStrongId<TId> =>
        CallMode.Wait(IssuerFor<TId>(context, ref scope).NextAsync<TId>(scope, entity: null, CallMode.Sync));

    /// <summary>Issues an ID.</summary>
    public static ValueTask<TId> NextIdAsync<TId>(this DbContext context, CancellationToken cancellationToken = default)
        where TId : struct, IStrongId<TId> => context.NextIdAsync<TId>(null, cancellationToken);

    /// <summary>Issues an ID within a scope.</summary>
    public static ValueTask<TId> NextIdAsync<TId>(
        this DbContext context, object? scope, CancellationToken cancellationToken = default)
        where TId : struct, IStrongId<TId> =>
        IssuerFor<TId>(context, ref scope).NextAsync<TId>(scope, entity: null, CallMode.Async(cancellationToken));

    /// <summary>Issues many IDs in few round trips.</summary>
    public static Task<TId[]> NextIdsAsync<TId>(
        this DbContext context, int count, CancellationToken cancellationToken = default)
        where TId : struct, IStrongId<TId> => context.NextIdsAsync<TId>(count, null, cancellationToken);

    /// <summary>Issues many IDs within a scope, in few round trips.</summary>
    public static Task<TId[]> NextIdsAsync<TId>(
        this DbContext context, int count, object? scope, CancellationToken cancellationToken = default)
        where TId : struct, IStrongId<TId>
    {
        ArgumentOutOfRangeException.ThrowIfNegative(count);
        return IssuerFor<TId>(context, ref scope).NextManyAsync<TId>(count, scope, CallMode.Async(cancellationToken));
    }

    private static Issuer IssuerFor<TId>(DbContext context, ref object? scope)
        where TId : struct, IStrongId<TId>
    {
        var issuer = ContextIssuer.Of(context);
        scope = issuer.CheckRequest(IdDescriptor<TId>.Instance, scope);
        return issuer.For(IdDescriptor<TId>.Instance);
    }
}
