// For: Newtonsoft.Json.JsonSerializerSettings
namespace Newtonsoft.Json
{
    using global::Newtonsoft.Json.Serialization;
    using global::StrongIds.CompilerServices;
    using global::System;
    using global::System.Collections;
    using global::System.Linq;
    using global::System.Numerics;

    /// <summary>Lets Newtonsoft.Json read and write IDs.</summary>
    [global::Microsoft.CodeAnalysis.Embedded]
    internal static class NewtonsoftJsonStrongIds
    {
        /// <summary>Calls <c>UseStrongIds</c> on the default settings, which <c>JsonConvert</c> uses.</summary>
        public static void Register()
        {
            var earlier = JsonConvert.DefaultSettings;
            JsonConvert.DefaultSettings = () => (earlier?.Invoke() ?? new()).UseStrongIds();
        }

        /// <summary>Gives every ID the JSON that System.Text.Json gives it.</summary>
        public static JsonSerializerSettings UseStrongIds(this JsonSerializerSettings settings)
        {
            // The default settings may be one object, handed out again and again.
            lock (settings.Converters)
            {
                if (!settings.Converters.OfType<Converter>().Any(converter => converter.Serves(settings)))
                {
                    settings.Converters.Add(new Converter(settings, () => settings.ContractResolver));
                }
            }

            return settings;
        }

        /// <summary>Gives every ID the JSON that System.Text.Json gives it.</summary>
        public static JsonSerializer UseStrongIds(this JsonSerializer serializer)
        {
            serializer.Converters.Add(new Converter(serializer, () => serializer.ContractResolver));
            return serializer;
        }

        private sealed class Converter : JsonConverter
        {
            private readonly object _owner;
            private readonly Func<IContractResolver?> _resolver;

            public Converter(object owner, Func<IContractResolver?> resolver) =>
                (_owner, _resolver) = (owner, resolver);

            public bool Serves(object owner) => _owner == owner;

            public override bool CanConvert(Type objectType)
            {
                // Keys bypass converters, and a naming strategy would turn the key ABC into another ID, abc.
                // This is the only call that comes before a dictionary is written, whenever the resolver was set.
                if (typeof(IEnumerable).IsAssignableFrom(objectType)
                    && _resolver()?.ResolveContract(objectType) is JsonDictionaryContract contract
                    && contract.DictionaryKeyType is { } key
                    && IdCodec.Find(key) is not null)
                {
                    contract.DictionaryKeyResolver = static text => text;
                }

                return IdCodec.Find(objectType) is not null;
            }

            public override void WriteJson(JsonWriter writer, object? value, JsonSerializer serializer)
            {
                // A decimal would be written with ".0".
                var token = value is null ? null : IdCodec.Find(value.GetType())!.ToToken(value);
                writer.WriteValue(token is decimal whole ? new BigInteger(whole) : token);
            }

            public override object? ReadJson(
                JsonReader reader, Type objectType, object? existingValue, JsonSerializer serializer)
            {
                var codec = IdCodec.Find(objectType)!;
                try
                {
                    return reader.TokenType switch
                    {
                        JsonToken.String or JsonToken.Integer or JsonToken.Float => codec.FromToken(reader.Value!),
                        JsonToken.Null when Nullable.GetUnderlyingType(objectType) is not null => null,
                        JsonToken.Null => throw codec.UnexpectedNull(),
                        JsonToken.Date => throw codec.Unexpected(
                            "a string that the reader had already turned into a date. Set DateParseHandling to None"),
                        _ => throw codec.Unexpected($"the token {reader.TokenType}"),
                    };
                }
                catch (FormatException refusal)
                {
                    throw WithPosition(refusal, reader);
                }
            }

            // The constructor that takes a position came with version 12.
            private static JsonSerializationException WithPosition(FormatException refusal, JsonReader reader)
            {
                var message = $"{refusal.Message} Path '{reader.Path}'.";
                var line = reader as IJsonLineInfo;
                object[] arguments = { message, reader.Path, line?.LineNumber ?? 0, line?.LinePosition ?? 0, refusal };
                var constructor = typeof(JsonSerializationException).GetConstructor(Type.GetTypeArray(arguments));
                return (JsonSerializationException?)constructor?.Invoke(arguments) ?? new(message, refusal);
            }
        }
    }
}
