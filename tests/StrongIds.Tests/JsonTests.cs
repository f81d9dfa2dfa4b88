using System.Buffers;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace StrongIds.Tests;

// begin-snippet: json-context
[StrongId(Kind.Sequence, Prefix = "TK")]
[JsonConverter(typeof(StrongIdJsonConverter<TicketId>))]
public readonly partial struct TicketId;

public sealed record Ticket(TicketId Id, TicketId? Parent);

[JsonSerializable(typeof(Ticket))]
public sealed partial class TicketJson : JsonSerializerContext;
// end-snippet

public class JsonTests
{
    private static readonly JsonSerializerOptions NumbersAsStrings = new() { NumberHandling = JsonNumberHandling.WriteAsString };

    [Fact]
    public void A_plain_integer_is_a_number_and_every_other_id_is_its_text() => Assert.Equal(
        $"""[-7,7,"OD7","00007","7","1301000007","7","{Guid.Empty}"]""",
        JsonSerializer.Serialize<object[]>([new PlainId(-7), new ShortId(7), new OrderId(7), new PaddedId(7), new MessageId(7), new MonthlyId(1301000007), new Slug("7"), UserId.Empty]));

    [Fact]
    public void A_numeric_string_is_read_and_can_be_asked_for()
    {
        Assert.Equal(new PlainId(7), JsonSerializer.Deserialize<PlainId>("\"7\""));
        Assert.Equal("\"7\"", JsonSerializer.Serialize(new PlainId(7), NumbersAsStrings));
    }

    [Fact]
    public void Ids_are_dictionary_keys() => Assert.Equal("""{"OD1":2}""", JsonSerializer.Serialize(new Dictionary<OrderId, PlainId> { [new(1)] = new(2) }));

    [Theory]
    [InlineData("Order", "null", "OrderId?")]
    [InlineData("Order", "42", "found a number")]
    [InlineData("Order", "{}", "found an object")]
    [InlineData("Order", "\"CU42\"", "expected the prefix OD")]
    [InlineData("Plain", "1.5", "decimal point")]
    [InlineData("Plain", "1e3", "not a digit")]
    [InlineData("Plain", "9223372036854775808", "out of range")]
    [InlineData("Plain", "true", "found a boolean")]
    [InlineData("Slug", "null", "found null")]
    [InlineData("Slug", "\"\\uD800\"", "")]
    [InlineData("Placement", "[1,2]", "found an array")]
    [InlineData("Placement", "\"P1~P2\"", "its part TournamentId")]
    public void Bad_input_is_a_json_exception_with_its_path(string member, string json, string cause)
    {
        var error = Assert.Throws<JsonException>(() => JsonSerializer.Deserialize<Holder[]>($$"""[{"{{member}}":{{json}}}]"""));

        Assert.Equal($"$[0].{member}", error.Path);
        Assert.Contains(cause, error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Escaped_and_split_tokens_are_read()
    {
        var json = Encoding.UTF8.GetBytes("""{"Order":"\u004FD42","Plain":12345,"Slug":"héllo","Placement":"P1~T2"}""");
        for (var cut = 1; cut < json.Length; cut++)
        {
            var last = new Segment(json.AsMemory(cut), cut, null);
            var reader = new Utf8JsonReader(new ReadOnlySequence<byte>(new Segment(json.AsMemory(0, cut), 0, last), 0, last, last.Memory.Length));

            Assert.Equal(new Holder(new(42), new(12345), new("héllo"), new(new(1), new(2))), JsonSerializer.Deserialize<Holder>(ref reader));
        }
    }

    [Fact]
    public void A_generated_context_needs_no_metadata_but_its_own()
    {
        var json = JsonSerializer.Serialize(new Ticket(new(1), null), TicketJson.Default.Ticket);

        Assert.Equal("""{"Id":"TK1","Parent":null}""", json);
        Assert.Equal(new Ticket(new(1), null), JsonSerializer.Deserialize(json, TicketJson.Default.Ticket));
    }

    private sealed record Holder(OrderId Order, PlainId Plain, Slug Slug, PlacementId Placement);

    private sealed class Segment : ReadOnlySequenceSegment<byte>
    {
        public Segment(ReadOnlyMemory<byte> bytes, int start, Segment? next) => (Memory, RunningIndex, Next) = (bytes, start, next);
    }
}
