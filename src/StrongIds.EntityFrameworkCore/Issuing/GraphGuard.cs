using Microsoft.EntityFrameworkCore.ChangeTracking;

namespace StrongIds.EntityFrameworkCore.Issuing;

/// <summary>
/// Keeps a graph from being saved in part. When an ID cannot be issued midway through Add, EF Core keeps the entities
/// that it has reached, and a second Add of the root does not look for the rest.
/// </summary>
internal sealed class GraphGuard(IEntityEntryGraphIterator inner, HalfAddedGraphs graphs) : IEntityEntryGraphIterator
{
    public void TraverseGraph<TState>(
        EntityEntryGraphNode<TState> node, Func<EntityEntryGraphNode<TState>, bool> handleNode)
    {
        graphs.Begin(node);
        var tracked = 0;
        try
        {
            inner.TraverseGraph(node, next => Count(handleNode(next), ref tracked));
        }
        catch (Exception error) when (tracked > 0)
        {
            graphs.Interrupted(node.Entry, tracked, error);
            throw;
        }
    }

    public async Task TraverseGraphAsync<TState>(
        EntityEntryGraphNode<TState> node,
        Func<EntityEntryGraphNode<TState>, CancellationToken, Task<bool>> handleNode,
        CancellationToken cancellationToken = default)
    {
        graphs.Begin(node);
        var tracked = 0;
        try
        {
            await inner.TraverseGraphAsync(node, HandleAsync, cancellationToken).ConfigureAwait(false);
        }
        catch (Exception error) when (tracked > 0)
        {
            graphs.Interrupted(node.Entry, tracked, error);
            throw;
        }

        async Task<bool> HandleAsync(EntityEntryGraphNode<TState> next, CancellationToken cancellation) =>
            Count(await handleNode(next, cancellation).ConfigureAwait(false), ref tracked);
    }

    private static bool Count(bool isTracked, ref int tracked)
    {
        tracked += isTracked ? 1 : 0;
        return isTracked;
    }
}
