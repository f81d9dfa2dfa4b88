using System.Net;
using System.Text.Json;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.TestHost;
using StrongIds.CompilerServices;

namespace StrongIds.AspNetCore.Tests;

/// <summary>No test of this project sets a key for opaque IDs, so these show that none is needed.</summary>
public sealed partial class PublicIdTests
{
    private const string Zeros = "00000000000000000000000000";

    [Theory]
    [InlineData(typeof(Receipt), "\"rcpt_" + Zeros + "\"", "^rcpt_[0-7][0-9a-hjkmnp-tv-z]{25}$", null)]
    [InlineData(typeof(Post), "\"post_" + Zeros + "\"", "^post_[0-7][0-9a-hjkmnp-tv-z]{25}$", null)]
    [InlineData(typeof(ReceiptLine), "\"rcpt_" + Zeros + "~7\"", "^rcpt_[0-7][0-9a-hjkmnp-tv-z]{25}~[A-Za-z0-9._-]*$", null)]
    [InlineData(typeof(Member), "\"MB-0000422\"", "^MB-[0-9]{6,10}[0-9]{1}$", null)]
    [InlineData(typeof(Bill), "\"B2026-000104\"", "^B[0-9]{4}-[0-9]{4}[0-9]{2}$", null)]
    [InlineData(typeof(Site), "\"2ed6657d-e927-568b-95e1-2665a8aea6a2\"", "^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$", "uuid")]
    [InlineData(typeof(Floor), "42", null, "uint8")]
    [InlineData(typeof(Wide), "42", null, "uint64")]
    [InlineData(typeof(Ledger), "42", null, null)]
    public void The_schema_has_an_example_that_is_valid(Type type, string example, string? pattern, string? format)
    {
        var schema = IdSchema.Find(type)!;

        Assert.Equal((example, pattern, format), (schema.CreateExample()!.ToJsonString(), schema.Pattern, schema.Format));
        Assert.Equal(example, JsonSerializer.Serialize(JsonSerializer.Deserialize(example, type)));
        Assert.Matches(pattern ?? "^42$", example.Trim('"'));
    }

    [Fact]
    public async Task Documents_are_served_and_routes_check_what_they_read()
    {
        await using var app = await TestApp.StartAsync(
            services => services.AddEndpointsApiExplorer().AddOpenApi(options => options.UseStrongIds()).AddSwaggerGen(options => options.UseStrongIds()),
            app =>
            {
                app.MapOpenApi();
                app.MapSwagger();
                app.MapGet("/receipts/{id}", (Receipt id) => new ReceiptLine(id, 1));
                app.MapGet("/members/{id}", (Member id, Floor floor) => $"{id.Value} {floor}");
            });
        using var client = app.GetTestClient();

        foreach (var path in new[] { "/openapi/v1.json", "/swagger/v1/swagger.json" })
        {
            Assert.Contains($"\"example\":\"rcpt_{Zeros}~7\"", JsonNode.Parse(await client.GetStringAsync(path))!.ToJsonString());
        }

        Assert.Equal("42 255", await client.GetStringAsync("/members/MB\u2013４２２?floor=255"));
        Assert.Equal(HttpStatusCode.BadRequest, (await client.GetAsync("/members/MB-242?floor=1")).StatusCode);
        Assert.Equal(HttpStatusCode.BadRequest, (await client.GetAsync("/members/MB-422?floor=256")).StatusCode);
    }

    [StrongId(Kind.Sequence, Prefix = "rcpt_", Opaque = true)]
    internal readonly partial struct Receipt;

    [StrongId(Kind.Snowflake, Prefix = "post_", Opaque = true)]
    internal readonly partial struct Post;

    [StrongId(Kind.Composite)]
    internal readonly partial record struct ReceiptLine(Receipt Receipt, int Number);

    [StrongId<int>(Kind.Sequence, Prefix = "MB-", Digits = 6, CheckDigit = CheckDigit.Luhn)]
    internal readonly partial struct Member;

    [StrongId(Kind.Gapless, Prefix = "B{yyyy}-", Digits = 4, CheckDigit = CheckDigit.Mod97)]
    internal readonly partial struct Bill;

    [StrongId(Kind.UuidV5, Namespace = "6ba7b810-9dad-11d1-80b4-00c04fd430c8")]
    internal readonly partial struct Site;

    [StrongId<byte>(Kind.Assigned)]
    internal readonly partial struct Floor;

    [StrongId<ulong>(Kind.Identity)]
    internal readonly partial struct Wide;

    [StrongId<decimal>(Kind.Assigned)]
    internal readonly partial struct Ledger;
}
