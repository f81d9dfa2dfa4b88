using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using StrongIds.Generator.Compiler;
using StrongIds.Generator.Emitting;
using StrongIds.Generator.Integrations;
using StrongIds.Generator.Model;
using StrongIds.Generator.Parsing;
using StrongIds.Generator.Reporting;

namespace StrongIds.Generator;

/// <summary>Generates the members of each type marked [StrongId], and the glue that the project calls.</summary>
[Generator(LanguageNames.CSharp)]
public sealed class StrongIdGenerator : IIncrementalGenerator
{
    /// <inheritdoc/>
    public void Initialize(IncrementalGeneratorInitializationContext context)
    {
        var plain = GenerateIds(context, "StrongIds.StrongIdAttribute");
        var generic = GenerateIds(context, "StrongIds.StrongIdAttribute`1");

        // The list stays equal until an ID is added, removed or changed.
        var visibleIds = plain.Combine(generic).Combine(context.CompilationProvider.Select(ReferencedIds.Find))
            .Select(static (lists, _) => InOrder(lists.Left.Left.Concat(lists.Left.Right).Concat(lists.Right)))
            .WithTrackingName("VisibleIds");

        UntypedHandlers.Register(context);
        GlueEmitter.Register(context, visibleIds);
    }

    /// <summary>Returns those of the IDs that top-level code can name.</summary>
    private static IncrementalValueProvider<ImmutableArray<VisibleId>> GenerateIds(
        IncrementalGeneratorInitializationContext context, string attributeName)
    {
        var parsed = context.SyntaxProvider.ForAttributeWithMetadataName(
            attributeName,
            static (node, _) => node.Kind() is SyntaxKind.StructDeclaration or SyntaxKind.RecordStructDeclaration,
            IdParser.Parse);

        // Not left to an analyzer: the compiler skips those when a missing member has broken a declaration.
        var diagnostics = parsed.SelectMany(static (id, _) => id.Diagnostics);
        context.RegisterSourceOutput(diagnostics, static (output, diagnostic) => output.ReportDiagnostic(diagnostic));

        var models = parsed.Where(static id => id.Model is not null).Select(static (id, _) => id.Model!);
        context.RegisterSourceOutput(
            models.WithTrackingName("Models"),
            static (output, id) => output.AddSource(IdEmitter.FileName(id), IdEmitter.Emit(id)));

        return parsed.Where(static id => id.Visible is not null).Select(static (id, _) => id.Visible!).Collect();
    }

    private static EquatableArray<VisibleId> InOrder(IEnumerable<VisibleId> ids) =>
        new(ids.OrderBy(id => id.FullName, StringComparer.Ordinal));
}
