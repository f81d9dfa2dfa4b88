using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using StrongIds.Generator.Compiler;
using StrongIds.Generator.Model;
using StrongIds.Generator.Reporting;

namespace StrongIds.Generator.Integrations;

/// <summary>Emits the glue of each library that the project references and sets up, where it compiles.</summary>
internal static class GlueEmitter
{
    public static void Register(
        IncrementalGeneratorInitializationContext context, IncrementalValueProvider<EquatableArray<VisibleId>> ids)
    {
        var namesInRazor = context.AdditionalTextsProvider.SelectMany(GlueCall.NamesInRazor).Collect();
        var settings = context.ParseOptionsProvider.Combine(DisabledIntegrations.Read(context));
        var verdicts = context.CompilationProvider.Combine(namesInRazor).Combine(settings)
            .SelectMany(static (input, cancellation) =>
            {
                var ((project, names), (language, disabled)) = input;
                return from integration in FindUsed(project, names, cancellation)
                       where !disabled.Any(integration.IsNamed) && integration.HasOurPackageIn(project)
                       select new Verdict(
                           integration,
                           GlueTrial.FindObstacle(integration, project, (CSharpParseOptions)language, cancellation));
            });
        context.RegisterSourceOutput(verdicts.Where(static verdict => verdict.Obstacle is not null), Explain);

        var files = verdicts.Collect().SelectMany(static (all, _) => FilesThatFit(all));
        var filesWithIds = files.Combine(ids)
            .Select(static (input, _) => (File: input.Left, Ids: input.Left.ListsIds ? input.Right : default));
        context.RegisterSourceOutput(filesWithIds, static (output, glue) => Emit(output, glue.File, glue.Ids));

        // Roslyn's own AddEmbeddedAttributeDefinition would add a file to every project, also to those with no glue.
        var needsAttribute = files.Collect().Combine(context.CompilationProvider).Select(static (input, _) =>
            input.Left.Any(file => file.Outline.IsEmbedded) && GlueTrial.LacksEmbeddedAttribute(input.Right));
        context.RegisterSourceOutput(needsAttribute, EmitEmbeddedAttribute);
    }

    private static IEnumerable<Integration> FindUsed(
        Compilation project, ImmutableArray<string> namesInRazor, CancellationToken cancellation)
    {
        var referenced = Integration.All.Where(integration => integration.FindLibrary(project) is not null).ToList();
        if (referenced.Count == 0)
        {
            return [];
        }

        var calls = GlueCall.In(project, cancellation);
        calls.AddRange(namesInRazor.Select(name => new GlueCall(name, [], Namespaces: null)));
        var extended = calls.SelectMany(call => call.ChooseAmong(referenced)).ToList();
        return referenced.Where(integration => extended.Contains(integration)
            || calls.Exists(call => integration.IsAskedForBy(call.Name))
            || integration.IsTriggeredIn(project, cancellation));
    }

    private static IEnumerable<GlueFile> FilesThatFit(ImmutableArray<Verdict> verdicts) =>
        verdicts.Where(verdict => verdict.Obstacle is null).SelectMany(verdict => verdict.Integration.Files).Distinct();

    private static void Explain(SourceProductionContext output, Verdict verdict) => output.ReportDiagnostic(
        Diagnostic.Create(Rules.IntegrationLeftOut, Location.None, verdict.Integration.Name, verdict.Obstacle));

    private static void Emit(SourceProductionContext output, GlueFile file, EquatableArray<VisibleId> ids)
    {
        if (file.Serves(ids))
        {
            output.AddSource(file.HintName, file.Write(ids));
        }
    }

    private static void EmitEmbeddedAttribute(SourceProductionContext output, bool isNeeded)
    {
        if (isNeeded)
        {
            Emit(output, GlueFile.EmbeddedAttribute, default);
        }
    }

    /// <param name="Obstacle">Why the glue is left out, and the cure. Null when it fits.</param>
    private sealed record Verdict(Integration Integration, string? Obstacle);
}
