// For: Microsoft.Extensions.AI.AIJsonSchemaCreateOptions
namespace Microsoft.Extensions.AI
{
    using global::System.Text.Json.Schema;

    /// <summary>Describes IDs in the tool definitions and other schemas of Microsoft.Extensions.AI.</summary>
    [global::Microsoft.CodeAnalysis.Embedded]
    internal static class ExtensionsAIStrongIds
    {
        /// <summary>Returns a copy that gives each ID a type, pattern and example, before other transforms.</summary>
        public static AIJsonSchemaCreateOptions WithStrongIds(this AIJsonSchemaCreateOptions? options)
        {
            var next = options?.TransformSchemaNode;
            return (options ?? AIJsonSchemaCreateOptions.Default) with
            {
                TransformSchemaNode = (context, schema) =>
                {
                    schema = StrongIdJsonSchema.Describe(schema, context.TypeInfo, context.PropertyInfo);
                    return next?.Invoke(context, schema) ?? schema;
                },
            };
        }
    }
}
