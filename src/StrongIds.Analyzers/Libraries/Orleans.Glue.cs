// For: Orleans.Serialization.ISerializerBuilder
namespace Orleans.Serialization
{
    using global::Microsoft.Extensions.DependencyInjection;
    using global::Orleans.Serialization.Buffers;
    using global::Orleans.Serialization.Codecs;
    using global::Orleans.Serialization.Serializers;
    using global::Orleans.Serialization.WireProtocol;
    using global::StrongIds.CompilerServices;
    using global::System;
    using global::System.Buffers;
    using global::System.Diagnostics.CodeAnalysis;
    using global::System.Text;

    /// <summary>Lets Orleans send and store IDs.</summary>
    [global::Microsoft.CodeAnalysis.Embedded]
    [RequiresDynamicCode("Orleans makes its codecs at run time.")]
    internal static class OrleansStrongIds
    {
        /// <summary>Writes every ID as its text. A serializer or a surrogate of your own comes first.</summary>
        public static ISerializerBuilder AddStrongIds(this ISerializerBuilder builder)
        {
            var codecs = new CodecSource();
            builder.Services.AddSingleton<ISpecializableCodec>(codecs).AddSingleton<ITypeFilter>(codecs);
            return builder;
        }

        [RequiresDynamicCode("Orleans makes its codecs at run time.")]
        private sealed class CodecSource : ISpecializableCodec, ITypeFilter
        {
            public bool IsSupportedType(Type type) =>
                Nullable.GetUnderlyingType(type) is null && IdCodec.Find(type) is not null;

            public IFieldCodec GetSpecializedCodec(Type type) =>
                (IFieldCodec)Activator.CreateInstance(typeof(TextCodec<>).MakeGenericType(type))!;

            public bool? IsTypeAllowed(Type type) => IsSupportedType(type) ? true : null;
        }

        private sealed class TextCodec<TId> : IFieldCodec<TId>
        {
            private readonly IdCodec<TId> _codec = (IdCodec<TId>)IdCodec.Find(typeof(TId))!;

            public void WriteField<TBufferWriter>(
                ref Writer<TBufferWriter> writer, uint fieldIdDelta, Type? expectedType, [AllowNull] TId value)
                where TBufferWriter : IBufferWriter<byte>
            {
                var text = Encoding.UTF8.GetBytes(_codec.ToText(value!));
                ReferenceCodec.MarkValueField(writer.Session);
                writer.WriteFieldHeader(fieldIdDelta, expectedType, typeof(TId), WireType.LengthPrefixed);
                writer.WriteVarUInt32((uint)text.Length);
                writer.Write(text);
            }

            public TId ReadValue<TInput>(ref Reader<TInput> reader, Field field)
            {
                ReferenceCodec.MarkValueField(reader.Session);
                return field.WireType == WireType.LengthPrefixed
                    ? _codec.FromUtf8(reader.ReadBytes(reader.ReadVarUInt32()))
                    : throw _codec.Unexpected($"the wire type {field.WireType}");
            }
        }
    }
}
