namespace StrongIds.Integrations.Tests.Compiled;

public sealed class MapperlyTests
{
    private const string Mapperly = "Riok.Mapperly/4.3.1";
    private const string Using = "using Riok.Mapperly.Abstractions;";

    private static readonly Task<UserProject> Domain = UserProject.Library("Domain", "", NoSetUpTests.Ids);

    public static IEnumerable<object[]> Mappings =>
        from mapping in new (string Signature, string Input, string Output)[]
        {
            ("List<long> Map(List<OrderId> source)", "[new(42)]", "[42]"),
            ("long[] Map(IEnumerable<OrderId> source)", "[new(42)]", "[42]"),
            ("List<long?> Map(List<OrderId?> source)", "[new(42), null]", "[42,null]"),
            ("List<ShelfId?> Map(string?[] source)", "[\"SH-a1\", null]", "[\"SH-a1\",null]"),
            ("Maybe Map(Typed source)", "new(new(42), new(\"a1\"), [])", """{"Id":42,"Shelf":"SH-a1"}"""),
            ("OrderId Map(long source)", "42", "\"OD42\""),
            ("OrderId? Map(long? source)", "42", "\"OD42\""),
            ("ShelfId Map(string source)", "\"SH-a1\"", "\"SH-a1\""),
            ("ShelfId? Map(string? source)", "\"SH-a1\"", "\"SH-a1\""),
            ("string Map(ShelfId source)", "new(\"a1\")", "\"SH-a1\""),
            ("Dictionary<string, long> Map(Dictionary<ShelfId, OrderId> source)", "new() { [new(\"a1\")] = new(42) }", """{"SH-a1":42}"""),
            ("Typed Map(Plain source)", "new(42, \"SH-a1\", [7])", """{"Id":"OD42","Shelf":"SH-a1","Others":["OD7"]}"""),
            ("Plain Map(Typed source)", "new(new(42), new(\"a1\"), [new(7)])", """{"Id":42,"Shelf":"SH-a1","Others":[7]}"""),
            ("Settable Map(Typed source)", "new(new(42), new(\"a1\"), [new(7)])", """{"Id":42,"Shelf":"SH-a1","Others":[7]}"""),
            ("Typed Map(Settable source)", "new() { Id = 42, Shelf = \"SH-a1\", Others = [7] }", """{"Id":"OD42","Shelf":"SH-a1","Others":["OD7"]}"""),
            ("IQueryable<Typed> Map(IQueryable<Plain> source)", "new[] { new Plain(42, \"SH-a1\", [7]) }.AsQueryable()", """[{"Id":"OD42","Shelf":"SH-a1","Others":["OD7"]}]"""),
            ("IQueryable<Settable> Map(IQueryable<Typed> source)", "new[] { new Typed(new(42), new(\"a1\"), [new(7)]) }.AsQueryable()", """[{"Id":42,"Shelf":"SH-a1","Others":[7]}]"""),
        }
        from inSameProject in new[] { true, false }
        select new object[] { mapping.Signature, mapping.Input, mapping.Output, inSameProject };

    [Theory]
    [MemberData(nameof(Mappings))]
    public async Task A_mapping_is_right_once_any_warning_is_fixed(string signature, string input, string output, bool inSameProject)
    {
        var source = $$"""
            {{Using}}
            Output.Value = System.Text.Json.JsonSerializer.Serialize(Maps.Map({{input}}));
            [Mapper] public static partial class Maps { public static partial {{signature}}; }
            public record Typed(OrderId Id, ShelfId Shelf, List<OrderId> Others);
            public record Plain(long Id, string Shelf, List<long> Others);
            public record Maybe(long? Id, string? Shelf);
            public class Settable { public long Id { get; set; } public string Shelf { get; set; } = ""; public List<long> Others { get; set; } = []; }

            """;
        var project = await (inSameProject ? UserProject.Program(Mapperly, source + NoSetUpTests.Ids) : UserProject.Program(Mapperly, source, await Domain));

        Assert.Equal(output, await (await project.FixedAsync()).RunAsync());
    }

    [Fact]
    public async Task Every_id_goes_to_its_text_and_back()
    {
        var texts = EveryId.Values.Where(id => id.GetType().IsPublic).GroupBy(id => id.GetType().Name, id => id.ToString()!).ToList();
        var calls = texts.Select(id => $"Maps.From{id.Key}(Maps.Read{id.Key}([{Microsoft.CodeAnalysis.CSharp.SyntaxFactory.Literal(id.First())}]))[0]");
        var methods = texts.Select(id => $"public static partial List<{id.Key}?> Read{id.Key}(string[] texts); public static partial List<string?> From{id.Key}(List<{id.Key}?> ids);");
        var project = await UserProject.Program($"{Mapperly} StrongIds.SampleIds", $$"""
            {{Using}} using StrongIds.SampleIds;
            Output.Value = string.Join("|", {{string.Join(", ", calls)}});
            [Mapper] public static partial class Maps { {{string.Join("\n", methods)}} }
            """);

        Assert.Equal(string.Join('|', texts.Select(id => id.First())), await (await project.FixedAsync()).RunAsync());
    }

    [Fact]
    public async Task Text_of_another_type_is_refused()
    {
        var project = await UserProject.Program(Mapperly, $$"""
            {{Using}}
            Maps.Map("CU-1");
            [Mapper] public static partial class Maps { public static partial ShelfId Map(string? source); }
            """, await Domain);

        Assert.Contains("expected the prefix SH-", (await Assert.ThrowsAsync<FormatException>((await project.FixedAsync()).RunAsync)).Message);
    }

    [Theory]
    [InlineData("public static partial List<OrderId> Map(OrderId[] source);")]
    [InlineData("public static partial string Map(OrderId source);")]
    [InlineData("public static partial List<long> Map(List<OrderId> source); static long Own(OrderId id) => id.Value;")]
    [InlineData("public static partial List<string> Map(List<ShelfId> source); static string Own(ShelfId id) => (string)id;")]
    public async Task A_mapping_that_is_right_or_the_users_own_is_not_warned_of(string members) => Assert.Empty(await (await UserProject.Library(
        "Maps", Mapperly, $"{Using} [Mapper] public static partial class Maps {{ {members} }} {NoSetUpTests.Ids}")).WarningsAsync());

    [Fact]
    public async Task A_mapping_between_two_id_types_is_the_users_to_write() => Assert.StartsWith("STRID026: Mapperly", Assert.Single(await (await UserProject.Library(
        "Maps", Mapperly, $"{Using} [Mapper] public static partial class Maps {{ public static partial RowId Map(OrderId id); }} {NoSetUpTests.Ids}")).WarningsAsync()));
}
