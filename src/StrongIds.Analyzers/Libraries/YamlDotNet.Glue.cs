// For: YamlDotNet.Serialization.SerializerBuilder
namespace YamlDotNet.Serialization
{
    using global::StrongIds.CompilerServices;
    using global::System;
    using global::System.Linq;
    using global::YamlDotNet.Core;
    using global::YamlDotNet.Core.Events;

    /// <summary>Lets YamlDotNet read and write IDs.</summary>
    [global::Microsoft.CodeAnalysis.Embedded]
    internal static class YamlDotNetStrongIds
    {
        /// <summary>Writes a plain integer ID as a number and every other ID as its text.</summary>
        public static SerializerBuilder WithStrongIds(this SerializerBuilder builder) =>
            builder.WithTypeConverter(new Converter());

        /// <summary>Reads every ID from a scalar.</summary>
        public static DeserializerBuilder WithStrongIds(this DeserializerBuilder builder) =>
            builder.WithTypeConverter(new Converter());

        private sealed class Converter : IYamlTypeConverter
        {
            public bool Accepts(Type type) => IdCodec.Find(type) is not null;

            public object? ReadYaml(IParser parser, Type type, ObjectDeserializer rootDeserializer)
            {
                var (codec, node) = (IdCodec.Find(type)!, parser.Consume<ParsingEvent>());
                try
                {
                    return node switch
                    {
                        Scalar scalar when !IsNull(scalar) => codec.FromToken(scalar.Value),
                        Scalar when Nullable.GetUnderlyingType(type) is not null => null,
                        Scalar => throw codec.UnexpectedNull(),
                        _ => throw codec.Unexpected("a mapping or a sequence"),
                    };
                }
                catch (FormatException refusal)
                {
                    throw new YamlException(node.Start, node.End, refusal.Message, refusal);
                }
            }

            public void WriteYaml(IEmitter emitter, object? value, Type type, ObjectSerializer serializer)
            {
                if (value is null)
                {
                    serializer(null, typeof(object));
                    return;
                }

                // A string takes the builder's own style, which is quoted in JSON.
                var codec = IdCodec.Find(type)!;
                var token = codec.ToToken(value);
                if (token is string text && !IsPlainlyText(text))
                {
                    emitter.Emit(new Scalar(default, default, text, ScalarStyle.DoubleQuoted, true, true));
                    return;
                }

                serializer(token, token.GetType());
            }

            private static bool IsNull(Scalar scalar) =>
                scalar.Style == ScalarStyle.Plain && scalar.Value is "" or "~" or "null" or "Null" or "NULL";

            // No reader takes this for a number, a date, a boolean or null.
            private static bool IsPlainlyText(string text) =>
                text.Any(char.IsDigit) && char.IsLetter(text[0]) && !text.Any(char.IsControl);
        }
    }
}
