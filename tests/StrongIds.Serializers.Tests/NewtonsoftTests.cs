using Newtonsoft.Json;
using Newtonsoft.Json.Linq;
using Newtonsoft.Json.Serialization;

namespace StrongIds.Serializers.Tests;

public sealed class NewtonsoftTests
{
    private static readonly JsonSerializerSettings Settings = new JsonSerializerSettings().UseStrongIds();

    [Fact]
    public void One_call_is_all_the_set_up()
    {
        var settings = new JsonSerializerSettings().UseStrongIds();
        var json = JsonConvert.SerializeObject(new OrderId(42), settings);   // "OD42"

        Assert.Equal("\"OD42\"", json);
    }

    [Fact]
    public void Every_id_has_the_json_of_System_Text_Json_and_comes_back() => Assert.All([.. EveryId.Values, new LocalId(3), Sku.Empty], id =>
    {
        var theirs = System.Text.Json.JsonSerializer.Serialize(id);

        Assert.Equal(JToken.Parse(theirs).ToString(), JToken.Parse(JsonConvert.SerializeObject(id, Settings)).ToString());
        Assert.Equal(JToken.Parse(theirs).Type, JToken.Parse(JsonConvert.SerializeObject(id, Settings)).Type);
        Assert.Equal(id, JsonConvert.DeserializeObject(theirs, id.GetType(), Settings));
    });

    [Fact]
    public void Nullables_lists_and_keys_come_back()
    {
        const string Json = """{"Absent":null,"Present":7,"List":["OD1","OD2"],"Keyed":{"OD3":4},"ByNumber":{"5":"OD6"}}""";

        var read = JsonConvert.DeserializeObject<Holder>(Json, Settings)!;

        Assert.Null(read.Absent);
        Assert.Equal(new RowId(7), read.Present);
        Assert.Equal(new RowId(4), read.Keyed[new OrderId(3)]);
        Assert.Equal(Json, JsonConvert.SerializeObject(read, Settings));
    }

    [Fact]
    public void A_naming_strategy_changes_string_keys_but_never_an_id()
    {
        var settings = new JsonSerializerSettings().UseStrongIds();
        settings.ContractResolver = new CamelCasePropertyNamesContractResolver();
        var value = new { Ids = new Dictionary<Sku, int> { [new("ABC")] = 1 }, Words = new Dictionary<string, int> { ["ABC"] = 1 } };

        Assert.Equal("""{"ids":{"ABC":1},"words":{"abc":1}}""", JsonConvert.SerializeObject(value, settings));
    }

    [Theory]
    [InlineData("2026-01-02T03:04:05.500+02:00")]
    [InlineData("/Date(1767323045000)/")]
    public void A_string_id_that_looks_like_a_date_is_never_misread(string text)
    {
        var json = $"[\"{text}\"]";
        var unsniffed = new JsonSerializerSettings { DateParseHandling = DateParseHandling.None }.UseStrongIds();

        var error = Assert.Throws<JsonSerializationException>(() => JsonConvert.DeserializeObject<Sku[]>(json, Settings));

        Assert.Contains("Set DateParseHandling to None", error.Message);
        Assert.Equal(text, JsonConvert.DeserializeObject<Sku[]>(json, unsniffed)![0].Value);
        Assert.Equal([new Sku(text)], JsonConvert.DeserializeObject<Dictionary<Sku, int>>($"{{\"{text}\":1}}", Settings)!.Keys);
    }

    [Fact]
    public void Typed_text_and_numeric_strings_are_read_and_hooks_run()
    {
        Assert.Equal(new OrderId(42), JsonConvert.DeserializeObject<OrderId>("\" od042\"", Settings));
        Assert.Equal(new RowId(42), JsonConvert.DeserializeObject<RowId>("\"42\"", Settings));
        Assert.Equal(new RowId(42), JsonConvert.DeserializeObject<RowId>("42.0", Settings));
        Assert.Equal("NL", JsonConvert.DeserializeObject<CountryCode>("\"nl\"", Settings).Value);
        Assert.Equal(new RowId(42), new JValue(42).ToObject<RowId>(JsonSerializer.Create(Settings)));
    }

    [Theory]
    [InlineData(typeof(OrderId[]), "\"CU42\"", "not a valid OrderId: expected the prefix OD")]
    [InlineData(typeof(OrderId[]), "42", "OrderId is read from a string, but found a number")]
    [InlineData(typeof(OrderId[]), "\"\"", "it is empty")]
    [InlineData(typeof(OrderId?[]), "\"\"", "it is empty")]
    [InlineData(typeof(OrderId[]), "null", "Declare the member as OrderId?")]
    [InlineData(typeof(OrderId[]), "{}", "StartObject")]
    [InlineData(typeof(RowId[]), "1.5", "not whole")]
    [InlineData(typeof(RowId[]), "9007199254740993.0", "too large to be exact")]
    [InlineData(typeof(OrderId[]), "42.0", "OrderId is read from a string, but found a number")]
    [InlineData(typeof(RowId[]), "true", "Boolean")]
    [InlineData(typeof(RowId[]), "9223372036854775808", "out of range")]
    [InlineData(typeof(ShelfId[]), "32768", "out of range")]
    [InlineData(typeof(EvenId[]), "3", "it must be even")]
    public void Bad_input_is_a_JsonSerializationException_with_its_cause_and_path(Type type, string item, string cause)
    {
        var error = Assert.Throws<JsonSerializationException>(() => JsonConvert.DeserializeObject($"[{item}]", type, Settings));

        Assert.Contains(cause, error.Message);
        Assert.Equal("[0]", error.Path);
    }

    [Fact]
    public void A_bad_key_is_a_JsonSerializationException_that_names_the_key_and_the_type()
    {
        var error = Assert.Throws<JsonSerializationException>(() => JsonConvert.DeserializeObject<Dictionary<OrderId, int>>("""{"CU1":1}""", Settings));

        Assert.Matches("'CU1'.*OrderId", error.Message);
    }

    // When the TypeConverter refuses some text, Newtonsoft.Json tries the cast, which would take the text for a value.
    [Fact]
    public void Text_with_the_wrong_prefix_never_becomes_the_value_of_a_string_id()
    {
        var asKey = Assert.Throws<JsonSerializationException>(() => JsonConvert.DeserializeObject<Dictionary<ShelfCode, int>>("""{"SH-a":1,"CU-1":2}""", Settings));
#pragma warning disable STRID025
        var withNoSetUp = Assert.Throws<JsonSerializationException>(() => JsonConvert.DeserializeObject<ShelfCode>("\"CU-1\""));
#pragma warning restore STRID025

        Assert.All([asKey, withNoSetUp], error => Assert.Contains("expected the prefix SH-", error.GetBaseException().Message));
        Assert.Equal("SH-CU-1", ((ShelfCode)"CU-1").ToString());
    }

    private sealed record Holder(OrderId? Absent, RowId? Present, List<OrderId> List, Dictionary<OrderId, RowId> Keyed, Dictionary<RowId, OrderId> ByNumber);
}
