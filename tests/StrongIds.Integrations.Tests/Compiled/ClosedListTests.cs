namespace StrongIds.Integrations.Tests.Compiled;

/// <summary>Libraries that convert only a fixed list of types, and leave any other struct empty.</summary>
public sealed class ClosedListTests
{
    private const string MassTransit = "MassTransit/8.5.12 MassTransit.Abstractions/8.5.12";

    private const string Messages = """
        namespace Messages
        {
            public interface ILine { OrderId Id { get; } }
            public interface IPlaced
            {
                OrderId Id { get; } OrderId? Maybe { get; } OrderId[] Many { get; }
                string Text { get; } ILine Line { get; }
            }
        }
        """;

    private static readonly Task<UserProject> Domain = UserProject.Library("Domain", "", NoSetUpTests.Ids);

    [Theory]
    [InlineData("Id = \"OD5\"", true)]
    [InlineData("id = 5L", true)]
    [InlineData("Many = new[] { \"OD5\" }", true)]
    [InlineData("Line = new { Id = \"OD5\" }", true)]
    [InlineData("Text = new OrderId(5)", true)]
    [InlineData("Id = new OrderId(5)", false)]
    [InlineData("Maybe = System.Threading.Tasks.Task.FromResult(new OrderId(5))", false)]
    [InlineData("Many = new List<OrderId> { new(5) }", false)]
    public async Task MassTransit_is_warned_of_exactly_where_its_initializer_loses_an_id(string member, bool isLost)
    {
        var project = await UserProject.Program(MassTransit, $$"""
            var made = await MassTransit.Initializers.MessageInitializerCache<Messages.IPlaced>
                .Initialize(new { {{member}} });
            Output.Value = System.Text.Json.JsonSerializer.Serialize(made.Message);
            {{Messages}}
            """, await Domain);

        Assert.Equal(isLost, !(await project.RunAsync())!.Contains("OD5"));
        Assert.Equal(isLost ? 1 : 0, (await project.WarningsAsync()).Count);
    }

    [Theory]
    [InlineData("IPublishEndpoint", "Publish<IPlaced>")]
    [InlineData("ISendEndpoint", "Send<IPlaced>")]
    [InlineData("ConsumeContext", "RespondAsync<IPlaced>")]
    [InlineData("IRequestClient<IPlaced>", "GetResponse<Version>")]
    public async Task Each_way_to_send_with_MassTransit_is_checked(string sender, string method)
    {
        var project = await UserProject.Library("Sending", MassTransit, $$"""
            using MassTransit; using Messages;
            class Sender { object Run({{sender}} bus) => bus.{{method}}(new { Id = "OD5" }); }
            {{Messages}}
            """, await Domain);

        Assert.StartsWith("STRID026: MassTransit", Assert.Single(await project.WarningsAsync()));
    }

    [Theory]
    [InlineData("FromQuery", "public OrderId Id { get; set; }", true)]
    [InlineData("FromForm", "public List<OrderId?> Ids { get; set; }", true)]
    [InlineData("FromQuery", "public string Text { get; set; } public OrderId Id => OrderId.Parse(Text);", false)]
    [InlineData("FromBody", "public OrderId Id { get; set; }", false)]
    public async Task FastEndpoints_is_warned_of_for_an_id_within_an_object(string source, string members, bool isLost)
    {
        var project = await UserProject.Library("Api", "FastEndpoints.Attributes/9.0.0", $$"""
            class Request { [FastEndpoints.{{source}}] public Filter Filter { get; set; } }
            class Filter { {{members}} }
            """, await Domain);

        Assert.Equal(isLost ? 1 : 0, (await project.WarningsAsync()).Count);
    }
}
