// For: Serilog.LoggerConfiguration
namespace Serilog
{
    using global::Serilog.Core;
    using global::Serilog.Events;
    using global::StrongIds.CompilerServices;
    using global::System.Diagnostics.CodeAnalysis;

    /// <summary>Lets Serilog log the IDs within an object.</summary>
    [global::Microsoft.CodeAnalysis.Embedded]
    internal static class SerilogStrongIds
    {
        /// <summary>Makes <c>{@Order}</c> show each ID as JSON does: as a number or as its text.</summary>
        public static LoggerConfiguration UseStrongIds(this LoggerConfiguration configuration) =>
            configuration.Destructure.With(new Policy());

        private sealed class Policy : IDestructuringPolicy
        {
            public bool TryDestructure(
                object value,
                ILogEventPropertyValueFactory propertyValueFactory,
                [NotNullWhen(true)] out LogEventPropertyValue? result)
            {
                result = IdCodec.Find(value.GetType()) is { } codec ? new ScalarValue(codec.ToToken(value)) : null;
                return result is not null;
            }
        }
    }
}
