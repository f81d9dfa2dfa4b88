using System.Diagnostics;
using Microsoft.EntityFrameworkCore.Diagnostics;
using Microsoft.Extensions.Logging;

namespace StrongIds.EntityFrameworkCore.Composites;

/// <summary>
/// The change tracker's logger, which also tells the mirrors, whatever logging is configured. It is the one supported
/// place where EF Core says that fix-up has set a foreign key.
/// </summary>
internal sealed class TrackingLogger(
    IDiagnosticsLogger<DbLoggerCategory.Infrastructure> usual, ILoggerFactory loggers, ForeignKeyMirrors mirrors)
    : IDiagnosticsLogger<DbLoggerCategory.ChangeTracking>
{
    public ILogger Logger { get; } = loggers.CreateLogger(DbLoggerCategory.ChangeTracking.Name);

    public ILoggingOptions Options => usual.Options;

    public LoggingDefinitions Definitions => usual.Definitions;

    public DiagnosticSource DiagnosticSource => usual.DiagnosticSource;

    public IDbContextLogger DbContextLogger => usual.DbContextLogger;

    public IInterceptors? Interceptors => usual.Interceptors;

    public bool ShouldLogSensitiveData() => usual.ShouldLogSensitiveData();

    public bool NeedsEventData(
        EventDefinitionBase definition, out bool diagnosticSourceEnabled, out bool simpleLogEnabled) =>
        usual.NeedsEventData(definition, out diagnosticSourceEnabled, out simpleLogEnabled)
        || mirrors.Follows(definition.EventId);

    public void DispatchEventData(
        EventDefinitionBase definition, EventData eventData, bool diagnosticSourceEnabled, bool simpleLogEnabled)
    {
        if (mirrors.Follows(definition.EventId))
        {
            mirrors.Follow(eventData);
        }

        usual.DispatchEventData(definition, eventData, diagnosticSourceEnabled, simpleLogEnabled);
    }
}
