using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using StrongIds.Generator.Compiler;
using StrongIds.Generator.Reporting;

namespace StrongIds.Generator.Integrations;

/// <summary>Reads the MSBuild property that turns integrations off.</summary>
internal static class DisabledIntegrations
{
    /// <summary>Gives the names as the user wrote them, and warns of each that names nothing.</summary>
    public static IncrementalValueProvider<EquatableArray<string>> Read(
        IncrementalGeneratorInitializationContext context)
    {
        var names = context.AnalyzerConfigOptionsProvider.Select(static (options, _) => In(options));
        context.RegisterSourceOutput(names.SelectMany(static (all, _) => all.Where(IsUnknown)), ReportUnknown);
        return names;
    }

    public static EquatableArray<string> In(AnalyzerConfigOptionsProvider options) => new(
        options.Text(BuildProperties.DisabledIntegrations)
            .Split([',', ';', ' '], StringSplitOptions.RemoveEmptyEntries));

    private static bool IsUnknown(string name) => !Integration.All.Any(integration => integration.IsNamed(name));

    private static void ReportUnknown(SourceProductionContext output, string name)
    {
        var known = Wording.Either(Integration.All.Select(integration => integration.Name));
        output.ReportDiagnostic(Diagnostic.Create(Rules.UnknownIntegration, Location.None, name, known));
    }
}
