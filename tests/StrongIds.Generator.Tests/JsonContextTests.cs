using System.Reflection;
using Microsoft.CodeAnalysis;

namespace StrongIds.Generator.Tests;

public class JsonContextTests
{
    private const string Usings = "using System.Collections.Generic; using System.Text.Json; using System.Text.Json.Serialization;";
    private const string OrderId = """[StrongId(Kind.Sequence, Prefix = "OD")] public partial struct OrderId;""";
    private const string Cure = "[JsonConverter(typeof(StrongIdJsonConverter<OrderId>))]";

    private const string Program = """
        record Line(OrderId? Order);
        record Batch(Dictionary<string, List<Line>> Lines);
        [JsonSerializable(typeof(Batch))] partial class Context : JsonSerializerContext;
        static class Probe
        {
            public static string Run()
            {
                var json = JsonSerializer.Serialize(new Batch(new() { ["a"] = [new(new OrderId(7))] }), Context.Default.Batch);
                return $"{json} {JsonSerializer.Deserialize(json, Context.Default.Batch)!.Lines["a"][0].Order}";
            }
        }
        """;

    private static readonly ISourceGenerator JsonGenerator = ((IIncrementalGenerator)Assembly
        .LoadFrom(Path.Combine(AppContext.BaseDirectory, "System.Text.Json.SourceGeneration.dll"))
        .CreateInstance("System.Text.Json.SourceGeneration.JsonSourceGenerator")!).AsSourceGenerator();

    [Fact]
    public async Task The_context_that_would_lose_an_id_gets_an_error()
    {
        var build = WithJsonGenerator(OrderId + Program);

        Assert.Equal("""{"Lines":{"a":[{"Order":{}}]}} OD0""", build.Run());
        var diagnostic = Assert.Single(await build.AnalyzeAsync());
        Assert.Equal(("STRID013", DiagnosticSeverity.Error, "JsonSerializable(typeof(Batch))"), (diagnostic.Id, diagnostic.Severity, Build.TextAt(diagnostic)));
    }

    [Fact]
    public async Task The_hand_written_attribute_cures_it() => await AssertWorks(WithJsonGenerator(Cure + OrderId + Program));

    [Fact]
    public async Task An_id_from_another_project_needs_no_attribute()
    {
        var domain = Build.Of(OrderId, "Domain");

        await AssertWorks(WithJsonGenerator(Program, domain.ToReference()), domain);
    }

    [Theory]
    [InlineData("OrderId", "")]
    [InlineData("OrderId?[][]", "")]
    [InlineData("Dictionary<OrderId, int>", "")]
    [InlineData("IAsyncEnumerable<ReadOnlyMemory<(int, OrderId)>>", "")]
    [InlineData("Dto", "class Dto : List<OrderId>;")]
    [InlineData("Dto", "class Dto : Base<OrderId>; class Base<T> { public T? Id { get; set; } }")]
    [InlineData("Dto", "interface Dto : IBase; interface IBase { OrderId Id { get; } }")]
    [InlineData("Dto", "[JsonDerivedType(typeof(Derived))] record Dto; record Derived(OrderId Id) : Dto;")]
    [InlineData("Dto", "class Dto { [JsonInclude] internal OrderId Id { get; set; } public Dto? Next { get; set; } }")]
    [InlineData("Dto", "class Dto { [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)] public OrderId Id { get; set; } }")]
    [InlineData("Dto<int>", "class Dto<T> { public Dto<List<T>>? Larger { get; set; } public OrderId Id { get; set; } }")]
    public async Task An_id_is_found_however_it_is_reached(string root, string types) => Assert.Equal("STRID013", Assert.Single(await Analyze(root, types)).Id);

    [Theory]
    [InlineData("class Dto { [JsonIgnore] public OrderId Id { get; set; } }")]
    [InlineData("class Dto { internal OrderId Id { get; set; } public static OrderId Last { get; set; } public OrderId this[int i] => default; }")]
    [InlineData("class Dto { " + Cure + " public OrderId Id { get; set; } }")]
    [InlineData("[JsonConverter(typeof(object))] record Dto(OrderId Id);")]
    [InlineData("[StrongId(Kind.Composite), JsonConverter(typeof(StrongIdJsonConverter<Dto>))] partial record struct Dto(OrderId Order, int Line);")]
    public async Task An_id_that_the_context_does_not_handle_is_left_alone(string types) => Assert.Empty(await Analyze("Dto", types));

    private static Build WithJsonGenerator(string source, params MetadataReference[] references) => new(Build.Input(Usings + source, "Shop", references), JsonGenerator);

    private static Task<List<Diagnostic>> Analyze(string root, string types) =>
        Build.Of($"{Usings} {OrderId} {types} [JsonSerializable(typeof({root}))] abstract class Context() : JsonSerializerContext(null);").Clean().AnalyzeAsync();

    private static async Task AssertWorks(Build build, params Build[] dependencies)
    {
        Assert.Empty(await build.Clean().AnalyzeAsync());
        Assert.Equal("""{"Lines":{"a":[{"Order":"OD7"}]}} OD7""", build.Run(dependencies));
    }
}
