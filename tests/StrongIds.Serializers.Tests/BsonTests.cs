using MongoDB.Bson;
using MongoDB.Bson.Serialization;
using MongoDB.Bson.Serialization.Attributes;
using MongoDB.Bson.Serialization.Options;

namespace StrongIds.Serializers.Tests;

public sealed class BsonTests
{
    private static readonly BsonBinaryData StandardUuid = new(Convert.FromHexString(EveryId.Uuid.ToString("N")), BsonBinarySubType.UuidStandard);

    static BsonTests()
    {
        BsonStrongIds.Register();
    }

    public static TheoryData<object, BsonValue> StoredForms => new()
    {
        { new OrderId(42), new BsonInt64(42) },
        { new LocalId(3), new BsonInt64(3) },
        { new LineId(42), new BsonInt32(42) },
        { new ShelfId(42), new BsonInt32(42) },
        { new CustomerId(7), new BsonString("CU00007") },
        { new Sku("007"), new BsonString("007") },
        { new OrderLineId(new(1), 2), new BsonString("OD1~2") },
        { new UserId(EveryId.Uuid), StandardUuid },
        { new BlobId(EveryId.Uuid), StandardUuid },
    };

    public static TheoryData<Type, BsonValue, string> BadDocuments => new()
    {
        { typeof(OrderId), "OD42", "OrderId is stored as Int64 (Storage.Native), but found the BSON type String" },
        { typeof(OrderId), 42.0, "the BSON type Double" },
        { typeof(OrderId), BsonNull.Value, "Read it as OrderId?" },
        { typeof(ShelfId), 32768, "32768, which does not fit" },
        { typeof(CustomerId), "cu7", "would miss" },
        { typeof(OrderLineId), "od1~2", "would miss" },
        { typeof(CustomerId), 7, "found the type Int32" },
        { typeof(UserId), EveryId.Uuid.ToString(), "the BSON type String" },
        { typeof(UserId), new BsonBinaryData(EveryId.Uuid, GuidRepresentation.CSharpLegacy), "UuidLegacy" },
    };

    [Theory]
    [MemberData(nameof(StoredForms), DisableDiscoveryEnumeration = true)]
    public void A_document_holds_what_a_column_would(object id, BsonValue expected)
    {
        Assert.Equal(expected.BsonType, Write(id).BsonType);
        Assert.Equal(expected, Write(id));
    }

    [Fact]
    public void Every_id_comes_back() => Assert.All([.. EveryId.Values, Sku.Empty], id => Assert.Equal(id, Read(id.GetType(), Write(id))));

    [Fact]
    public void Members_nullables_lists_and_keys_come_back()
    {
        var bytes = new Stored(new(1), null, new(2), [new(3)], new() { [new(4)] = new(5) }, new() { [new(6)] = 7 }).ToBson();

        Assert.Equal(
            """{ "_id" : 1, "Absent" : null, "Present" : 2, "List" : [3], "ByText" : { "CU00004" : 5 }, "ByNumber" : [[6, 7]] }""",
            BsonSerializer.Deserialize<BsonDocument>(bytes).ToJson());
        Assert.Equal(bytes, BsonSerializer.Deserialize<Stored>(bytes).ToBson());
    }

    [Fact]
    public void Hooks_do_not_run_on_what_was_stored()
    {
        Assert.Equal("nl", ((CountryCode)Read(typeof(CountryCode), "nl")).Value);
        Assert.Equal(3, ((EvenId)Read(typeof(EvenId), 3)).Value);
    }

    [Theory]
    [MemberData(nameof(BadDocuments), DisableDiscoveryEnumeration = true)]
    public void A_bad_document_is_a_FormatException_with_its_cause(Type type, BsonValue stored, string cause) =>
        Assert.Contains(cause, Assert.Throws<FormatException>(() => Read(type, stored)).Message);

    private static BsonValue Write(object id) => BsonSerializer.LookupSerializer(id.GetType()).ToBsonValue(id);

    private static object Read(Type type, BsonValue stored)
    {
        using var reader = new MongoDB.Bson.IO.BsonBinaryReader(new MemoryStream(new BsonDocument("v", stored).ToBson()));
        reader.ReadStartDocument();
        reader.ReadBsonType();
        reader.SkipName();
        return BsonSerializer.Deserialize(reader, type);
    }

    private sealed record Stored(
        OrderId Id,
        OrderId? Absent,
        RowId? Present,
        List<OrderId> List,
        Dictionary<CustomerId, RowId> ByText,
        [property: BsonDictionaryOptions(DictionaryRepresentation.ArrayOfArrays)] Dictionary<OrderId, int> ByNumber);
}
