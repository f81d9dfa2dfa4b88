using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using HotChocolate;
using HotChocolate.Execution;
using HotChocolate.Execution.Configuration;
using HotChocolate.Types;
using HotChocolate.Types.Relay;

namespace StrongIds.Web.Tests;

public sealed class HotChocolateTests
{
    [Fact]
    public Task Every_id_is_a_scalar_that_reads_and_writes_as_in_json() => Ids.CheckAllAsync<Scalars>();

    [Fact]
    public Task Every_id_is_a_global_id_that_holds_its_text() => Ids.CheckAllAsync<Nodes>();

    [Theory]
    [InlineData("""{ plain(id: "od0042", more: ["OD1"]) }""", """{"data":{"plain":["OD42",null,"OD1"]}}""")]
    [InlineData("{ hidden }", """{"data":{"hidden":"HID7"}}""")]
    [InlineData("{ nested other }", """{"data":{"nested":1,"other":2}}""")]
    [InlineData("""{ seat(id: "7") }""", """{"data":{"seat":7}}""")]
    [InlineData("{ seat }", """{"data":{"seat":3}}""")]
    [InlineData("{ order }", """{"data":{"order":"OD3"}}""")]
    public async Task An_id_is_a_plain_ID_has_a_default_and_may_be_internal_or_nested(string query, string response)
    {
        var executor = await ShopAsync();

        Assert.Equal(response, (await ExecuteAsync(executor, query)).ToJsonString());
    }

    [Theory]
    [InlineData("{ order(id: 42) }")]
    [InlineData("{ seat(id: 1.5) }")]
    [InlineData("{ seat(id: 2147483648) }")]
    [InlineData("{ order(id: { value: 42 }) }")]
    [InlineData("""{ plain(id: "CU42", more: []) }""")]
    [InlineData("{ plain(id: 42, more: []) }")]
    [InlineData("query($id: OrderId!) { order(id: $id) }", """{"id":42}""")]
    [InlineData("query($id: SeatId!) { seat(id: $id) }", """{"id":1.5}""")]
    [InlineData("{ mistyped }")]
    public async Task A_value_of_the_wrong_shape_is_an_error(string query, string variables = "{}") =>
        AssertRefused(await ExecuteAsync(await ShopAsync(), query, variables));

    [Fact]
    public async Task An_opaque_id_neither_shows_nor_takes_its_number()
    {
        var executor = await Server().AddQueryType<Query<SecretId>>().BuildRequestExecutorAsync();

        Assert.DoesNotContain($"{Ids.Secret.Value}", (await ExecuteAsync(executor, $$"""{ one(id: "{{Ids.Secret}}") }""")).ToJsonString());
        AssertRefused(await ExecuteAsync(executor, $"{{ one(id: {Ids.Secret.Value}) }}"));
        AssertRefused(await ExecuteAsync(executor, $$"""{ one(id: "{{Ids.Secret.Value}}") }"""), "is not a valid SecretId");
        AssertRefused(await ExecuteAsync(executor, "query($id: SecretId!) { one(id: $id) }", $$"""{"id":{{Ids.Secret.Value}}}"""));
    }

    [Fact]
    public async Task A_ToString_of_the_users_has_no_say()
    {
        var scalar = await Server().AddQueryType<Query<WordyId>>().BuildRequestExecutorAsync();
        var plain = await Server().AddQueryType<Query<WordyId>>().BindRuntimeType<WordyId, IdType>().BuildRequestExecutorAsync();
        var global = await NodesAsync<WordyId>();

        AssertData(new { one = 7 }, await ExecuteAsync(scalar, "{ one(id: 7) }"));
        AssertData(new { one = "7" }, await ExecuteAsync(plain, "{ one(id: 7) }"));
        AssertData(new { thing = new { id = Global(7) } }, await ExecuteAsync(global, $$"""{ thing(id: "{{Global(7)}}") { id } }"""));
    }

    [Fact]
    public async Task A_scalar_that_the_application_binds_is_kept()
    {
        var executor = await Server().AddQueryType<Query<OrderId>>().BindRuntimeType<OrderId, StringType>().BuildRequestExecutorAsync();

        Assert.DoesNotContain("scalar OrderId", executor.Schema.ToString());
        Assert.Equal("""{"data":{"one":"OD1"}}""", (await ExecuteAsync(executor, """{ one(id: "OD1") }""")).ToJsonString());
    }

    [Fact]
    public async Task With_no_set_up_an_id_is_misstated_as_an_object()
    {
        var executor = await new ServiceCollection().AddGraphQL().AddQueryType<Query<OrderId>>().BuildRequestExecutorAsync();

        Assert.Contains("type OrderId {", executor.Schema.ToString());
    }

    private static IRequestExecutorBuilder Server()
    {
        var services = new ServiceCollection();
        // begin-snippet: hot-chocolate-set-up
        var server = services.AddGraphQL().UseStrongIds();
        // end-snippet
        return server;
    }

    private static ValueTask<IRequestExecutor> ShopAsync() => Server()
        .AddQueryType<Shop>(query =>
        {
            query.Field("hidden").Resolve(_ => new(EveryId.Internal), EveryId.Internal.GetType());
            query.Field("mistyped").Resolve(_ => new(new CustomerId(1)), typeof(OrderId));
            query.Field(shop => shop.Order(default)).Argument("id", id => id.DefaultValue(new OrderId(3)));
            query.Field(shop => shop.Seat(default)).Argument("id", id => id.DefaultValue(new SeatId(3)));
        })
        .BuildRequestExecutorAsync();

