namespace StrongIds.Integrations.Tests.Compiled;

public sealed class RefitTests
{
    private const string Refit = "Refit/17.0.0";

    private static readonly Task<UserProject> Domain = UserProject.Library("Domain", "", NoSetUpTests.Ids);

    [Theory]
    [InlineData("""[Delete("/c")] Task Send(OrderId id);""", "new(5)", "/c?id=OD5")]
    [InlineData("""[Post("/c")] Task Send(OrderId? id);""", "new OrderId(5)", "/c?id=OD5")]
    [InlineData("""[Get("/c")] Task Send([Query(CollectionFormat.Multi)] OrderId[] id);""", "[new(5)]", "/c?id=OD5")]
    [InlineData("""[Get("/c")] Task Send(Filter filter);""", "new(new(5))", "/c?Id=OD5")]
    public async Task An_id_of_the_same_project_reaches_the_query_after_the_fix(string method, string id, string sent)
    {
        var project = await UserProject.Program(Refit, Client(method, id) + NoSetUpTests.Ids);

        Assert.StartsWith("STRID028: The generator of Refit", Assert.Single(await project.WarningsAsync()));
        Assert.NotNull(await Record.ExceptionAsync(async () => Assert.Equal(sent, await project.RunAsync())));
        Assert.Equal(sent, await (await project.FixedAsync()).RunAsync());
    }

    [Theory]
    [InlineData("""[Delete("/c/{id}")] Task Send(OrderId id);""", "/c/OD5")]
    [InlineData("""[Get("/c/{key}")] Task Send([AliasAs("key")] OrderId id);""", "/c/OD5")]
    [InlineData("""[Get("/c")] Task Send([Header("Order")] OrderId id);""", "/c")]
    public async Task An_id_outside_the_query_needs_nothing(string method, string sent)
    {
        var project = await UserProject.Program(Refit, Client(method, "new(5)") + NoSetUpTests.Ids);

        Assert.Empty(await project.WarningsAsync());
        Assert.Equal(sent, await project.RunAsync());
    }

    [Fact]
    public async Task An_id_of_another_project_needs_nothing()
    {
        var source = Client("""[Delete("/c")] Task Send(OrderId id);""", "new(5)");
        var project = await UserProject.Program(Refit, source, await Domain);

        Assert.Empty(await project.WarningsAsync());
        Assert.Equal("/c?id=OD5", await project.RunAsync());
    }

    private static string Client(string method, string argument) => $$"""
        using System.Net.Http; using System.Threading; using System.Threading.Tasks; using Refit;
        var http = new HttpClient(new Recorder()) { BaseAddress = new("http://localhost") };
        await RestService.ForGenerated<IApi>(http).Send({{argument}});
        public interface IApi { {{method}} }
        public record Filter(OrderId Id);
        class Recorder : HttpMessageHandler
        {
            protected override Task<HttpResponseMessage> SendAsync(HttpRequestMessage request, CancellationToken _)
            {
                Output.Value = request.RequestUri!.PathAndQuery;
                return Task.FromResult(new HttpResponseMessage());
            }
        }

        """;
}
