using System.ComponentModel;
using System.Globalization;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using Microsoft.AspNetCore.Mvc.ApiExplorer;
using StrongIds.Schemas;

namespace StrongIds.CompilerServices;

/// <summary>
/// For generated code: what an OpenAPI document says of one ID type, in terms that belong to no OpenAPI library.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class IdSchema
{
    private readonly IdDescriptor _descriptor;

    private IdSchema(IdDescriptor descriptor, bool numbersAreStrings)
    {
        _descriptor = descriptor;
        IsInteger = descriptor.IsJsonNumber && !numbersAreStrings;
    }

    /// <summary>The ID type's name.</summary>
    public string Name => _descriptor.Name;

    /// <summary>Whether the schema's type is integer. Otherwise it is string.</summary>
    public bool IsInteger { get; }

    /// <summary>The well-known format of the whole ID, if it has one.</summary>
    public string? Format => IsInteger ? FormatOf(_descriptor.ValueType!) : _descriptor.TextFormat?.StandardName;

    /// <summary>An ECMAScript expression that matches the canonical text. Null for an integer.</summary>
    public string? Pattern => IsInteger ? null : $"^{IdPatterns.Of(_descriptor)}$";

    /// <summary>The bound on an ID that holds a string, whose pattern has none.</summary>
    public int? MaxLength => _descriptor.Held is { IsText: true } ? _descriptor.MaxTextLength : null;

    /// <summary>Returns null when the type is not an ID. A nullable ID counts as its ID.</summary>
    public static IdSchema? Find(Type type) => Find(type, numbersAreStrings: false);

    /// <summary>
    /// Returns null when a schema for <paramref name="info"/>, met within <paramref name="parameter"/>, is not that of
    /// an ID.
    /// </summary>
    public static IdSchema? Find(JsonTypeInfo info, ApiParameterDescription? parameter)
    {
        ArgumentNullException.ThrowIfNull(info);

        return info.Type == typeof(string) && parameter is not null
            ? Find(parameter)
            : Find(info.Type, info.Options.NumberHandling.HasFlag(JsonNumberHandling.WriteAsString));
    }

    /// <summary>Returns null unless the parameter is an ID or a list of IDs.</summary>
    public static IdSchema? Find(ApiParameterDescription parameter)
    {
        ArgumentNullException.ThrowIfNull(parameter);

        // The API explorer reports whatever it can parse as a string. Minimal APIs keep the real type in one
        // place, and MVC in another.
        var metadata = parameter.ModelMetadata;
        Type?[] candidates = [parameter.Type, metadata?.ModelType, metadata?.ElementMetadata?.ModelType];
        return candidates.OfType<Type>()
            .Select(type => Find(type.GetElementType() ?? type))
            .FirstOrDefault(schema => schema is not null);
    }

    /// <summary>
    /// Returns the same valid ID each time, or null when the ID's Validate hook refuses every candidate.
    /// </summary>
    public JsonNode? CreateExample() => IdExamples.Of(_descriptor) switch
    {
        null => null,
        var text when IsInteger => JsonValue.Create(long.Parse(text, CultureInfo.InvariantCulture)),
        var text => JsonValue.Create(text),
    };

    // In OpenAPI's registry "byte" is base64 text, and "decimal" has fractions.
    private static string? FormatOf(Type integer) => Type.GetTypeCode(integer) switch
    {
        TypeCode.Byte => "uint8",
        TypeCode.Decimal => null,
        _ => integer.Name.ToLowerInvariant(),
    };

    private static IdSchema? Find(Type type, bool numbersAreStrings) =>
        IdDescriptor.Find(type) is { } descriptor ? new IdSchema(descriptor, numbersAreStrings) : null;
}
