using Microsoft.CodeAnalysis.Diagnostics;

namespace StrongIds.Generator.Compiler;

/// <summary>Reads the MSBuild properties that the package makes visible to the compiler.</summary>
internal static class BuildProperties
{
    public const string RequestDelegates = "EnableRequestDelegateGenerator";
    public const string ConfigurationBinding = "EnableConfigurationBindingGenerator";
    public const string DisabledIntegrations = "StrongIdsDisabledIntegrations";

    /// <summary>Empty when the property is not set.</summary>
    public static string Text(this AnalyzerConfigOptionsProvider options, string name) =>
        options.GlobalOptions.TryGetValue("build_property." + name, out var value) ? value : "";

    public static bool IsOn(this AnalyzerConfigOptionsProvider options, string name) =>
        bool.TryParse(options.Text(name), out var isOn) && isOn;
}
