namespace StrongIds.Generator.Integrations;

/// <summary>The source of <c>OpenApiOptions.UseStrongIds()</c>, and of the part that it shares with Swashbuckle's.</summary>
internal static class OpenApiGlue
{
    /// <summary>StrongIds.AspNetCore, and Microsoft.OpenApi 2 or later.</summary>
    public static readonly string[] SchemaTypes = ["StrongIds.CompilerServices.IdSchema", "Microsoft.OpenApi.IOpenApiSchema"];

    public static readonly Glue Schemas = new("OpenApiSchemas", SchemaTypes, """
        namespace StrongIds.CompilerServices
        {
            using global::Microsoft.OpenApi;

            [global::Microsoft.CodeAnalysis.Embedded]
            internal static class OpenApiSchemas
            {
                public static OpenApiSchema Describe(OpenApiSchema schema, IdSchema id)
                {
                    schema.Type = (id.IsInteger ? JsonSchemaType.Integer : JsonSchemaType.String) | ((schema.Type ?? 0) & JsonSchemaType.Null);
                    schema.Title ??= id.Name;
                    schema.Format ??= id.Format;
                    schema.Pattern ??= id.Pattern;
                    schema.MaxLength ??= id.MaxLength;
                    schema.Example ??= id.CreateExample();
                    return schema;
                }
            }
        }
        """);

    public static readonly Glue Glue = new("OpenApi", [.. SchemaTypes, "Microsoft.AspNetCore.OpenApi.OpenApiOptions"], """
        namespace Microsoft.Extensions.DependencyInjection
        {
            using global::Microsoft.AspNetCore.OpenApi;
            using global::Microsoft.OpenApi;
            using global::StrongIds.CompilerServices;

            /// <summary>Describes IDs in the documents of Microsoft.AspNetCore.OpenApi.</summary>
            [global::Microsoft.CodeAnalysis.Embedded]
            internal static class OpenApiStrongIds
            {
                /// <summary>Makes every ID a scalar schema with its format, pattern and an example.</summary>
                public static OpenApiOptions UseStrongIds(this OpenApiOptions options)
                {
                    // IDs are written in place, as primitives are. As components, Order.Id and Customer.Id would share one name.
                    var referenceId = options.CreateSchemaReferenceId;
                    options.CreateSchemaReferenceId = info => IdSchema.Find(info.Type) is null ? referenceId(info) : null;

                    return options.AddSchemaTransformer((schema, context, _) =>
                    {
                        var info = context.JsonTypeInfo;
                        if (IdSchema.Find(info, context.ParameterDescription) is { } id)
                        {
                            OpenApiSchemas.Describe(schema, id);
                            if (context.JsonPropertyInfo is not null && IsNullable(info.Type) && options.CreateSchemaReferenceId(info) is null)
                            {
                                schema.Type |= JsonSchemaType.Null;
                            }
                        }
                        else if (info.ElementType is { } element && IdSchema.Find(element) is not null)
                        {
                            // An item with its own converter gets no schema. This one is visited next, and described then.
                            var item = new OpenApiSchema { Type = IsNullable(element) ? JsonSchemaType.Null : null };
                            if (info.Kind == global::System.Text.Json.Serialization.Metadata.JsonTypeInfoKind.Dictionary)
                            {
                                schema.AdditionalProperties ??= item;
                            }
                            else
                            {
                                schema.Items ??= item;
                            }
                        }

                        return global::System.Threading.Tasks.Task.CompletedTask;
                    });
                }

                private static bool IsNullable(global::System.Type type) => global::System.Nullable.GetUnderlyingType(type) is not null;
            }
        }
        """);
}
