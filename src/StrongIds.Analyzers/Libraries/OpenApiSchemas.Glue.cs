namespace StrongIds.CompilerServices
{
    using global::Microsoft.OpenApi;

    // What Microsoft.AspNetCore.OpenApi and Swashbuckle have in common.
    [global::Microsoft.CodeAnalysis.Embedded]
    internal static class StrongIdSchemas
    {
        public static OpenApiSchema Describe(OpenApiSchema schema, IdSchema id)
        {
            var nullability = (schema.Type ?? 0) & JsonSchemaType.Null;
            schema.Type = (id.IsInteger ? JsonSchemaType.Integer : JsonSchemaType.String) | nullability;
            schema.Title ??= id.Name;
            schema.Format ??= id.Format;
            schema.Pattern ??= id.Pattern;
            schema.MaxLength ??= id.MaxLength;
#pragma warning disable CS0618 // OpenAPI 3.0 documents have no other place for an example.
            schema.Example ??= id.CreateExample();
#pragma warning restore CS0618
            return schema;
        }
    }
}
