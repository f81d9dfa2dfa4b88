namespace StrongIds.Generator.Integrations;

/// <summary>The source of <c>SwaggerGenOptions.UseStrongIds()</c>.</summary>
internal static class SwashbuckleGlue
{
    public static readonly Glue Glue = new("Swashbuckle", [.. OpenApiGlue.SchemaTypes, "Swashbuckle.AspNetCore.SwaggerGen.SwaggerGenOptions"], """
        namespace Microsoft.Extensions.DependencyInjection
        {
            using global::Microsoft.OpenApi;
            using global::StrongIds.CompilerServices;
            using global::Swashbuckle.AspNetCore.SwaggerGen;

            /// <summary>Describes IDs in Swashbuckle's documents.</summary>
            [global::Microsoft.CodeAnalysis.Embedded]
            internal static partial class SwashbuckleStrongIds
            {
                /// <summary>Makes every ID a scalar schema with its format, pattern and an example. A <c>MapType</c> that came before is kept.</summary>
                public static SwaggerGenOptions UseStrongIds(this SwaggerGenOptions options)
                {
                    MapVisibleIds(options);
                    options.SchemaGeneratorOptions.SchemaFilters.Add(new UnlistedIdFilter(options.SchemaGeneratorOptions));
                    options.ParameterFilter<ParsedParameterFilter>();
                    return options;
                }

                private static void Map(SwaggerGenOptions options, global::System.Type type) => global::System.Collections.Generic.CollectionExtensions.TryAdd(
                    options.SchemaGeneratorOptions.CustomTypeMappings, type, () => OpenApiSchemas.Describe(new OpenApiSchema(), IdSchema.Find(type)!));

                // To Swashbuckle, a route or query parameter of a minimal API is a string.
                private sealed class ParsedParameterFilter : IParameterFilter
                {
                    public void Apply(IOpenApiParameter parameter, ParameterFilterContext context)
                    {
                        if ((parameter.Schema?.Items ?? parameter.Schema) is OpenApiSchema { Type: JsonSchemaType.String } schema
                            && context.ApiParameterDescription is { ModelMetadata.ModelType: var model } description
                            && (model.GetElementType() ?? model) == typeof(string)
                            && IdSchema.Find(description) is { } id)
                        {
                            OpenApiSchemas.Describe(schema, id);
                        }
                    }
                }

                // An ID that is internal to another project cannot be listed, so it arrives as an object component.
                private sealed class UnlistedIdFilter : ISchemaFilter
                {
                    private readonly SchemaGeneratorOptions _options;

                    public UnlistedIdFilter(SchemaGeneratorOptions options) => _options = options;

                    public void Apply(IOpenApiSchema schema, SchemaFilterContext context)
                    {
                        if (schema is OpenApiSchema { Type: JsonSchemaType.Object } component
                            && !_options.CustomTypeMappings.ContainsKey(context.Type)
                            && IdSchema.Find(context.Type) is { } id)
                        {
                            component.Properties = null;
                            component.Required = null;
                            component.AdditionalPropertiesAllowed = true;
                            OpenApiSchemas.Describe(component, id);
                        }
                    }
                }
            }
        }
        """)
    {
        IdList = new(
            "Microsoft.Extensions.DependencyInjection",
            "SwashbuckleStrongIds",
            "MapVisibleIds(global::Swashbuckle.AspNetCore.SwaggerGen.SwaggerGenOptions options)",
            id => $"Map(options, typeof({id.FullName}));"),
    };
}
