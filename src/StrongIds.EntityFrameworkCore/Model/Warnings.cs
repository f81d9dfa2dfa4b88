using Microsoft.EntityFrameworkCore.Diagnostics;
using Microsoft.Extensions.Logging;

namespace StrongIds.EntityFrameworkCore.Model;

/// <summary>Logs as EF Core does, so that ConfigureWarnings, LogTo and the tools all apply.</summary>
internal static class Warnings
{
    public static void Warn<TCategory>(this IDiagnosticsLogger<TCategory> logger, EventId warning, string message)
        where TCategory : LoggerCategory<TCategory>, new()
    {
        var definition = new EventDefinition<string>(
            logger.Options,
            warning,
            LogLevel.Warning,
            $"{nameof(StrongIdsEventId)}.{warning.Name!.Split('.')[^1]}",
            level => LoggerMessage.Define<string>(level, warning, "{Message}"));
        if (logger.ShouldLog(definition))
        {
            definition.Log(logger, message);
        }

        if (logger.NeedsEventData(definition, out var hasListener, out var hasSimpleLog))
        {
            logger.DispatchEventData(definition, new(definition, (_, _) => message), hasListener, hasSimpleLog);
        }
    }
}
