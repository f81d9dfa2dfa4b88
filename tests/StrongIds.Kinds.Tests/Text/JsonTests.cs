using System.Buffers;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace StrongIds.Kinds.Tests.Text;

public class JsonTests
{
    [Fact]
    public void A_snowflake_is_a_string_so_that_JavaScript_loses_no_digits()
    {
        Assert.Equal("\"170505378935607297\"", JsonSerializer.Serialize(MessageId.From(170505378935607297)));
        Assert.Contains("found a number", Assert.Throws<JsonException>(() => JsonSerializer.Deserialize<MessageId>("170505378935607297")).Message);
    }

    [Fact]
    public void A_plain_integer_is_a_number_unless_the_options_ask_for_a_string()
    {
        Assert.Equal("-42", JsonSerializer.Serialize(LongId.From(-42)));
        Assert.Equal("\"42\"", JsonSerializer.Serialize(LongId.From(42), AsString));
    }

    [Theory]
    [InlineData("-1234567890123", -1234567890123)]
    [InlineData("\"42\"", 42)]
    [InlineData("42.0", 42)]
    [InlineData("-42.000", -42)]
    [InlineData("9007199254740991.0", 9007199254740991)]
    [InlineData("\"\\u00342\"", 42)]
    [InlineData("9223372036854775807", long.MaxValue)]
    public void An_integer_is_read_however_the_buffer_is_split(string json, long value) =>
        Assert.All(ReadAtEverySplit<LongId>(json), read => Assert.Equal(value, read().Value));

    [Theory]
    [InlineData("\"OD1000001\"")]
    [InlineData("\"\\u004fD1000001\"")]
    [InlineData("\" od1000001\\n\"")]
    public void Text_is_read_however_it_is_escaped_or_split(string json) =>
        Assert.All(ReadAtEverySplit<OrderId>(json), read => Assert.Equal(1000001, read().Value));

    [Theory]
    [InlineData("1.01")]
    [InlineData("1.0e1")]
    [InlineData("\"1.0\"")]
    [InlineData("1e3")]
    [InlineData("2147483648")]
    [InlineData("null")]
    [InlineData("true")]
    [InlineData("[1]")]
    [InlineData("\"\"")]
    [InlineData("\"1\\\\\"")]
    [InlineData("\"\\ud800\"")]
    public void Bad_input_is_a_JsonException_with_its_path(string json) =>
        Assert.All(ReadAtEverySplit<IntId[]>($"[1,{json}]"), read => Assert.Equal("$[1]", Assert.Throws<JsonException>(read).Path));

    [Theory]
    [InlineData("1000001")]
    [InlineData("\"1000001\"")]
    [InlineData("\"OE1000001\"")]
    [InlineData("\"OD\"")]
    [InlineData("\"OD100000:\"")]
    [InlineData("\"OD9223372036854775808\"")]
    public void A_prefixed_ID_is_read_only_from_its_text(string json) =>
        Assert.Contains("OrderId", Assert.Throws<JsonException>(() => JsonSerializer.Deserialize<OrderId>(json)).Message);

    [Fact]
    public void A_number_that_a_double_may_have_rounded_is_refused() => Assert.All(
        ReadAtEverySplit<LongId>("9007199254740992.0"),
        read => Assert.Contains("may have been rounded", Assert.Throws<JsonException>(() => read()).Message));

    [Fact]
    public void A_fraction_is_refused_however_far_behind_the_point() =>
        Assert.All(ReadAtEverySplit<LongId>($"1.{new string('0', 300)}1"), read => Assert.Throws<JsonException>(() => read()));

    [Fact]
    public void Hooks_run_on_plain_numbers_too() =>
        Assert.Contains("it is odd", Assert.Throws<JsonException>(() => JsonSerializer.Deserialize<EvenId>("3")).Message);

    private static JsonSerializerOptions AsString { get; } = new() { NumberHandling = JsonNumberHandling.WriteAsString };

    private static IEnumerable<Func<T?>> ReadAtEverySplit<T>(string json)
    {
        var utf8 = Encoding.UTF8.GetBytes(json);
        return Enumerable.Range(0, utf8.Length).Select<int, Func<T?>>(split => () =>
        {
            var last = new Segment(utf8.AsMemory(split), split, null);
            var reader = new Utf8JsonReader(new ReadOnlySequence<byte>(new Segment(utf8.AsMemory(0, split), 0, last), 0, last, utf8.Length - split));
            return JsonSerializer.Deserialize<T>(ref reader);
        });
    }

    private sealed class Segment : ReadOnlySequenceSegment<byte>
    {
        public Segment(ReadOnlyMemory<byte> memory, int start, Segment? next) => (Memory, RunningIndex, Next) = (memory, start, next);
    }
}
