using System.Diagnostics.CodeAnalysis;
using System.Linq.Expressions;
using Microsoft.EntityFrameworkCore.Query;
using Microsoft.EntityFrameworkCore.Update;

namespace StrongIds.EntityFrameworkCore;

/// <summary>Stands between SaveChanges and the provider. EF Core calls it inside the execution strategy, so a retry passes through again.</summary>
internal sealed class IdSavingDatabase(IDatabase inner, IdIssuer issuer) : IDatabase
{
    public IDatabase Inner => inner;

    public int SaveChanges(IList<IUpdateEntry> entries) =>
        Prepare(entries) is { } save ? Call.Result(save.RunAsync(() => new(inner.SaveChanges(entries)), Call.Sync)) : inner.SaveChanges(entries);

    public Task<int> SaveChangesAsync(IList<IUpdateEntry> entries, CancellationToken cancellationToken = default) => Prepare(entries) is { } save
        ? save.RunAsync(() => new(inner.SaveChangesAsync(entries, cancellationToken)), Call.Async(cancellationToken)).AsTask()
        : inner.SaveChangesAsync(entries, cancellationToken);

    public Func<QueryContext, TResult> CompileQuery<TResult>(Expression query, bool async) => inner.CompileQuery<TResult>(query, async);

    [Experimental("EF9100")]
    public Expression<Func<QueryContext, TResult>> CompileQueryExpression<TResult>(Expression query, bool async) => inner.CompileQueryExpression<TResult>(query, async);

    /// <summary>Returns null when the provider can save the entries as they are.</summary>
    private TransactedSave? Prepare(IList<IUpdateEntry> entries)
    {
        GaplessNumbers? gapless = null;
        EntityIds? ids = null;
        foreach (var entry in entries)
        {
            if (entry.EntityState != EntityState.Added)
            {
                continue;
            }

            ids = ids?.Entity == entry.EntityType ? ids : EntityIds.Of(entry.EntityType);
            ids.RefuseEmptyKey(entry);
            foreach (var found in ids.Counted)
            {
                if (issuer.IsInMemory)
                {
                    CountInMemory(entry, found);
                }
                else if (found.Id.Kind == Kind.Gapless)
                {
                    (gapless ??= new GaplessNumbers(issuer)).Add(entry, found);
                }
            }
        }

        // A rolled-back number that an entity still holds may be saved now, so the counter must pass it in the same commit.
        return gapless is not null || (issuer.HasOneWriter && !issuer.Host.Database.Uncommitted.IsEmpty && issuer.Host.CallersTransaction is null)
            ? new TransactedSave(issuer.Host, gapless ?? new GaplessNumbers(issuer))
            : null;
    }

    private void CountInMemory(IUpdateEntry entry, IdProperty<IProperty> found)
    {
        var plan = issuer.Counters.PlanOf(found.Id);
        var scope = EntityIds.ScopeOf(entry, found);
        if (EntityIds.IsUnset(entry, found))
        {
            entry.SetStoreGeneratedValue(found.Property, found.Id.IssueBoxed(issuer.TakeInMemory(plan, scope)));
        }
        else
        {
            issuer.InMemory.Count(plan, scope, entry.GetCurrentValue(found.Property));
        }
    }
}
