namespace StrongIds.Generator.Integrations;

/// <summary>The source of <c>BsonStrongIds.Register()</c>.</summary>
internal static class BsonGlue
{
    public static readonly Glue Glue = new("Bson", ["MongoDB.Bson.Serialization.BsonSerializer"], """
        namespace MongoDB.Bson
        {
            using global::MongoDB.Bson.Serialization;
            using global::MongoDB.Bson.Serialization.Serializers;
            using global::StrongIds.CompilerServices;

            /// <summary>Lets MongoDB.Bson read and write IDs.</summary>
            [global::Microsoft.CodeAnalysis.Embedded]
            [global::System.Diagnostics.CodeAnalysis.RequiresDynamicCode("MongoDB.Bson makes its serializers at run time.")]
            internal static class BsonStrongIds
            {
                /// <summary>Stores every ID in the form that its <c>Storage</c> names. Call it before anything is serialized.</summary>
                public static void Register() => BsonSerializer.RegisterSerializationProvider(new Provider());

                [global::System.Diagnostics.CodeAnalysis.RequiresDynamicCode("MongoDB.Bson makes its serializers at run time.")]
                private sealed class Provider : IBsonSerializationProvider
                {
                    public IBsonSerializer? GetSerializer(global::System.Type type) =>
                        global::System.Nullable.GetUnderlyingType(type) is null && StoredForm.Find(type) is not null
                            ? (IBsonSerializer?)global::System.Activator.CreateInstance(typeof(Serializer<>).MakeGenericType(type))
                            : null;
                }

                private sealed class Serializer<TId> : SerializerBase<TId>
                {
                    private readonly StoredForm _form = StoredForm.Find(typeof(TId))!;

                    public override void Serialize(BsonSerializationContext context, BsonSerializationArgs args, TId value) =>
                        BsonValueSerializer.Instance.Serialize(context, _form.ToStored(value!) switch
                        {
                            global::System.Guid uuid => new BsonBinaryData(uuid, GuidRepresentation.Standard),
                            byte[] bytes => new BsonBinaryData(bytes, BsonBinarySubType.UuidStandard),
                            var integerOrText => BsonValue.Create(integerOrText),
                        });

                    public override TId Deserialize(BsonDeserializationContext context, BsonDeserializationArgs args) =>
                        (TId)_form.FromStored(BsonValueSerializer.Instance.Deserialize(context) switch
                        {
                            BsonInt64 number => number.Value,
                            BsonInt32 number => number.Value,
                            BsonString text when _form.DbType == global::System.Data.DbType.String => text.Value,
                            BsonBinaryData { SubType: BsonBinarySubType.UuidStandard } uuid =>
                                _form.DbType == global::System.Data.DbType.Binary ? uuid.Bytes : (object)uuid.ToGuid(GuidRepresentation.Standard),
                            BsonBinaryData other => throw _form.Unexpected($"the binary subtype {other.SubType}, whose byte order is unknown"),
                            BsonNull => null,
                            var other => throw _form.Unexpected($"the BSON type {other.BsonType}"),
                        });
                }
            }
        }
        """);
}
