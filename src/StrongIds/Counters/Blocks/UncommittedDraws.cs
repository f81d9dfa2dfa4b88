using System.Collections.Concurrent;
using System.Data.Common;
using RowKey = (object Identity, string Scope, long Period);

namespace StrongIds.Counters;

/// <summary>
/// On SQLite: the last number of each counter that was drawn inside a caller's transaction. A rollback takes such a draw
/// back, so it is remembered here until some commit has written it for good.
/// </summary>
internal sealed class UncommittedDraws
{
    private readonly ConcurrentDictionary<RowKey, Draw> _draws = new();
    private volatile bool _everUsed;

    public bool IsEmpty => !_everUsed || _draws.IsEmpty;

    public int Count => _draws.Count;

    public long? LastOf(CounterAddress address) => _everUsed && _draws.TryGetValue(address.RowKey(), out var draw) ? draw.Last : null;

    /// <summary>The caller holds the database's write lock, so draws are recorded in their order.</summary>
    public void Record(CounterAddress address, long last)
    {
        _everUsed = true;
        _draws[address.RowKey()] = new Draw(address, last);
    }

    public void Clear() => _draws.Clear();

    /// <summary>Writes the draws again in the session's transaction. Pass the result to <see cref="Forget"/> once that commits.</summary>
    public async ValueTask<List<Draw>> RewriteAsync(SqlSession session)
    {
        List<Draw> written = [];
        foreach (var (_, draw) in _draws)
        {
            try
            {
                await new RowStore(session, draw.Address).RaiseAsync(draw.Last).ConfigureAwait(false);
                written.Add(draw);
            }
            catch (DbException)
            {
                // A read-only or locked database must not fail the caller's commit. The draws stay remembered.
                break;
            }
        }

        return written;
    }

    public void Forget(List<Draw> committed)
    {
        foreach (var draw in committed)
        {
            // A later draw has replaced the entry, and stays.
            _draws.TryRemove(KeyValuePair.Create(draw.Address.RowKey(), draw));
        }
    }

    internal readonly record struct Draw(CounterAddress Address, long Last);
}
