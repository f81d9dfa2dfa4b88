using Bunit;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Forms;
using StrongIds.Blazor;

namespace StrongIds.Web.Tests.Blazor;

/// <summary>The real router and inputs, with events raised in process.</summary>
public sealed class InteractiveRenderingTests
{
    [Fact]
    public void Every_id_follows_the_address_as_it_changes() => Assert.All(Ids.Samples, sample =>
    {
        using var blazor = Start();
        var navigation = blazor.Services.GetRequiredService<NavigationManager>();
        var routes = blazor.Render<Routes>();
        var (page, id, text) = ($"/{sample.Type.Name}", sample.Id, Uri.EscapeDataString(sample.Text));
        string Show(string address)
        {
            navigation.NavigateTo(address);
            return string.Concat(routes.Nodes.Select(node => node.TextContent));
        }

        Assert.Equal($"{id}|{id}|{id}|{id}", Show($"{page}/{text}/{text}?filter={text}&item={text}#top"));
        Assert.Equal($"{id}|{id}||", Show($"{page}/{text}/{text}"));
        Assert.Equal("No such page", Show($"{page}/{sample.Wrong}"));
        Assert.Equal($"{id}|||", Show($"{page}/{text}"));
        Assert.Equal("No such page", Show($"{page}/{text}?filter={sample.Wrong}"));
    });

    [Fact]
    public Task Every_id_is_typed_chosen_cleared_and_refused() => Ids.CheckAllAsync<Editing>();

    [Fact]
    public void Typed_text_is_shown_again_in_canonical_form()
    {
        using var blazor = Start();
        var page = blazor.Render<FormPage<OrderId>>();

        page.Find("#Typed").Change("od0042");

        Assert.Equal("OD42", page.Find("#Typed").GetAttribute("value"));
    }

    [Fact]
    public void A_ToString_of_the_users_has_no_say_in_a_text_input()
    {
        using var blazor = Start();
        var page = blazor.Render<FormPage<WordyId>>();

        page.Find("#Typed").Change("7");

        Assert.Equal("7", page.Find("#Typed").GetAttribute("value"));
    }

    [Fact]
    public void The_message_can_hold_the_fields_name_and_the_ids_own_refusal()
    {
        using var blazor = Start();
        var form = new IdForm<OrderId>();
        var context = new EditContext(form);
        var input = blazor.Render<InputId<OrderId>>(parameters => parameters
            .AddCascadingValue(context)
            .Add(input => input.ValueExpression, () => form.Typed)
            .Add(input => input.DisplayName, "Order")
            .Add(input => input.ParsingErrorMessage, "{0}: {1}"));

        input.Find("input").Change("CU{0}");

        Assert.Equal(["""Order: "CU{0}" is not a valid OrderId: expected the prefix OD."""], context.GetValidationMessages());
    }

    [Fact]
    public void An_input_for_what_is_no_id_is_an_error() =>
        Assert.Contains("System.Int64", Assert.Throws<InvalidOperationException>(() => new InputId<long>()).Message);

    [Fact]
    public void The_applications_own_activator_still_makes_the_other_components()
    {
        using var services = new ServiceCollection().AddSingleton<IComponentActivator, OwnActivator>().AddBlazorStrongIds().BuildServiceProvider();

        Assert.IsType<MissingPage>(services.GetRequiredService<IComponentActivator>().CreateInstance(typeof(InputSelect<int>)));
    }

    [Fact]
    public void With_no_set_up_an_id_is_typed_and_chosen_and_a_blank_choice_is_an_error()
    {
        using var blazor = new BunitContext();
        var page = blazor.Render<FormPage<BinId>>();

        page.Find("#Typed").Change("SH-a1");
        page.Find("#Chosen").Change("SH-b2");
        Assert.Equal((new BinId("a1"), new BinId("b2")), (page.Instance.Form.Typed, page.Instance.Form.Chosen));

        Assert.Throws<FormatException>(() => page.Find("#Chosen").Change(""));
    }

    private static BunitContext Start()
    {
        var blazor = new BunitContext();
        blazor.Services.AddBlazorStrongIds();
        return blazor;
    }

    private sealed class OwnActivator : IComponentActivator
    {
        public IComponent CreateInstance(Type componentType) => new MissingPage();
    }

    private sealed class Editing : IIdCheck
    {
        public static Task RunAsync<TId>(TId id, string wrong)
            where TId : struct, IStrongId<TId>
        {
            using var blazor = Start();
            var page = blazor.Render<FormPage<TId>>();
            var form = page.Instance.Form;
            string[] fields = ["#Typed", "#MaybeTyped", "#Chosen", "#MaybeChosen"];
            IEnumerable<string> Enter(string text)
            {
                Array.ForEach(fields, field => page.Find(field).Change(text));
                Assert.All(fields, field => Assert.Equal(text, page.Find(field).GetAttribute("value")));
                page.Find("form").Submit();
                return page.FindAll(".validation-message").Select(message => message.TextContent).Order();
            }

            Assert.All(fields, field => Assert.Equal("", page.Find(field).GetAttribute("value")));

            page.Find("#Several").Change(new[] { $"{id}" });
            Assert.Empty(Enter($"{id}"));
            Assert.Equal($"{id}|{id}|{id}|{id}|{id}|", page.Find("output").TextContent);

            Assert.Equal(
                ["The Chosen field is not valid.", "The MaybeChosen field is not valid.", "The MaybeTyped field is not a valid ID.", "The Typed field is not a valid ID."],
                Enter(wrong));

            Assert.Equal(["The Chosen field is required.", "The Typed field is required."], Enter(""));
            Assert.Equal([TId.Empty, null, TId.Empty, null], new[] { form.Typed, form.MaybeTyped, form.Chosen, form.MaybeChosen });
            return Task.CompletedTask;
        }
    }
}
