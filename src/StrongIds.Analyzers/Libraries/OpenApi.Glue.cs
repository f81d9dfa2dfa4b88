// For: Microsoft.AspNetCore.OpenApi.OpenApiOptions
// Needs: StrongIds.CompilerServices.IdSchema
// With: OpenApiSchemas
namespace Microsoft.Extensions.DependencyInjection
{
    using global::Microsoft.AspNetCore.OpenApi;
    using global::Microsoft.OpenApi;
    using global::StrongIds.CompilerServices;
    using global::System;
    using global::System.Text.Json.Serialization.Metadata;
    using global::System.Threading.Tasks;

    /// <summary>Describes IDs in the documents of Microsoft.AspNetCore.OpenApi.</summary>
    [global::Microsoft.CodeAnalysis.Embedded]
    internal static class OpenApiStrongIds
    {
        /// <summary>Makes every ID a scalar schema with its format, pattern and an example.</summary>
        public static OpenApiOptions UseStrongIds(this OpenApiOptions options)
        {
            // IDs are written in place, as primitives are. As components, Order.Id and Customer.Id would share a name.
            var referenceId = options.CreateSchemaReferenceId;
            options.CreateSchemaReferenceId = info => IdSchema.Find(info.Type) is null ? referenceId(info) : null;

            return options.AddSchemaTransformer((schema, context, _) =>
            {
                Transform(schema, context, options);
                return Task.CompletedTask;
            });
        }

        private static void Transform(
            OpenApiSchema schema, OpenApiSchemaTransformerContext context, OpenApiOptions options)
        {
            var info = context.JsonTypeInfo;
            if (IdSchema.Find(info, context.ParameterDescription) is { } id)
            {
                StrongIdSchemas.Describe(schema, id);
                var isNullableProperty = context.JsonPropertyInfo is not null && IsNullable(info.Type);
                if (isNullableProperty && options.CreateSchemaReferenceId(info) is null)
                {
                    schema.Type |= JsonSchemaType.Null;
                }
            }
            else if (info.ElementType is { } element && IdSchema.Find(element) is not null)
            {
                // An item with its own converter gets no schema. This one is visited next, and described then.
                var item = new OpenApiSchema { Type = IsNullable(element) ? JsonSchemaType.Null : null };
                if (info.Kind == JsonTypeInfoKind.Dictionary)
                {
                    schema.AdditionalProperties ??= item;
                }
                else
                {
                    schema.Items ??= item;
                }
            }
        }

        private static bool IsNullable(Type type) => Nullable.GetUnderlyingType(type) is not null;
    }
}
