// For: MongoDB.Bson.Serialization.BsonSerializer
namespace MongoDB.Bson
{
    using global::MongoDB.Bson.Serialization;
    using global::MongoDB.Bson.Serialization.Serializers;
    using global::StrongIds.CompilerServices;
    using global::System;
    using global::System.Data;
    using global::System.Diagnostics.CodeAnalysis;

    /// <summary>Lets MongoDB.Bson read and write IDs.</summary>
    [global::Microsoft.CodeAnalysis.Embedded]
    [RequiresDynamicCode("MongoDB.Bson makes its serializers at run time.")]
    internal static class BsonStrongIds
    {
        /// <summary>
        /// Stores every ID in the form that its <c>Storage</c> names. Call it before anything is serialized.
        /// </summary>
        public static void Register() => BsonSerializer.RegisterSerializationProvider(new Provider());

        [RequiresDynamicCode("MongoDB.Bson makes its serializers at run time.")]
        private sealed class Provider : IBsonSerializationProvider
        {
            public IBsonSerializer? GetSerializer(Type type) =>
                Nullable.GetUnderlyingType(type) is null && StoredForm.Find(type) is not null
                    ? (IBsonSerializer?)Activator.CreateInstance(typeof(Serializer<>).MakeGenericType(type))
                    : null;
        }

        private sealed class Serializer<TId> : SerializerBase<TId>
        {
            private readonly StoredForm _form = StoredForm.Find(typeof(TId))!;

            public override void Serialize(BsonSerializationContext context, BsonSerializationArgs args, TId value)
            {
                var stored = ToBson(_form.ToStored(value!));
                if (stored is BsonBinaryData uuid)
                {
                    // Version 2 then refuses it in its legacy mode. Its serializer would store what cannot be read.
                    context.Writer.WriteBinaryData(uuid);
                    return;
                }

                BsonValueSerializer.Instance.Serialize(context, stored);
            }

            public override TId Deserialize(BsonDeserializationContext context, BsonDeserializationArgs args) =>
                (TId)_form.FromStored(FromBson(BsonValueSerializer.Instance.Deserialize(context)));

            private static BsonValue ToBson(object stored) => stored switch
            {
                Guid uuid => new BsonBinaryData(uuid, GuidRepresentation.Standard),
                byte[] bytes => new BsonBinaryData(bytes, BsonBinarySubType.UuidStandard),
                ulong number => new BsonDecimal128((decimal)number),
                decimal number => new BsonDecimal128(number),
                _ => BsonValue.Create(stored),
            };

            private object? FromBson(BsonValue value) => value switch
            {
                BsonInt64 number => number.Value,
                BsonInt32 number => number.Value,
                BsonDecimal128 number => (decimal)number.Value,
                BsonString text when _form.DbType == DbType.String => text.Value,
                BsonBinaryData { SubType: BsonBinarySubType.UuidStandard } uuid =>
                    _form.DbType == DbType.Binary ? uuid.Bytes : uuid.ToGuid(GuidRepresentation.Standard),
                BsonBinaryData other =>
                    throw _form.Unexpected($"the binary subtype {other.SubType}, whose byte order is unknown"),
                BsonNull => null,
                _ => throw _form.Unexpected($"the BSON type {value.BsonType}"),
            };
        }
    }
}
