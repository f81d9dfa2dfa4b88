using System.Data.Common;

namespace StrongIds.Sql;

/// <summary>
/// How the user called. One code path serves both ways: a synchronous call awaits nothing unfinished.
/// </summary>
internal readonly record struct CallMode(bool IsAsync, CancellationToken Cancellation)
{
    public static CallMode Sync => default;

    public static CallMode Async(CancellationToken cancellation) => new(true, cancellation);

    public static T Wait<T>(ValueTask<T> task) =>
        task.IsCompleted ? task.GetAwaiter().GetResult() : task.AsTask().GetAwaiter().GetResult();

    public static void Wait(ValueTask task) => task.AsTask().GetAwaiter().GetResult();

    public async ValueTask OpenAsync(DbConnection connection)
    {
        if (IsAsync)
        {
            await connection.OpenAsync(Cancellation).ConfigureAwait(false);
        }
        else
        {
            connection.Open();
        }
    }

    public async ValueTask ChangeDatabaseAsync(DbConnection connection, string database)
    {
        if (IsAsync)
        {
            await connection.ChangeDatabaseAsync(database, Cancellation).ConfigureAwait(false);
        }
        else
        {
            connection.ChangeDatabase(database);
        }
    }

    public async ValueTask ReadAllAsync(DbDataReader reader, Action<DbDataReader> onRow)
    {
        do
        {
            while (IsAsync ? await reader.ReadAsync(Cancellation).ConfigureAwait(false) : reader.Read())
            {
                onRow(reader);
            }
        }
        while (IsAsync ? await reader.NextResultAsync(Cancellation).ConfigureAwait(false) : reader.NextResult());
    }

    public async ValueTask DisposeAsync<T>(T resource)
        where T : IDisposable, IAsyncDisposable
    {
        if (IsAsync)
        {
            await resource.DisposeAsync().ConfigureAwait(false);
        }
        else
        {
            resource.Dispose();
        }
    }
}
