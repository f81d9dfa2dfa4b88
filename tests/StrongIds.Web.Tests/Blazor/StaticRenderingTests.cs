using System.Net;
using AngleSharp.Dom;
using AngleSharp.Html.Parser;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.TestHost;

namespace StrongIds.Web.Tests.Blazor;

/// <summary>Pages and posted forms, through the real endpoints.</summary>
public sealed class StaticRenderingTests
{
    [Fact]
    public async Task Every_id_arrives_from_the_route_and_the_query_and_a_wrong_one_is_not_found()
    {
        await using var app = await StartAsync();
        var client = app.GetTestClient();

        await Assert.AllAsync(Ids.Samples, async sample =>
        {
            var (page, id, text) = ($"/{sample.Type.Name}", sample.Id, Uri.EscapeDataString(sample.Text));

            Assert.Equal($"{id}|||", await TextAsync(client, $"{page}/{text}?filter="));
            Assert.Equal($"{id}|{id}|{id}|{id},{id}", await TextAsync(client, $"{page}/{text}/{text}?FILTER={text}&item={text}&item={text}"));
            foreach (var wrong in new[] { sample.Wrong, $"{text}/{sample.Wrong}", $"{text}?filter={sample.Wrong}", $"{text}?item={text}&item={sample.Wrong}" })
            {
                Assert.Equal("No such page", await TextAsync(client, $"{page}/{wrong}", HttpStatusCode.NotFound));
            }
        });
    }

    [Theory]
    [InlineData("/OrderId/od0042", "OD42|||")]
    [InlineData("/BinId/SH-a%2Fb?filter=SH-a+b%2Bc", "SH-a/b||SH-a b+c|")]
    [InlineData("/users/0194565f-dd1d-7cc7-b4df-8271306d23c0", "0194565f-dd1d-7cc7-b4df-8271306d23c0|||")]
    public async Task An_address_is_read_as_people_type_it_with_escapes_and_constraints(string address, string shown)
    {
        await using var app = await StartAsync();

        Assert.Equal(shown, await TextAsync(app.GetTestClient(), address));
    }

    [Theory]
    [InlineData("/SecretId/987654321")]
    [InlineData("/SecretId/sec_987654321")]
    [InlineData("/AccountId/AC421")]
    public async Task An_opaque_ids_number_and_a_wrong_check_digit_are_not_found(string address)
    {
        await using var app = await StartAsync();

        Assert.Equal("No such page", await TextAsync(app.GetTestClient(), address, HttpStatusCode.NotFound));
    }

    [Fact]
    public async Task Every_id_is_posted_may_be_blank_and_is_refused_when_wrong()
    {
        await using var app = await StartAsync();

        await Assert.AllAsync(Ids.Samples, async sample =>
        {
            var (id, wrong) = (sample.Text, sample.Wrong);
            Task<IDocument> Post(params (string, string)[] fields) => PostAsync(app, sample.Type, fields);

            var full = await Post(("Typed", id), ("MaybeTyped", id), ("Chosen", id), ("MaybeChosen", id), ("Several", id));
            Assert.Equal($"{id}|{id}|{id}|{id}|{id}|", full.QuerySelector("output")!.TextContent);

            var sparse = await Post(("Typed", id), ("MaybeTyped", ""), ("Chosen", id), ("MaybeChosen", ""));
            Assert.Equal($"{id}||{id}|||", sparse.QuerySelector("output")!.TextContent);

            // A field's name has a limit, and no escape for a bracket.
            if (id.Length < 300 && !id.Contains(']'))
            {
                var keyed = await Post(("Typed", id), ("Chosen", id), ($"Lines[{id}].Part", ""), ($"Lines[{id}].Note", "n"));
                Assert.Equal($"{id}||{id}|||{id}=:n", keyed.QuerySelector("output")!.TextContent);
            }

            Assert.Equal(["The Chosen field is required.", "The Typed field is required."], Messages(await Post(("Typed", ""), ("Chosen", ""))));

            var refused = await Post(("Typed", id), ("Chosen", id), ("MaybeTyped", wrong));
            Assert.Equal([$"The value '{wrong}' is not valid for 'MaybeTyped'."], Messages(refused));
            Assert.Equal(wrong, refused.QuerySelector("#MaybeTyped")!.GetAttribute("value"));
        });
    }

