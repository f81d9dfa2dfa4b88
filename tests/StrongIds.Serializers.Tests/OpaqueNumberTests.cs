using Newtonsoft.Json;

namespace StrongIds.Serializers.Tests;

[StrongId(Kind.Sequence, Prefix = "hidden_", Opaque = true)]
public readonly partial struct HiddenNumberId;

public class OpaqueNumberTests
{
    static OpaqueNumberTests() => OpaqueIds.UseKeys([.. Enumerable.Range(1, 16).Select(number => (byte)number)]);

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
