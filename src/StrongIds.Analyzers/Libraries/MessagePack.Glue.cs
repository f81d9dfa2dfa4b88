// For: MessagePack.MessagePackSerializer
namespace MessagePack
{
    using global::MessagePack.Formatters;
    using global::StrongIds.CompilerServices;
    using global::System;
    using global::System.Buffers;

    /// <summary>Lets MessagePack read and write IDs.</summary>
    [global::Microsoft.CodeAnalysis.Embedded]
    internal static class MessagePackStrongIds
    {
        /// <summary>Adds <see cref="WithStrongIds"/> to the default options.</summary>
        public static void Register() =>
            MessagePackSerializer.DefaultOptions = MessagePackSerializer.DefaultOptions.WithStrongIds();

        /// <summary>
        /// Returns options that write a plain integer ID as an integer and every other ID as its text.
        /// Call it after <c>WithResolver</c>.
        /// </summary>
        public static MessagePackSerializerOptions WithStrongIds(this MessagePackSerializerOptions options) =>
            options.WithResolver(new Resolver(options.Resolver));

        private sealed class Resolver : IFormatterResolver
        {
            private readonly IFormatterResolver _next;

            public Resolver(IFormatterResolver next) => _next = next;

            public IMessagePackFormatter<T>? GetFormatter<T>() => Formatter<T>.Instance ?? _next.GetFormatter<T>();
        }

        private sealed class Formatter<T> : IMessagePackFormatter<T>
        {
            // Null for a nullable ID too: MessagePack wraps the ID's own formatter for it.
            public static readonly Formatter<T>? Instance =
                IdCodec.Find(typeof(T)) is IdCodec<T> codec ? new Formatter<T>(codec) : null;

            private readonly IdCodec<T> _codec;

            private Formatter(IdCodec<T> codec) => _codec = codec;

            public void Serialize(ref MessagePackWriter writer, T value, MessagePackSerializerOptions options)
            {
                // MessagePack's integers have 64 bits, so a larger decimal is its digits.
                if (_codec.IsNumber && _codec.ToInteger(value) is var number
                    && number >= long.MinValue && number <= ulong.MaxValue)
                {
                    WriteInteger(ref writer, number);
                    return;
                }

                var text = _codec.ToUtf8(value, stackalloc byte[256]);
                writer.WriteStringHeader(text.Length);
                text.CopyTo(writer.GetSpan(text.Length));
                writer.Advance(text.Length);
            }

            public T Deserialize(ref MessagePackReader reader, MessagePackSerializerOptions options)
            {
                try
                {
                    return Read(ref reader);
                }
                catch (FormatException refusal)
                {
                    throw new MessagePackSerializationException(refusal.Message, refusal);
                }
            }

            private static void WriteInteger(ref MessagePackWriter writer, Int128 number)
            {
                if (number > long.MaxValue)
                {
                    writer.Write((ulong)number);
                    return;
                }

                writer.Write((long)number);
            }

            private T Read(ref MessagePackReader reader) => reader.NextMessagePackType switch
            {
                MessagePackType.Integer when reader.NextCode == MessagePackCode.UInt64 =>
                    _codec.FromNumber(reader.ReadUInt64()),
                MessagePackType.Integer => _codec.FromNumber(reader.ReadInt64()),
                MessagePackType.String when reader.TryReadStringSpan(out var text) => _codec.FromUtf8(text),
                MessagePackType.String => _codec.FromUtf8(reader.ReadStringSequence()!.Value.ToArray()),
                MessagePackType.Nil => throw _codec.UnexpectedNull(),
                var other => throw _codec.Unexpected($"the type {other}"),
            };
        }
    }
}
