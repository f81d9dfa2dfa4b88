using System.Net;
using System.Net.Http.Json;
using Microsoft.AspNetCore.TestHost;
using Newtonsoft.Json;

namespace StrongIds.AspNetCore.Tests;

public sealed class BindingTests(Shop shop) : IClassFixture<Shop>
{
    private static readonly string[] Styles = ["minimal", "mvc"];

    public static TheoryData<string, string> Sources => Pair(["route", "query", "optional", "array", "header", "grouped", "form", "model", "body"]);

    [Theory]
    [MemberData(nameof(Sources))]
    public async Task An_id_binds_as_people_type_it(string style, string source)
    {
        foreach (var text in new[] { "OD42", "od0042" })
        {
            using var response = await Send(style, source, text);

            Assert.Equal((HttpStatusCode.OK, "OD42"), (response.StatusCode, await response.Content.ReadAsStringAsync()));
        }
    }

    [Theory]
    [MemberData(nameof(Sources))]
    public async Task A_malformed_or_foreign_id_is_a_400(string style, string source)
    {
        foreach (var text in new[] { "CU42", "42", "OD", "OD-1", "OD4.2", "OD9223372036854775808", "OD" + new string('1', 2000) })
        {
            using var response = await Send(style, source, text);

            Assert.Equal((text, HttpStatusCode.BadRequest), (text, response.StatusCode));
        }
    }

    [Theory]
    [InlineData("minimal")]
    [InlineData("mvc")]
    public async Task Arrays_and_absent_ids_bind(string style)
    {
        using var oneBad = await shop.Client.GetAsync($"/{style}/array?id=OD1&id=CU2");

        Assert.Equal("OD1 OD2", await shop.Client.GetStringAsync($"/{style}/array?id=OD1&id=od2"));
        Assert.Equal("", await shop.Client.GetStringAsync($"/{style}/optional"));
        Assert.Equal(HttpStatusCode.BadRequest, oneBad.StatusCode);
    }

    [Theory]
    [InlineData("minimal")]
    [InlineData("mvc")]
    public async Task Null_or_another_json_type_in_a_body_is_a_400(string style)
    {
        foreach (var id in new object?[] { null, 42, true, new { value = 42 } })
        {
            using var response = await shop.Client.PostAsJsonAsync($"/{style}/body", new { id });

            Assert.Equal(HttpStatusCode.BadRequest, response.StatusCode);
        }
    }

    [Theory]
    [InlineData("minimal")]
    [InlineData("mvc")]
    public async Task A_generated_link_holds_the_canonical_text(string style) =>
        Assert.Equal($"/{style}/route/OD42?also=1&also=-2", await shop.Client.GetStringAsync($"/{style}/link"));

    [Theory]
    [InlineData("minimal")]
    [InlineData("mvc")]
    public async Task A_composite_survives_a_link_whatever_its_parts_hold(string style)
    {
        var path = $"/{style}/shift/{EveryId.Shift}";
        using var tooFewParts = await shop.Client.GetAsync($"/{style}/shift/OD1~2");

        Assert.Equal(new Echo(EveryId.Shift, path), await shop.Client.GetFromJsonAsync<Echo>(path));
        Assert.Equal(HttpStatusCode.BadRequest, tooFewParts.StatusCode);
    }

    [Fact]
    public async Task Mvc_with_Newtonsoft_Json_writes_numbers_and_names_the_cause_of_a_400()
    {
        await using var app = await TestApp.StartAsync(
            services => services.AddControllers().AddNewtonsoftJson(options => options.SerializerSettings.UseStrongIds()), app => app.MapControllers());
        using var client = app.GetTestClient();

        using var good = await client.PostAsJsonAsync("/mvc/body", new { id = "od42" });
        using var bad = await client.PostAsJsonAsync("/mvc/body", new { id = "CU42" });

        Assert.Equal("42", await client.GetStringAsync("/mvc/number/42"));
        Assert.Equal("OD42", await good.Content.ReadAsStringAsync());
        Assert.Equal(HttpStatusCode.BadRequest, bad.StatusCode);
        Assert.Contains("expected the prefix OD", await bad.Content.ReadAsStringAsync());
    }

    private static TheoryData<string, string> Pair(string[] sources)
    {
        var data = new TheoryData<string, string>();
        Array.ForEach(Styles, style => Array.ForEach(sources, source => data.Add(style, source)));
        return data;
    }

    private Task<HttpResponseMessage> Send(string style, string source, string text)
    {
        var path = $"/{style}/{source}";
        return source switch
        {
            "route" => shop.Client.GetAsync($"{path}/{text}"),
            "header" => shop.Client.SendAsync(new(HttpMethod.Get, path) { Headers = { { "id", text } } }),
            "form" or "model" => shop.Client.PostAsync(path, new FormUrlEncodedContent([new("id", text)])),
            "body" => shop.Client.PostAsJsonAsync(path, new { id = text }),
            _ => shop.Client.GetAsync($"{path}?id={text}"),
        };
    }
}
