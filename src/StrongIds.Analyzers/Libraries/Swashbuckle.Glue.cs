// For: Swashbuckle.AspNetCore.SwaggerGen.SwaggerGenOptions
// Needs: StrongIds.CompilerServices.IdSchema
// With: OpenApiSchemas
namespace Microsoft.Extensions.DependencyInjection
{
    using global::Microsoft.OpenApi;
    using global::StrongIds.CompilerServices;
    using global::Swashbuckle.AspNetCore.SwaggerGen;
    using global::System;
    using global::System.Collections.Generic;

    /// <summary>Describes IDs in Swashbuckle's documents.</summary>
    [global::Microsoft.CodeAnalysis.Embedded]
    internal static class SwashbuckleStrongIds
    {
        /// <summary>
        /// Makes every ID a scalar schema with its format, pattern and an example.
        /// A <c>MapType</c> that came before is kept.
        /// </summary>
        public static SwaggerGenOptions UseStrongIds(this SwaggerGenOptions options)
        {
            var schemas = options.SchemaGeneratorOptions;
            MapVisibleIds(schemas);
            schemas.SchemaFilters.Add(new UnlistedIdFilter(schemas));
            options.ParameterFilter<ParsedParameterFilter>();
            return options;
        }

        // Obsolete only so that it can name IDs that are obsolete as errors.
        [Obsolete]
        private static void MapVisibleIds(SchemaGeneratorOptions schemas)
        {
            Map(schemas, typeof(EachId));
        }

        private static void Map(SchemaGeneratorOptions schemas, Type type) => schemas.CustomTypeMappings.TryAdd(
            type, () => StrongIdSchemas.Describe(new OpenApiSchema(), IdSchema.Find(type)!));

        // To Swashbuckle, a route or query parameter of a minimal API is a string.
        private sealed class ParsedParameterFilter : IParameterFilter
        {
            public void Apply(IOpenApiParameter parameter, ParameterFilterContext context)
            {
                var described = parameter.Schema?.Items ?? parameter.Schema;
                if (described is OpenApiSchema { Type: JsonSchemaType.String } schema
                    && context.ApiParameterDescription?.ModelMetadata?.ModelType is { } model
                    && (model.GetElementType() ?? model) == typeof(string)
                    && IdSchema.Find(context.ApiParameterDescription) is { } id)
                {
                    StrongIdSchemas.Describe(schema, id);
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
                    StrongIdSchemas.Describe(component, id);
                }
            }
        }
    }
}
