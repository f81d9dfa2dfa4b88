// For: NSwag.Generation.AspNetCore.AspNetCoreOpenApiDocumentGeneratorSettings
// Needs: StrongIds.CompilerServices.IdSchema
namespace Microsoft.Extensions.DependencyInjection
{
    using global::NJsonSchema;
    using global::NJsonSchema.Generation;
    using global::NJsonSchema.Generation.TypeMappers;
    using global::NSwag;
    using global::NSwag.Generation;
    using global::NSwag.Generation.AspNetCore;
    using global::NSwag.Generation.Processors;
    using global::NSwag.Generation.Processors.Contexts;
    using global::StrongIds.CompilerServices;
    using global::System;
    using global::System.Collections.Generic;
    using global::System.Linq;

    /// <summary>Describes IDs in NSwag's documents.</summary>
    [global::Microsoft.CodeAnalysis.Embedded]
    internal static class NSwagStrongIds
    {
        /// <summary>
        /// Makes every ID a scalar schema with its format, pattern and an example.
        /// A type mapper that came before is kept.
        /// </summary>
        public static OpenApiDocumentGeneratorSettings UseStrongIds(this OpenApiDocumentGeneratorSettings settings)
        {
            MapVisibleIds(settings.SchemaSettings);
            settings.SchemaSettings.SchemaProcessors.Add(new UnlistedIdProcessor());
            settings.OperationProcessors.Add(new ParsedParameterProcessor());
            return settings;
        }

        // Obsolete only so that it can name IDs that are obsolete as errors.
        [Obsolete]
        private static void MapVisibleIds(JsonSchemaGeneratorSettings schemas)
        {
            Map(schemas, typeof(EachId), typeof(EachId?));
        }

        private static void Map(JsonSchemaGeneratorSettings schemas, params Type[] types)
        {
            var id = IdSchema.Find(types[0])!;
            foreach (var type in types)
            {
                schemas.TypeMappers.Add(new PrimitiveTypeMapper(type, schema => Describe(schema, id)));
            }
        }

        private static void Describe(JsonSchema schema, IdSchema id)
        {
            schema.Type = id.IsInteger ? JsonObjectType.Integer : JsonObjectType.String;
            schema.Format ??= id.Format;
            schema.Pattern ??= id.Pattern;
            schema.MaxLength ??= id.MaxLength;
            schema.Example ??= id.CreateExample()?.GetValue<object>();
        }

        // An ID that is internal to another project cannot be listed, so it arrives as an object component.
        private sealed class UnlistedIdProcessor : ISchemaProcessor
        {
            public void Process(SchemaProcessorContext context)
            {
                var type = context.ContextualType.Type;
                if (context.Schema.Type.HasFlag(JsonObjectType.Object)
                    && !context.Settings.TypeMappers.Any(mapper => mapper.MappedType == type)
                    && IdSchema.Find(type) is { } id)
                {
                    context.Schema.Properties.Clear();
                    context.Schema.RequiredProperties.Clear();
                    context.Schema.AllowAdditionalProperties = true;
                    Describe(context.Schema, id);
                }
            }
        }

        // The API explorer reports as a string whatever is parsed from a route, a query, a header or a form.
        private sealed class ParsedParameterProcessor : IOperationProcessor
        {
            public bool Process(OperationProcessorContext context)
            {
                var declared = (context as AspNetCoreOperationProcessorContext)?.ApiDescription.ParameterDescriptions;
                foreach (var (name, schema) in InputsOf(context.OperationDescription.Operation))
                {
                    if ((schema.Item ?? schema) is { Type: JsonObjectType.String } text
                        && declared?.FirstOrDefault(source => source.Name == name) is { } source
                        && IdSchema.Find(source) is { } id)
                    {
                        Describe(text, id);
                    }
                }

                return true;
            }

            private static IEnumerable<(string Name, JsonSchema Schema)> InputsOf(OpenApiOperation operation)
            {
                var bodies = operation.RequestBody?.Content.Values ?? Array.Empty<OpenApiMediaType>();
                var fields = bodies.Where(body => body.Schema is not null).SelectMany(body => body.Schema.Properties);
                return operation.Parameters.Select(parameter => (parameter.Name, parameter.Schema ?? parameter))
                    .Concat(fields.Select(field => (field.Key, (JsonSchema)field.Value)));
            }
        }
    }
}
