using Microsoft.CodeAnalysis;
using StrongIds.Generator.Emitting;
using StrongIds.Generator.Model;

namespace StrongIds.Generator.Integrations;

/// <summary>Generates the glue of each serializer and OpenAPI library that the project references, and nothing for the others.</summary>
internal static class GlueEmitter
{
    private static readonly Glue[] Libraries =
    [
        BsonGlue.Glue,
        DapperGlue.Glue,
        MessagePackGlue.Glue,
        NewtonsoftGlue.Glue,
        OpenApiGlue.Glue,
        OpenApiGlue.Schemas,
        SwashbuckleGlue.Glue,
    ];

    public static void Register(IncrementalGeneratorInitializationContext context, IncrementalValueProvider<EquatableArray<VisibleId>> visibleIds)
    {
        foreach (var glue in Libraries)
        {
            var fits = context.CompilationProvider.Select((compilation, _) => glue.Fits(compilation));
            var input = fits.Combine(visibleIds).Select((pair, _) => (Fits: pair.Left, Ids: pair.Left && glue.IdList is not null ? pair.Right : default));
            context.RegisterSourceOutput(input, (output, pair) => Emit(output, glue, pair.Fits, pair.Ids));
        }

        context.RegisterSourceOutput(context.CompilationProvider.Select(static (compilation, _) => LacksEmbeddedAttribute(compilation)), EmitEmbeddedAttribute);
    }

    private static void Emit(SourceProductionContext output, Glue glue, bool fits, EquatableArray<VisibleId> ids)
    {
        if (fits)
        {
            var source = new SourceWriter()
                .Line("#pragma warning disable // An ID may be obsolete or experimental, and so may a member in another version of the library.")
                .Line()
                .Line(glue.Source.Replace("\r", ""));
            glue.IdList?.Write(source, ids);
            output.AddSource($"StrongIds.{glue.Name}.g.cs", source.Finish());
        }
    }

    private static bool LacksEmbeddedAttribute(Compilation compilation) =>
        Libraries.Any(glue => glue.Fits(compilation)) && compilation.Assembly.GetTypeByMetadataName("Microsoft.CodeAnalysis.EmbeddedAttribute") is null;

    // Roslyn's own AddEmbeddedAttributeDefinition would add a file to every project, also to those with no glue.
    private static void EmitEmbeddedAttribute(SourceProductionContext output, bool isNeeded)
    {
        if (isNeeded)
        {
            var source = new SourceWriter()
                .Line()
                .Open("namespace Microsoft.CodeAnalysis")
                .Open("internal sealed partial class EmbeddedAttribute : global::System.Attribute");
            output.AddSource("StrongIds.EmbeddedAttribute.g.cs", source.Finish());
        }
    }
}
