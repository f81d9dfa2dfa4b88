using System.Diagnostics.CodeAnalysis;
using System.Linq.Expressions;
using Microsoft.EntityFrameworkCore.Query;
using Microsoft.EntityFrameworkCore.Update;
using StrongIds.EntityFrameworkCore.Composites;
using StrongIds.EntityFrameworkCore.Issuing;
using StrongIds.EntityFrameworkCore.Model;
using StrongIds.Issuing.Stores;
using StrongIds.Kinds;
using StrongIds.Sql;

namespace StrongIds.EntityFrameworkCore.Saving;

/// <summary>
/// Stands between SaveChanges and the provider. EF Core calls it inside the execution strategy, so a retry passes
/// through again.
/// </summary>
internal sealed class IdSavingDatabase(IDatabase inner, ContextIssuer issuer, ForeignKeyMirrors? mirrors) : IDatabase
{
    public IDatabase Inner => inner;

    public int SaveChanges(IList<IUpdateEntry> entries) =>
        CallMode.Wait(SaveAsync(entries, () => new(inner.SaveChanges(entries)), CallMode.Sync));

    public Task<int> SaveChangesAsync(IList<IUpdateEntry> entries, CancellationToken cancellationToken = default) =>
        SaveAsync(
            entries,
            () => new(inner.SaveChangesAsync(entries, cancellationToken)),
            CallMode.Async(cancellationToken)).AsTask();

    public Func<QueryContext, TResult> CompileQuery<TResult>(Expression query, bool async) =>
        inner.CompileQuery<TResult>(query, async);

    [Experimental("EF9100")]
    public Expression<Func<QueryContext, TResult>> CompileQueryExpression<TResult>(Expression query, bool async) =>
        inner.CompileQueryExpression<TResult>(query, async);

    private async ValueTask<int> SaveAsync(IList<IUpdateEntry> entries, Func<ValueTask<int>> save, CallMode mode)
    {
        issuer.HalfAdded.RefuseSave();
        await ScopedIds.SettleAsync(entries, issuer, mode).ConfigureAwait(false);
        var host = issuer.Host;
        var check = host is null ? null : new OriginCheck(issuer, host);
        var transacted = Prepare(entries, check);
        var waiting = mirrors?.BeginSave(entries);
        var hasSucceeded = false;
        try
        {
            host?.Saves.BeforeFirstCommand = check!.IsNeeded ? check.RunAsync : null;
            var rows = transacted is null
                ? await save().ConfigureAwait(false)
                : await transacted.RunAsync(save, mode).ConfigureAwait(false);
            hasSucceeded = true;
            host?.IssuedIds.Clear();
            return rows;
        }
        catch (DbUpdateException error) when (check?.RefusalIn(error) is { } refusal)
        {
            throw refusal;
        }
        finally
        {
            host?.Saves.BeforeFirstCommand = null;
            waiting?.ForEach(mirror => mirror.EndSave(hasSucceeded));
        }
    }

    /// <summary>Returns null when the provider can save the entries as they are.</summary>
    private TransactedSave? Prepare(IList<IUpdateEntry> entries, OriginCheck? check)
    {
        GaplessNumbers? gapless = null;
        EntityIds? ids = null;
        var memory = issuer.Memory;
        foreach (var entry in entries.Where(entry => entry.EntityState == EntityState.Added))
        {
            ids = ids?.Entity == entry.EntityType ? ids : EntityIds.Of(entry.EntityType);
            ids.RefuseEmptyKey(entry);
            ids.RefreshKeyParts(entry);
            foreach (var found in ids.Counted)
            {
                if (memory is not null)
                {
                    CountInMemory(memory, entry, found);
                }
                else if (found.Id.Source == ValueSource.Transaction)
                {
                    (gapless ??= new GaplessNumbers(issuer)).Add(entry, found);
                }
                else
                {
                    check?.Include(entry, found);
                }
            }
        }

        // A rolled-back number that an entity still holds may be saved now, so the counter must pass it in that commit.
        var hasDrawsToWrite = issuer.Host is
        { Dialect.HasOneWriter: true, Database.Uncommitted.IsEmpty: false, CallersTransaction: null };
        return gapless is not null || hasDrawsToWrite ? new(issuer.Host!, gapless ?? new(issuer)) : null;
    }

    private void CountInMemory(MemoryStore memory, IUpdateEntry entry, IdProperty<IProperty> found)
    {
        var (property, id) = found;
        var scope = EntityIds.ScopeOf(entry, found);
        if (EntityIds.IsUnset(entry, found))
        {
            var values = CallMode.Wait(issuer.For(id).DrawAsync(id, scope, count: 1, CallMode.Sync));
            entry.SetStoreGeneratedValue(property, id.IssueBoxed(values[0]));
        }
        else
        {
            memory.Pass(issuer.Counters.PlanOf(id), scope, entry.GetCurrentValue(property));
        }
    }
}
