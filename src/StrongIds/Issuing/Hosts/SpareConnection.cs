using System.Data;
using System.Data.Common;
using System.Diagnostics;
using StrongIds.Sql;

namespace StrongIds.Issuing.Hosts;

/// <summary>Opens a second connection that leads where the caller's does, for a draw that commits by itself.</summary>
internal sealed class SpareConnection(Visit visit)
{
    // A transaction pooler opens any number of connections, and makes their first statement queue.
    private const int SeparateAnswerSeconds = 1, PooledAnswerSeconds = 5;

    private Exception? _failure;

    private CounterHost Host => visit.Host;

    private CallMode Mode => visit.Mode;

    private bool IsServerFull => _failure is DbException error && visit.Dialect.IsServerFull(error);

    /// <summary>Opens one outside the application's pool. Returns null when none can be had.</summary>
    public async ValueTask<SqlSession?> TryOpenAsync()
    {
        if (!await visit.Spares.TryEnterAsync(Mode).ConfigureAwait(false))
        {
            return null;
        }

        SqlSession? session = null;
        try
        {
            var started = Stopwatch.GetTimestamp();
            session = await AttemptAsync().ConfigureAwait(false);

            // An idle connection may have been cut, or its password may have expired.
            if (session is null && !IsServerFull && !IndependentConnection.HasLasted(started, SeparateAnswerSeconds))
            {
                visit.Spares.ForgetLogin();
                session = await AttemptAsync().ConfigureAwait(false);
            }
        }
        finally
        {
            if (session is null)
            {
                visit.Spares.Leave(Mode);
            }
        }

        if (session is not null)
        {
            visit.Spares.Succeeded();
            return session with { Release = () => LeaveAsync(session) };
        }

        if (visit.Spares.Failed())
        {
            Host.Warn(SpareErrors.DoingWithout(visit.IdName, _failure!));
        }

        return null;
    }

    /// <summary>The last resort, since the callers who wait for it may hold every connection of that pool.</summary>
    public async ValueTask<SqlSession> OpenPooledAsync() => IsServerFull
        ? throw SpareErrors.ServerIsFull(visit.IdName, _failure!)
        : await OpenAsync(isSeparate: false).ConfigureAwait(false);

    /// <summary>For a caller who cannot be asked: a new connection of its pool shows where it would lead.</summary>
    public async ValueTask<Visit> VisitPooledAsync()
    {
        var opened = await OpenAsync(isSeparate: false).ConfigureAwait(false);
        return await Visit.ThroughAsync(Host, visit.IdName, opened, visit.IsQualified).ConfigureAwait(false);
    }

    private async ValueTask<SqlSession?> AttemptAsync()
    {
        try
        {
            return await OpenAsync(isSeparate: true).ConfigureAwait(false);
        }
        catch (Exception error) when (!Mode.Cancellation.IsCancellationRequested)
        {
            _failure = error;
            return null;
        }
    }

    private async ValueTask<SqlSession> OpenAsync(bool isSeparate)
    {
        using var suppression = IndependentConnection.SuppressAmbientTransaction();
        var events = Host.EventsForSpare(Mode);
        var connection = await ConnectAsync(events, isSeparate).ConfigureAwait(false);
        var session = new SqlSession(visit.Dialect, connection, Mode, () => CloseAsync(connection, events))
        {
            IsSpare = true,
            CommandTimeout = Host.CommandTimeout,
        };
        var answerSeconds = isSeparate ? SeparateAnswerSeconds : PooledAnswerSeconds;
        try
        {
            if (events is not null)
            {
                // The interceptor's own command would queue in a pooler for as long as its timeout allows.
                await session.AskPromptlyAsync(visit.IdName, answerSeconds).ConfigureAwait(false);
                await events.OpenedAsync(connection).ConfigureAwait(false);
            }
        }
        catch
        {
            await Mode.DisposeAsync(connection).ConfigureAwait(false);
            throw;
        }

        return await session.FollowAsync(visit.IdName, visit.Names, answerSeconds).ConfigureAwait(false);
    }

    private async ValueTask<DbConnection> ConnectAsync(IConnectionEvents? events, bool isSeparate)
    {
        var connection = await Host.CreateConnectionAsync(Mode).ConfigureAwait(false)
            ?? throw SpareErrors.CannotClone(visit.IdName);
        try
        {
            if (events is not null)
            {
                await events.OpeningAsync(connection).ConfigureAwait(false);
            }

            if (visit.Names is not null)
            {
                visit.RequireSameServer(connection);
            }

            if (connection.State == ConnectionState.Closed)
            {
                connection = isSeparate ? await SeparateAsync(connection).ConfigureAwait(false) : connection;
                await IndependentConnection.OpenAsync(connection, visit.IdName, Mode).ConfigureAwait(false);
            }

            return connection;
        }
        catch
        {
            await Mode.DisposeAsync(connection).ConfigureAwait(false);
            throw;
        }
    }

    private async ValueTask<DbConnection> SeparateAsync(DbConnection pooled)
    {
        if (!DriverDialect.IsPooled(pooled))
        {
            return pooled;
        }

        using (pooled)
        {
            return await visit.Spares.SeparateAsync(visit.Dialect.Driver, pooled, Host.ConnectionString, Mode)
                .ConfigureAwait(false) ?? throw SpareErrors.CannotLogIn(visit.IdName, pooled.GetType());
        }
    }

    private async ValueTask CloseAsync(DbConnection connection, IConnectionEvents? events)
    {
        try
        {
            if (events is not null)
            {
                await events.CloseAsync(connection).ConfigureAwait(false);
            }
        }
        finally
        {
            await Mode.DisposeAsync(connection).ConfigureAwait(false);
        }
    }

    private async ValueTask LeaveAsync(SqlSession session)
    {
        try
        {
            await session.DisposeAsync().ConfigureAwait(false);
        }
        finally
        {
            visit.Spares.Leave(Mode);
        }
    }
}