    private static ValueTask<IRequestExecutor> NodesAsync<TId>()
        where TId : struct => Server()
        .AddGlobalObjectIdentification().AddDefaultNodeIdSerializer(maxIdLength: 2048).AddQueryType<NodeQuery<TId>>()
        .AddObjectType<Thing<TId>>(thing => thing.Name("Thing").ImplementsNode().IdField(node => node.Id).ResolveNode((_, key) => Task.FromResult<Thing<TId>?>(new(key, $"{key}"))))
        .BuildRequestExecutorAsync();

    private static string Global(object text) => Convert.ToBase64String(Encoding.UTF8.GetBytes($"Thing:{text}"));

    private static async Task<JsonNode> ExecuteAsync(IRequestExecutor executor, string query, string variables = "{}")
    {
        await using var result = await executor.ExecuteAsync(OperationRequestBuilder.New().SetDocument(query).SetVariableValues(variables).Build());
        return JsonNode.Parse(result.ToJson())!;
    }

    private static void AssertRefused(JsonNode response, string cause = "")
    {
        Assert.All(response["data"]?.AsObject() ?? [], field => Assert.Null(field.Value));
        Assert.Contains(cause, response["errors"]![0]!["message"]!.GetValue<string>());
    }

    private static void AssertData(object expected, JsonNode response) =>
        Assert.True(JsonNode.DeepEquals(JsonSerializer.SerializeToNode(new { data = expected }), response), response.ToJsonString());

#pragma warning disable CA1822 // Hot Chocolate makes fields of instance methods only.
    public sealed class Shop
    {
        public First.Id Nested => new(1);

        public Second.Id Other => new(2);

        [ID]
        public OrderId?[] Plain([ID] OrderId id, [ID] OrderId? none, [ID] List<OrderId> more) => [id, none, .. more];

        public OrderId Order(OrderId id) => id;

        public SeatId Seat(SeatId id) => id;
    }

    public sealed record Holder<TId>(TId Id, TId? Optional, List<TId> List)
        where TId : struct;

    public sealed class Query<TId>
        where TId : struct
    {
        public TId One(TId id) => id;

        public Holder<TId> Whole(Holder<TId> holder) => holder;

        public Dictionary<TId, int> Keyed(TId id) => new() { [id] = 1 };
    }

    public sealed record Thing<TId>(TId Id, string Text);

    public sealed class NodeQuery<TId>
        where TId : struct
    {
        public Thing<TId> Thing([ID("Thing")] TId id) => new(id, $"{id}");

        public string Texts([ID("Thing")] TId? optional, [ID("Thing")] TId[] list) => $"{optional}|{string.Join(',', list)}";
    }
#pragma warning restore CA1822

    private sealed class Scalars : IIdCheck
    {
        public static async Task RunAsync<TId>(TId id, string wrong)
            where TId : struct, IStrongId<TId>
        {
            var executor = await Server().AddQueryType<Query<TId>>().BuildRequestExecutorAsync();
            var (name, json) = (typeof(TId).Name, JsonSerializer.Serialize(id));
            var literal = json.StartsWith('"') ? new HotChocolate.Language.StringValueNode($"{id}").ToString() : json;

            Assert.Contains($"type HolderOf{name} {{\n  id: {name}!\n  optional: {name}\n  list: [{name}!]!\n}}", executor.Schema.ToString().ReplaceLineEndings("\n"));
            AssertData(new { one = id, keyed = new[] { new { key = id } } }, await ExecuteAsync(executor, $"{{ one(id: {literal}) keyed(id: {literal}) {{ key }} }}"));
            foreach (var optional in new TId?[] { id, null })
            {
                var holder = new { id, optional, list = new[] { id, id } };
                var response = await ExecuteAsync(executor, $"query($holder: HolderOf{name}Input!) {{ whole(holder: $holder) {{ id optional list }} }}", JsonSerializer.Serialize(new { holder }));
                AssertData(new { whole = holder }, response);
            }

            AssertRefused(await ExecuteAsync(executor, $$"""{ one(id: "{{wrong}}") }"""), $"is not a valid {name}");
            AssertRefused(await ExecuteAsync(executor, $"query($id: {name}!) {{ one(id: $id) }}", $$"""{"id":"{{wrong}}"}"""), $"is not a valid {name}");
        }
    }

    private sealed class Nodes : IIdCheck
    {
        public static async Task RunAsync<TId>(TId id, string wrong)
            where TId : struct, IStrongId<TId>
        {
            var executor = await NodesAsync<TId>();
            var (global, thing) = (Global(id), new { id = Global(id), text = $"{id}" });

            var response = await ExecuteAsync(
                executor,
                $$"""{ thing(id: "{{global}}") { id text } node(id: "{{global}}") { id ... on Thing { text } } texts(optional: "{{global}}", list: ["{{global}}"]) }""");

            AssertData(new { thing, node = thing, texts = $"{id}|{id}" }, response);
            AssertRefused(await ExecuteAsync(executor, $$"""{ thing(id: "{{Global(wrong)}}") { text } }"""));
            AssertRefused(await ExecuteAsync(executor, $$"""{ node(id: "{{Global(wrong)}}") { id } }"""));
        }
    }
}

public static partial class First
{
    [StrongId(Kind.Identity)]
    public readonly partial struct Id;
}

public static partial class Second
{
    [StrongId(Kind.Identity)]
    public readonly partial struct Id;
}