    [Fact]
    public async Task A_blank_field_that_is_no_id_is_still_refused()
    {
        await using var app = await StartAsync();

        Assert.Equal(["The value '' is not valid for 'Count'."], Messages(await PostAsync(app, typeof(OrderId), ("Typed", "OD1"), ("Chosen", "OD1"), ("Count", ""))));
    }

    [Fact]
    public async Task A_query_id_that_is_no_parameter_is_an_error_that_names_it()
    {
        await using var app = await StartAsync();

        var error = await Assert.ThrowsAsync<InvalidOperationException>(() => app.GetTestClient().GetAsync("/forgetful"));
        Assert.StartsWith("ForgetfulPage.Id has [SupplyIdFromQuery], so it must also have [Parameter]", error.Message);
    }

    [Fact]
    public async Task A_call_that_comes_too_early_is_an_error_that_says_so()
    {
        await using var app = await StartAsync(services => services.AddBlazorStrongIds().AddRazorComponents());

        var error = await Assert.ThrowsAsync<InvalidOperationException>(() => app.GetTestClient().GetAsync("/OrderId/OD1"));
        Assert.EndsWith("Call it after AddRazorComponents().", error.Message);
    }

    [Fact]
    public async Task A_second_call_changes_nothing()
    {
        await using var app = await StartAsync(services => services.AddRazorComponents().Services.AddBlazorStrongIds().AddBlazorStrongIds());

        Assert.Equal("OD1|||", await TextAsync(app.GetTestClient(), "/OrderId/OD1"));
    }

    [Fact]
    public async Task An_activator_that_is_a_singleton_serves_each_request_with_its_own_address()
    {
        await using var app = await StartAsync(services => services.AddRazorComponents().Services
            .AddSingleton<IComponentActivator, PlainActivator>()
            .AddBlazorStrongIds());

        Assert.Equal("OD1||OD2|", await TextAsync(app.GetTestClient(), "/OrderId/OD1?filter=OD2"));
        Assert.Equal("OD3||OD4|", await TextAsync(app.GetTestClient(), "/OrderId/OD3?filter=OD4"));
    }

    [Fact]
    public async Task With_no_set_up_a_route_id_is_an_error_and_a_posted_id_is_right()
    {
        await using var app = await StartAsync(services => services.AddRazorComponents());

        await Assert.ThrowsAsync<InvalidOperationException>(() => app.GetTestClient().GetAsync("/BinId/SH-a1"));
        Assert.Equal("SH-a1||SH-b2|||", (await PostAsync(app, typeof(BinId), ("Typed", "SH-a1"), ("Chosen", "SH-b2"))).QuerySelector("output")!.TextContent);
    }

    private static Task<WebApplication> StartAsync(Action<IServiceCollection>? setUp = null) => TestApp.StartAsync(
        services =>
        {
            (setUp ?? (_ => services.AddRazorComponents().Services.AddBlazorStrongIds()))(services);
            services.AddSingleton<Microsoft.AspNetCore.DataProtection.IDataProtectionProvider, Microsoft.AspNetCore.DataProtection.EphemeralDataProtectionProvider>();
        },
        app => app.MapRazorComponents<Routes>().AddAdditionalAssemblies(Routes.IdPages).DisableAntiforgery());

    private static async Task<string> TextAsync(HttpClient client, string address, HttpStatusCode status = HttpStatusCode.OK)
    {
        var response = await client.GetAsync(address);
        Assert.Equal(status, response.StatusCode);
        return new HtmlParser().ParseDocument(await response.Content.ReadAsStringAsync()).Body!.TextContent;
    }

    private static async Task<IDocument> PostAsync(WebApplication app, Type id, params (string Name, string Text)[] fields)
    {
        var form = fields.Select(field => KeyValuePair.Create($"Form.{field.Name}", field.Text)).Append(new("_handler", "form"));
        var response = await app.GetTestClient().PostAsync($"/forms/{id.Name}", new FormUrlEncodedContent(form));
        return new HtmlParser().ParseDocument(await response.EnsureSuccessStatusCode().Content.ReadAsStringAsync());
    }

    private static IEnumerable<string> Messages(IDocument page) => page.QuerySelectorAll(".validation-message").Select(message => message.TextContent).Order();

    private sealed class PlainActivator : IComponentActivator
    {
        public IComponent CreateInstance(Type componentType) =>
            (IComponent)Activator.CreateInstance(componentType)!;
    }
}
