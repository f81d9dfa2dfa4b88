using Microsoft.CodeAnalysis.Diagnostics;

namespace StrongIds.Generator.Analyzers;

/// <summary>Reads the MSBuild properties that the package makes visible to the compiler.</summary>
internal static class BuildProperties
{
    public static bool IsOn(this AnalyzerOptions options, string name) =>
        options.AnalyzerConfigOptionsProvider.GlobalOptions.TryGetValue("build_property." + name, out var value) && bool.TryParse(value, out var isOn) && isOn;
}
