using Microsoft.CodeAnalysis;

namespace StrongIds.Generator.Tests;

public class UsageAnalyzerTests
{
    private static readonly MetadataReference Domain = Build.Of(
        """
        [StrongId(Kind.Sequence, Prefix = "OD")] public partial struct OrderId;
        [StrongId<int>(Kind.Identity)] public partial record struct CustomerId;
        [StrongId(Kind.UuidV7)] public partial struct UserId;
        [StrongId(Kind.Snowflake, Sql = "select 1")] public partial struct FlakeId;
        """,
        "Domain").ToReference();

    [Theory]
    [InlineData("STRID014", "new OrderId(customer.Value)")]
    [InlineData("STRID014", "OrderId.From(customer.Value)")]
    [InlineData("STRID014", "OrderId.TryFrom(id: out _, value: customer.Value)")]
    [InlineData("STRID014", "(OrderId)customer.Value")]
    [InlineData("STRID014", "(OrderId)(int)customer")]
    [InlineData("STRID014", "new CustomerId((int)maybe!.Value.Value)")]
    [InlineData("STRID015", "order.Equals(customer)")]
    [InlineData("STRID015", "customer.Equals(42)")]
    [InlineData("STRID015", "42L.Equals(order)")]
    [InlineData("STRID015", "\"OD1\".Equals(order)")]
    [InlineData("STRID015", "Equals(order, customer)")]
    [InlineData("STRID015", "maybe.Equals(customer)")]
    [InlineData("STRID016", "new UserId()")]
    public async Task A_mix_up_is_reported(string rule, string expression) => Assert.Equal([$"{rule} {expression}"], (await Analyze(expression)).Marks());

    [Theory]
    [InlineData("new OrderId(order.Value), OrderId.From(maybe!.Value.Value), new OrderId(number!.Value), new OrderId(customer.Value + 1000)")]
    [InlineData("order.Equals(order), order.Equals(maybe), maybe.Equals(order), order.Equals(anything), order.Equals(item), order.Equals(null), Equals(order, maybe)")]
    [InlineData("new OrderId(), new FlakeId(), default(UserId), UserId.Empty, UserId.New(), new Guid()")]
    public async Task Sound_code_is_left_alone(string expressions) => Assert.Empty(await Analyze(expressions));

    [Theory]
    [InlineData("Kind.Table, Prefix = \"A\"", "Kind.Uuid, Prefix = \"a\"", true)]
    [InlineData("Kind.Table, Prefix = \"A\"", "Kind.Table, Prefix = \"A1\"", true)]
    [InlineData("Kind.Table, Prefix = \"A\"", "Kind.Table, Prefix = \"A{yy}\", Digits = 4", true)]
    [InlineData("Kind.Table, Prefix = \"A{yyyy}\", Digits = 4", "Kind.Table, Prefix = \"A{yy}{MM}\", Digits = 4", true)]
    [InlineData("Kind.Ulid, Prefix = \"user_\"", "Kind.TypeId, Prefix = \"user\"", true)]
    [InlineData("Kind.Table, Prefix = \"A-\"", "Kind.Table, Prefix = \"Ａ\u2013\"", true)]
    [InlineData("Kind.Table, Prefix = \"A-.\"", "Kind.Table, Prefix = \"A\uFF70\u3002\"", true)]
    [InlineData("Kind.Table, Prefix = \"A1\"", "Kind.Table, Prefix = \"A2\"", false)]
    [InlineData("Kind.Table, Prefix = \"A\"", "Kind.Table, Prefix = \"AB\"", false)]
    [InlineData("Kind.TypeId, Prefix = \"user\"", "Kind.TypeId, Prefix = \"user_group\"", false)]
    [InlineData("Kind.Table, Prefix = \"{yy}\", Digits = 4", "Kind.Table, Prefix = \"{yy}\", Digits = 4", false)]
    [InlineData("Kind.Table", "Kind.Table", false)]
    public async Task Prefixes_that_can_give_the_same_text_are_reported(string first, string second, bool overlap)
    {
        var found = await Build.Of($"[StrongId({first})] partial struct First; [StrongId({second})] partial struct Second;").AnalyzeAsync();

        Assert.Equal(overlap ? ["STRID012"] : [], found.Select(diagnostic => diagnostic.Id));
    }

    [Theory]
    [InlineData("[StrongId(Kind.Table, Prefix = \"OD\")]", "Prefix = \"OD\"")]
    [InlineData("[StrongId<string>(Kind.Assigned, Prefix = \"O\")]", "Prefix = \"O\"")]
    public async Task An_overlap_with_a_referenced_id_is_reported_on_the_local_one(string attribute, string mark)
    {
        var diagnostic = Assert.Single(await Build.Of($"{attribute} partial struct OfferId;", "Shop", Domain).AnalyzeAsync());

        Assert.Equal(mark, Build.TextAt(diagnostic));
        Assert.Contains("'OrderId' (prefix \"OD\")", Build.MessageOf(diagnostic), StringComparison.Ordinal);
    }

    private static Task<List<Diagnostic>> Analyze(string expressions) => Build.Of(
        $"class Use {{ object[] Run<T>(OrderId order, CustomerId customer, OrderId? maybe, long? number, object anything, T item) => [{expressions}]; }}",
        "Shop",
        Domain).Clean().AnalyzeAsync();
}
