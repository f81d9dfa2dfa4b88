namespace StrongIds.Generator.Integrations;

/// <summary>The source of <c>JsonSerializerSettings.UseStrongIds()</c>.</summary>
internal static class NewtonsoftGlue
{
    public static readonly Glue Glue = new("NewtonsoftJson", ["Newtonsoft.Json.JsonSerializerSettings"], """
        namespace Newtonsoft.Json
        {
            using global::Newtonsoft.Json.Serialization;
            using global::StrongIds.CompilerServices;

            /// <summary>Lets Newtonsoft.Json read and write IDs.</summary>
            [global::Microsoft.CodeAnalysis.Embedded]
            internal static class NewtonsoftJsonStrongIds
            {
                /// <summary>Gives every ID the JSON that System.Text.Json gives it.</summary>
                public static JsonSerializerSettings UseStrongIds(this JsonSerializerSettings settings)
                {
                    settings.Converters.Add(new Converter(settings));
                    return settings;
                }

                private sealed class Converter : JsonConverter
                {
                    private readonly JsonSerializerSettings _settings;

                    public Converter(JsonSerializerSettings settings) => _settings = settings;

                    public override bool CanConvert(global::System.Type objectType)
                    {
                        // Keys bypass converters, and a naming strategy would turn the key ABC into another ID, abc.
                        // This is the only call that comes before a dictionary is written, whenever the resolver was set.
                        if (typeof(global::System.Collections.IEnumerable).IsAssignableFrom(objectType)
                            && _settings.ContractResolver?.ResolveContract(objectType) is JsonDictionaryContract { DictionaryKeyType: { } key } contract
                            && IdCodec.Find(key) is not null)
                        {
                            contract.DictionaryKeyResolver = static text => text;
                        }

                        return IdCodec.Find(objectType) is not null;
                    }

                    public override void WriteJson(JsonWriter writer, object? value, JsonSerializer serializer) =>
                        writer.WriteValue(value is null ? null : IdCodec.Find(value.GetType())!.ToToken(value));

                    public override object? ReadJson(JsonReader reader, global::System.Type objectType, object? existingValue, JsonSerializer serializer)
                    {
                        var codec = IdCodec.Find(objectType)!;
                        try
                        {
                            return reader.TokenType switch
                            {
                                JsonToken.String or JsonToken.Integer => codec.FromToken(reader.Value!),
                                JsonToken.Null => global::System.Nullable.GetUnderlyingType(objectType) is null ? throw codec.UnexpectedNull() : null,
                                JsonToken.Date => throw codec.Unexpected("a string that the reader had already turned into a date. Set DateParseHandling to None"),
                                _ => throw codec.Unexpected($"the token {reader.TokenType}"),
                            };
                        }
                        catch (global::System.FormatException refusal)
                        {
                            var line = reader as IJsonLineInfo;
                            throw new JsonSerializationException(
                                $"{refusal.Message} Path '{reader.Path}'.", reader.Path, line?.LineNumber ?? 0, line?.LinePosition ?? 0, refusal);
                        }
                    }
                }
            }
        }
        """);
}
