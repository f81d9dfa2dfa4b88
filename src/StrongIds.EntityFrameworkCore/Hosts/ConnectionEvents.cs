using System.Data;
using System.Data.Common;
using Microsoft.EntityFrameworkCore.Diagnostics;
using Microsoft.Extensions.Logging;
using StrongIds.Issuing.Hosts;
using StrongIds.Sql;

namespace StrongIds.EntityFrameworkCore.Hosts;

/// <summary>
/// Shows one spare connection to a context's interceptors, where applications set tokens and set and reset session
/// state.
/// </summary>
internal sealed class ConnectionEvents(DbContext context, IDbConnectionInterceptor interceptor, CallMode mode)
    : IConnectionEvents
{
    private const string Message = "StrongIds uses a spare connection.";

    private readonly Guid _connectionId = Guid.NewGuid();
    private DateTimeOffset _started;

    public async ValueTask OpeningAsync(DbConnection spare)
    {
        var opening = Begin(spare, RelationalEventId.ConnectionOpening);
        _ = mode.IsAsync
            ? await interceptor.ConnectionOpeningAsync(spare, opening, default, mode.Cancellation).ConfigureAwait(false)
            : interceptor.ConnectionOpening(spare, opening, default);
    }

    public async ValueTask OpenedAsync(DbConnection spare)
    {
        var opened = End(spare, RelationalEventId.ConnectionOpened);
        if (mode.IsAsync)
        {
            await interceptor.ConnectionOpenedAsync(spare, opened, mode.Cancellation).ConfigureAwait(false);
        }
        else
        {
            interceptor.ConnectionOpened(spare, opened);
        }
    }

    public async ValueTask CloseAsync(DbConnection spare)
    {
        // Nothing can be reset on a connection that is lost, and trying would hide why it was.
        if (spare.State != ConnectionState.Open)
        {
            return;
        }

        var closing = Begin(spare, RelationalEventId.ConnectionClosing);
        if (mode.IsAsync)
        {
            var result = await interceptor.ConnectionClosingAsync(spare, closing, default).ConfigureAwait(false);
            await (result.IsSuppressed ? Task.CompletedTask : spare.CloseAsync()).ConfigureAwait(false);
            var closed = End(spare, RelationalEventId.ConnectionClosed);
            await interceptor.ConnectionClosedAsync(spare, closed).ConfigureAwait(false);
            return;
        }

        if (!interceptor.ConnectionClosing(spare, closing, default).IsSuppressed)
        {
            spare.Close();
        }

        interceptor.ConnectionClosed(spare, End(spare, RelationalEventId.ConnectionClosed));
    }

    private static string Describe(EventDefinitionBase definition, EventData data) => Message;

    private ConnectionEventData Begin(DbConnection spare, EventId id)
    {
        _started = DateTimeOffset.UtcNow;
        return new(Define(id), Describe, spare, context, _connectionId, mode.IsAsync, _started);
    }

    private ConnectionEndEventData End(DbConnection spare, EventId id) => new(
        Define(id), Describe, spare, context, _connectionId, mode.IsAsync, _started, DateTimeOffset.UtcNow - _started);

    private EventDefinition Define(EventId id) => new(
        context.GetService<ILoggingOptions>(),
        id,
        LogLevel.Debug,
        nameof(SpareConnection),
        level => LoggerMessage.Define(level, id, Message));
}
