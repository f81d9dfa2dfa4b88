using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using StrongIds;
using StrongIds.CompilerServices;
using StrongIds.Schemas;

namespace System.Text.Json.Schema;

/// <summary>Describes IDs in exported JSON schemas, which allow anything where a type has its own converter.</summary>
public static class StrongIdJsonSchema
{
    /// <summary>Returns a copy that gives each ID a type, pattern and example, before any other transform.</summary>
    public static JsonSchemaExporterOptions WithStrongIds(this JsonSchemaExporterOptions? options)
    {
        options ??= JsonSchemaExporterOptions.Default;
        return new()
        {
            TreatNullObliviousAsNonNullable = options.TreatNullObliviousAsNonNullable,
            TransformSchemaNode = (context, schema) =>
            {
                schema = Describe(schema, context.TypeInfo, context.PropertyInfo);
                return options.TransformSchemaNode?.Invoke(context, schema) ?? schema;
            },
        };
    }

    /// <summary>
    /// The transform itself, for a library that has its own options. It completes the schema of an ID or of a
    /// collection of IDs, and returns any other as it is.
    /// </summary>
    /// <param name="schema">The node that the exporter made.</param>
    /// <param name="type">The type that the node describes.</param>
    /// <param name="property">The property that has the type, if any.</param>
    public static JsonNode Describe(JsonNode schema, JsonTypeInfo type, JsonPropertyInfo? property)
    {
        ArgumentNullException.ThrowIfNull(schema);
        ArgumentNullException.ThrowIfNull(type);

        if (property?.CustomConverter is { } converter && !IsOurs(converter))
        {
            return schema;
        }

        if (FindId(type.Type, type.Options) is { } id)
        {
            return DescribeValue(schema as JsonObject ?? [], id, type.Type, type.Options);
        }

        // A collection that was met before is only a reference to that one.
        if (schema is JsonObject collection && collection.ContainsKey("type"))
        {
            DescribeEntries(collection, type);
        }

        return schema;
    }

    // The exporter leaves out an item's schema that allows anything, so no transform sees it.
    private static void DescribeEntries(JsonObject collection, JsonTypeInfo type)
    {
        if (type.ElementType is { } item && FindId(item, type.Options) is { } id)
        {
            var keyword = type.Kind == JsonTypeInfoKind.Dictionary ? "additionalProperties" : "items";
            var entry = collection[keyword] as JsonObject ?? [];
            collection[keyword] = DescribeValue(entry, id, item, type.Options);
        }

        if (type.KeyType is { } key && FindId(key, type.Options) is { } keyId)
        {
            collection["propertyNames"] ??= DescribeText([], keyId);
        }
    }

    private static JsonObject DescribeValue(
        JsonObject schema, IdDescriptor id, Type declared, JsonSerializerOptions options)
    {
        var isInteger = id.IsJsonNumber && !options.NumberHandling.HasFlag(JsonNumberHandling.WriteAsString);
        JsonNode type = isInteger ? "integer" : "string";
        schema["type"] = declared == id.IdType ? type : new JsonArray(type, "null");
        schema["title"] ??= id.Name;
        if (IdExamples.Of(id) is { } example)
        {
            schema["examples"] ??= new JsonArray(isInteger ? JsonNode.Parse(example) : example);
        }

        return isInteger ? schema : DescribeText(schema, id);
    }

    private static JsonObject DescribeText(JsonObject schema, IdDescriptor id)
    {
        schema["pattern"] ??= $"^{IdPatterns.Of(id)}$";
        if (id.Held is { IsText: true })
        {
            schema["maxLength"] ??= id.MaxTextLength;
        }

        // JSON Schema defines no other format that an ID has, and strict readers refuse one they do not know.
        if (id.TextFormat?.StandardName is "uuid")
        {
            schema["format"] ??= "uuid";
        }

        return schema;
    }

    /// <summary>Returns null also for an ID that a converter of the user's writes, in a way unknown here.</summary>
    private static IdDescriptor? FindId(Type type, JsonSerializerOptions options) =>
        IdDescriptor.Find(type) is { } id && IsOurs(options.GetTypeInfo(id.IdType).Converter) ? id : null;

    private static bool IsOurs(JsonConverter converter) =>
        converter.GetType() is { IsGenericType: true } type
        && type.GetGenericTypeDefinition() == typeof(StrongIdJsonConverter<>);
}
