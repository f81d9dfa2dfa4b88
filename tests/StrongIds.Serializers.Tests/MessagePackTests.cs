using System.Buffers;
using System.Text.Json;
using MessagePack;
using MessagePack.Resolvers;

namespace StrongIds.Serializers.Tests;

public sealed class MessagePackTests
{
    private static readonly MessagePackSerializerOptions Options = MessagePackSerializerOptions.Standard.WithStrongIds();

    public static TheoryData<Type, object?, string> BadInput => new()
    {
        { typeof(OrderId), "CU42", "not a valid OrderId: expected the prefix OD" },
        { typeof(OrderId), 42, "OrderId is read from a string, but found a number" },
        { typeof(OrderId), null, "Declare the member as OrderId?" },
        { typeof(RowId), 1.5, "Float" },
        { typeof(RowId), ulong.MaxValue, "out of range" },
        { typeof(ShelfId), 32768, "out of range" },
        { typeof(UserId), new byte[16], "Binary" },
        { typeof(EvenId), 3, "it must be even" },
    };

    [Fact]
    public void One_call_is_all_the_set_up()
    {
        var options = MessagePackSerializerOptions.Standard.WithStrongIds();
        var bytes = MessagePackSerializer.Serialize(new OrderId(42), options);   // the string OD42

        Assert.Equal([0xA4, .. "OD42"u8], bytes);
    }

    [Fact]
    public void Every_id_has_the_bytes_of_its_json_primitive_and_comes_back() => Assert.All([.. EveryId.Values, new LocalId(3), Sku.Empty], id =>
    {
        var json = JsonSerializer.SerializeToElement(id);
        var expected = json.ValueKind == JsonValueKind.Number ? MessagePackSerializer.Serialize(json.GetInt64()) : MessagePackSerializer.Serialize(json.GetString());

        Assert.Equal(expected, MessagePackSerializer.Serialize(id.GetType(), id, Options));
        Assert.Equal(id, MessagePackSerializer.Deserialize(id.GetType(), expected, Options));
    });

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Members_nullables_lists_and_keys_come_back(bool contractless)
    {
        var options = contractless ? ContractlessStandardResolver.Options.WithStrongIds() : Options;
        var bytes = MessagePackSerializer.Serialize(new Packed(new(1), null, new(2), [new(3)], new() { [new(4)] = new(5) }), options);

        Assert.Equal("""["OD1",null,2,["OD3"],{"OD4":5}]""", MessagePackSerializer.ConvertToJson(bytes));
        Assert.Equal(bytes, MessagePackSerializer.Serialize(MessagePackSerializer.Deserialize<Packed>(bytes, options), options));
    }

    [Fact]
    public void Text_that_is_split_between_two_buffers_is_read()
    {
        var bytes = MessagePackSerializer.Serialize("OD12345");
        var first = new Segment(bytes.AsMemory(0, 4), previous: null);
        var last = new Segment(bytes.AsMemory(4), first);

        Assert.Equal(new OrderId(12345), MessagePackSerializer.Deserialize<OrderId>(new ReadOnlySequence<byte>(first, 0, last, last.Memory.Length), Options));
    }

    [Theory]
    [MemberData(nameof(BadInput), DisableDiscoveryEnumeration = true)]
    public void Bad_input_is_a_MessagePackSerializationException_with_its_cause(Type type, object? token, string cause)
    {
        var error = Assert.Throws<MessagePackSerializationException>(() => MessagePackSerializer.Deserialize(type, MessagePackSerializer.Serialize(token), Options));

        Assert.Contains(cause, Assert.IsType<MessagePackSerializationException>(error.InnerException).Message);
    }

    [Fact]
    public void Under_UntrustedData_ids_are_values_but_MessagePack_refuses_them_as_keys()
    {
        var options = Options.WithSecurity(MessagePackSecurity.UntrustedData);
        var map = MessagePackSerializer.Serialize(new Dictionary<string, string> { ["OD1"] = "OD2" });

        Assert.Equal(new OrderId(2), MessagePackSerializer.Deserialize<Dictionary<string, OrderId>>(map, options)["OD1"]);
        Assert.Throws<MessagePackSerializationException>(() => MessagePackSerializer.Deserialize<Dictionary<OrderId, string>>(map, options));
    }

    [MessagePackObject]
    public sealed record Packed(
        [property: Key(0)] OrderId Id,
        [property: Key(1)] OrderId? Absent,
        [property: Key(2)] RowId? Present,
        [property: Key(3)] List<OrderId> List,
        [property: Key(4)] Dictionary<OrderId, RowId> Keyed);

    private sealed class Segment : ReadOnlySequenceSegment<byte>
    {
        public Segment(ReadOnlyMemory<byte> memory, Segment? previous)
        {
            Memory = memory;
            RunningIndex = previous?.Memory.Length ?? 0;
            previous?.Next = this;
        }
    }
}
