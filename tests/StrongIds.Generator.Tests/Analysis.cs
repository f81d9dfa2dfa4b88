using System.Collections.Immutable;
using System.Diagnostics.CodeAnalysis;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Routing;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Options;
using StrongIds.Analyzers;

namespace StrongIds.Generator.Tests;

/// <summary>Runs every analyzer of ours.</summary>
internal static class Analysis
{
    public static readonly ImmutableArray<DiagnosticAnalyzer> Analyzers = [.. All<DiagnosticAnalyzer>(typeof(UsageAnalyzer))];

    public static readonly MetadataReference[] AspNetCore =
    [
        .. new[]
        {
            typeof(EndpointRouteBuilderExtensions), typeof(AsParametersAttribute), typeof(FromBodyAttribute), typeof(IConfiguration), typeof(ConfigurationBinder),
            typeof(RouteData), typeof(TypedResults), typeof(IServiceCollection), typeof(OptionsBuilder<>), typeof(OptionsBuilderConfigurationExtensions),
        }.Select(type => MetadataReference.CreateFromFile(type.Assembly.Location)),
    ];

    public static IEnumerable<T> All<T>(Type neighbour) =>
        neighbour.Assembly.GetExportedTypes().Where(type => !type.IsAbstract && type.IsAssignableTo(typeof(T))).Select(type => (T)Activator.CreateInstance(type)!);

    /// <summary>The diagnostics that the generator and the analyzers show, in source order.</summary>
    /// <param name="properties">The MSBuild properties that are true.</param>
    public static async Task<List<Diagnostic>> AnalyzeAsync(this Build build, params string[] properties)
    {
        var found = await build.Output.WithAnalyzers(Analyzers, new AnalyzerOptions([], WithProperties(properties))).GetAnalyzerDiagnosticsAsync();
        return [.. build.GeneratorDiagnostics.Concat(found.Where(one => one.Severity != DiagnosticSeverity.Hidden)).OrderBy(diagnostic => diagnostic.Location.SourceSpan.Start)];
    }

    public static AnalyzerConfigOptionsProvider WithProperties(params string[] names) => new Provider(new Properties(names, "true"));

    public static AnalyzerConfigOptionsProvider WithProperty(string name, string text) => new Provider(new Properties([name], text));

    /// <summary>Gives "STRID014 new(x.Value)" for each diagnostic.</summary>
    public static IEnumerable<string> Marks(this IEnumerable<Diagnostic> diagnostics) => diagnostics.Select(diagnostic => $"{diagnostic.Id} {Build.TextAt(diagnostic)}");

    private sealed class Properties(string[] names, string text) : AnalyzerConfigOptions
    {
        public override bool TryGetValue(string key, [NotNullWhen(true)] out string? value)
        {
            value = names.Any(name => key == $"build_property.{name}") ? text : null;
            return value is not null;
        }
    }

    private sealed class Provider(AnalyzerConfigOptions options) : AnalyzerConfigOptionsProvider
    {
        public override AnalyzerConfigOptions GlobalOptions => options;

        public override AnalyzerConfigOptions GetOptions(SyntaxTree tree) => options;

        public override AnalyzerConfigOptions GetOptions(AdditionalText textFile) => options;
    }
}
