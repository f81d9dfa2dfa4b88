using Newtonsoft.Json;

namespace StrongIds.Serializers.Tests;

[StrongId(Kind.Sequence, Prefix = "hidden_", Opaque = true)]
public readonly partial struct HiddenNumberId;

[StrongId(Kind.Sequence, CheckDigit = CheckDigit.Damm)]
public readonly partial struct CheckedNumberId;

public class OpaqueNumberTests
{
    static OpaqueNumberTests() => OpaqueIds.UseKeys([.. Enumerable.Range(1, 16).Select(number => (byte)number)]);

#pragma warning disable STRID025
    [Fact]
    public void Newtonsoft_does_not_take_the_digits_of_a_checked_id_for_its_number() =>
        Assert.Throws<JsonSerializationException>(() => JsonConvert.DeserializeObject<CheckedNumberId>("5724"));
#pragma warning restore STRID025

    // Without its set-up, Newtonsoft.Json tries the TypeConverter and then any cast.
    [Theory]
    [InlineData("42")]
    [InlineData("42.0")]
    [InlineData("\"42\"")]
    [InlineData("{\"Value\":42}")]
    public void Newtonsoft_never_reads_an_opaque_id_from_its_number(string json)
    {
#pragma warning disable STRID025
        Assert.Throws<JsonSerializationException>(() => JsonConvert.DeserializeObject<HiddenNumberId>(json));
        Assert.Throws<JsonSerializationException>(() => JsonConvert.DeserializeObject<HiddenNumberId?>(json));
#pragma warning restore STRID025
        Assert.Throws<JsonSerializationException>(() => JsonConvert.DeserializeObject<HiddenNumberId>(json, new JsonSerializerSettings().UseStrongIds()));
    }
}
