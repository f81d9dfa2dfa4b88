using System.Reflection;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using StrongIds.Generator.Tests;

namespace StrongIds.Web.Tests;

/// <summary>Each library that needs a call is warned of when it lacks one, and the fix writes it.</summary>
public sealed class SetUpWarningTests
{
    private const string Start = "var services = WebApplication.CreateBuilder().Services;\n";
    private const string Exporting = "using System.Text.Json;\nusing System.Text.Json.Schema;\nvar json = JsonSerializerOptions.Web;\n";
    private const string Tools = "using Microsoft.Extensions.AI;\n";
    private const string Declarations = "\nrecord Order(OrderId[] Ids) { public static Order? Find(string name) => null; }";
    private const string ToolSetUp = "JsonSchemaCreateOptions = AIJsonSchemaCreateOptions.Default.WithStrongIds()";

    private static readonly string MvcNewtonsoft =
        typeof(Projects).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>().Single(metadata => metadata.Key == nameof(MvcNewtonsoft)).Value!;

    private static readonly Dictionary<string, MetadataReference[]> Libraries = new()
    {
        ["Blazor"] = Projects.Libraries("StrongIds.Blazor", "Microsoft.AspNetCore.Components.WebAssembly"),
        ["Hot Chocolate"] = Projects.Libraries("HotChocolate*", "GreenDonut*"),
        ["JsonSchemaExporter"] = [],
        ["MCP"] = Projects.Libraries("ModelContextProtocol.*", "Microsoft.Extensions.AI*"),
        ["Microsoft.AspNetCore.OpenApi"] = Projects.Libraries("StrongIds.AspNetCore", "Microsoft.AspNetCore.OpenApi", "Microsoft.OpenApi"),
        ["Microsoft.Extensions.AI"] = Projects.Libraries("Microsoft.Extensions.AI.*"),
        ["Newtonsoft.Json"] = [.. Projects.Libraries("Newtonsoft.Json"), MetadataReference.CreateFromFile(MvcNewtonsoft)],
        ["NSwag"] = Projects.Libraries("StrongIds.AspNetCore", "NSwag.*", "NJsonSchema*", "Namotion.*", "Newtonsoft.Json"),
        ["Swashbuckle"] = Projects.Libraries("StrongIds.AspNetCore", "Swashbuckle.*", "Microsoft.OpenApi"),
    };

    [Theory]
    [InlineData("Blazor", "services.AddRazorComponents().AddInteractiveServerComponents();\n", "services.AddRazorComponents().AddInteractiveServerComponents();\nservices.AddBlazorStrongIds();\n")]
    [InlineData("Blazor", "{\n    services.AddLogging().AddServerSideBlazor();\n}", "{\n    services.AddLogging().AddServerSideBlazor();\n    services.AddBlazorStrongIds();\n}")]
    [InlineData(
        "Blazor",
        "var host = Microsoft.AspNetCore.Components.WebAssembly.Hosting.WebAssemblyHostBuilder.CreateDefault();\n",
        "var host = Microsoft.AspNetCore.Components.WebAssembly.Hosting.WebAssemblyHostBuilder.CreateDefault();\nhost.Services.AddBlazorStrongIds();\n")]
    [InlineData("Hot Chocolate", "services.AddGraphQL().AddQueryType();", "services.AddGraphQL().UseStrongIds().AddQueryType();")]
    [InlineData("Microsoft.AspNetCore.OpenApi", "services.AddOpenApi();", "services.AddOpenApi(options => options.UseStrongIds());")]
    [InlineData(
        "Microsoft.AspNetCore.OpenApi",
        "services.AddOpenApi(first => first.UseStrongIds());\nservices.AddOpenApi(\"v2\");",
        "services.AddOpenApi(first => first.UseStrongIds());\nservices.AddOpenApi(\"v2\", options => options.UseStrongIds());")]
    [InlineData(
        "Microsoft.AspNetCore.OpenApi",
        "services.AddOpenApi(o => o.CreateSchemaReferenceId = _ => null);",
        "services.AddOpenApi(o => { o.CreateSchemaReferenceId = _ => null; o.UseStrongIds(); });")]
    [InlineData(
        "Swashbuckle",
        "services.AddSwaggerGen(o =>\n{\n    o.MapType<OrderId>(() => null!); // Own.\n});",
        "services.AddSwaggerGen(o =>\n{\n    o.MapType<OrderId>(() => null!); // Own.\n    o.UseStrongIds();\n});")]
    [InlineData("NSwag", "services.AddOpenApiDocument();", "services.AddOpenApiDocument(options => options.UseStrongIds());")]
    [InlineData("NSwag", "services.AddSwaggerDocument((settings, _) =>\n{\n});", "services.AddSwaggerDocument((settings, _) =>\n{\n    settings.UseStrongIds();\n});")]
    [InlineData("Swashbuckle", "services.AddSwaggerGen();", "services.AddSwaggerGen(options => options.UseStrongIds());")]
    public async Task A_library_that_is_added_without_its_call_gets_it(string library, string before, string after)
    {
        await AssertWarnsAsync(library, Start + before);
        Assert.Equal(Start + after, await Projects.FixAsync(Start + before, Libraries[library]));
    }

    [Fact]
    public async Task Newtonsoft_in_MVC_gets_its_call()
    {
        const string Before = Start + "services.AddControllers().AddNewtonsoftJson();";

        await AssertWarnsAsync("Newtonsoft.Json", Before);
        Assert.EndsWith("AddNewtonsoftJson(options => options.SerializerSettings.UseStrongIds());", await Projects.FixAsync(Before, Libraries["Newtonsoft.Json"]));
    }

    [Theory]
    [InlineData("json.GetJsonSchemaAsNode(typeof(Order));", "json.GetJsonSchemaAsNode(typeof(Order), exporterOptions: JsonSchemaExporterOptions.Default.WithStrongIds());")]
    [InlineData("json.GetTypeInfo(typeof(OrderId?)).GetJsonSchemaAsNode(null);", "json.GetTypeInfo(typeof(OrderId?)).GetJsonSchemaAsNode(JsonSchemaExporterOptions.Default.WithStrongIds());")]
    [InlineData(
        "JsonSchemaExporterOptions mine = new() { TreatNullObliviousAsNonNullable = true };\njson.GetJsonSchemaAsNode(typeof(Order), mine);",
        "JsonSchemaExporterOptions mine = new JsonSchemaExporterOptions { TreatNullObliviousAsNonNullable = true }.WithStrongIds();\njson.GetJsonSchemaAsNode(typeof(Order), mine);")]
    public async Task An_export_that_reaches_an_id_gets_its_options(string before, string after)
    {
        await AssertWarnsAsync("JsonSchemaExporter", Exporting + before + Declarations);
        Assert.Equal(Exporting + after + Declarations, await Projects.FixAsync(Exporting + before + Declarations));
    }

    [Theory]
    [InlineData("AIFunctionFactory.Create((OrderId id) => 1);", $"AIFunctionFactory.Create((OrderId id) => 1, options: new AIFunctionFactoryOptions {{ {ToolSetUp} }});")]
    [InlineData(
        """AIFunctionFactory.Create(Order.Find, "find", description: "Finds");""",
        $$"""AIFunctionFactory.Create(Order.Find, options: new AIFunctionFactoryOptions { Name = "find", Description = "Finds", {{ToolSetUp}} });""")]
    [InlineData(
        """AIFunctionFactory.Create(Order.Find, new AIFunctionFactoryOptions { Name = "find" });""",
        $$"""AIFunctionFactory.Create(Order.Find, new AIFunctionFactoryOptions { Name = "find", {{ToolSetUp}} });""")]
    [InlineData(
        "AIFunctionFactory.Create(Order.Find, options: new() { JsonSchemaCreateOptions = AIJsonSchemaCreateOptions.Default });",
        $"AIFunctionFactory.Create(Order.Find, options: new() {{ {ToolSetUp} }});")]
    [InlineData("AIJsonUtilities.CreateJsonSchema(typeof(Order));", "AIJsonUtilities.CreateJsonSchema(typeof(Order), inferenceOptions: AIJsonSchemaCreateOptions.Default.WithStrongIds());")]
    public async Task A_tool_that_takes_or_gives_an_id_gets_its_options(string before, string after)
    {
        await AssertWarnsAsync("Microsoft.Extensions.AI", Tools + before + Declarations);
        Assert.Equal(Tools + after + Declarations, await Projects.FixAsync(Tools + before + Declarations, Libraries["Microsoft.Extensions.AI"]));
    }

    [Fact]
    public async Task An_mcp_tool_gets_its_options_and_their_namespace()
    {
        const string Source = "using ModelContextProtocol.Server;\n\nMcpServerTool.Create((OrderId id) => 1);";

        await AssertWarnsAsync("MCP", Source);
        Assert.EndsWith(
            "options: new McpServerToolCreateOptions { SchemaCreateOptions = AIJsonSchemaCreateOptions.Default.WithStrongIds() });",
            await Projects.FixAsync(Source, Libraries["MCP"]));
    }

    [Theory]
    [InlineData("class Tools { [ModelContextProtocol.Server.McpServerTool] public void Cancel(IList<OrderId> ids) { } }", "McpServerTool.Create")]
    [InlineData(Tools + "ChatResponseFormat.ForJsonSchema<Order>();", "AIJsonUtilities.CreateJsonSchema")]
    [InlineData(Tools + "ChatResponseFormat.ForJsonSchema(typeof(Order));", "AIJsonUtilities.CreateJsonSchema")]
    [InlineData(Tools + "object Ask(IChatClient chat) => chat.GetResponseAsync<Order>(\"Which?\"); Ask(null!);", "AIJsonUtilities.CreateJsonSchema")]
    public async Task A_schema_that_takes_no_options_is_warned_of_with_the_way_round(string source, string advice)
    {
        var warning = Assert.Single(await Projects.AnalyzeAsync(source + Declarations, Libraries["MCP"]));

        Assert.Equal("STRID026", warning.Id);
        Assert.Contains(advice, Build.MessageOf(warning));
    }

    [Theory]
    [InlineData("Hot Chocolate", "HotChocolate")]
    [InlineData("Microsoft.Extensions.AI", "ExtensionsAI")]
    [InlineData("NSwag", "NSwag")]
    public void The_glue_compiles_from_CSharp_9(string library, string glue)
    {
        var source = $"enum Wanted {{ {glue}StrongIds }}";
        var input = Projects.Input("", Libraries[library]).RemoveAllSyntaxTrees()
            .AddSyntaxTrees(CSharpSyntaxTree.ParseText(source, new(LanguageVersion.CSharp9), "Ids.cs"));

        Assert.Contains(new Build(input).Clean().Files, file => file.HintName == $"StrongIds.{glue}.g.cs");
    }

    [Theory]
    [InlineData("JsonSchemaExporter", Exporting + "json.GetJsonSchemaAsNode(typeof(Uri));")]
    [InlineData("MCP", "interface IShop { OrderId Last { get; } } class Tools { [ModelContextProtocol.Server.McpServerTool] public OrderId Last(IShop shop) => shop.Last; }")]
    [InlineData("JsonSchemaExporter", Exporting + "Export(new()); void Export(JsonSchemaExporterOptions given) => json.GetJsonSchemaAsNode(typeof(OrderId), given);")]
    [InlineData("Microsoft.Extensions.AI", Tools + "AIFunctionFactory.Create((string name) => 1);")]
    [InlineData("Microsoft.Extensions.AI", Tools + $"var mine = new AIFunctionFactoryOptions(); mine.{ToolSetUp}; AIFunctionFactory.Create((OrderId id) => 1, mine);")]
    [InlineData("Hot Chocolate", Start + "services.AddGraphQL().UseStrongIds(); static class Module { static void Add(IServiceCollection s) => s.AddGraphQL(); }")]
    [InlineData("Swashbuckle", Start + "services.AddSwaggerGen(); services.ConfigureSwaggerGen(options => options.UseStrongIds());")]
    public async Task There_is_no_warning_where_no_id_is_met_or_the_call_may_be_elsewhere(string library, string source) =>
        Assert.Empty(await Projects.AnalyzeAsync(source, Libraries[library]));

    [Theory]
    [InlineData("", "services.AddGraphQL();", 1)]
    [InlineData("", "services.AddGraphQL().UseStrongIds();", 0)]
    [InlineData(".UseStrongIds()", "services.AddGraphQL();", 0)]
    public async Task A_class_library_may_leave_the_call_to_the_program_or_make_it(string inLibrary, string inProgram, int warnings)
    {
        var source = $"public static class Api {{ public static void Add(IServiceCollection services) => services.AddGraphQL(){inLibrary}; }}";
        var api = new Build(Projects.Input(source, Libraries["Hot Chocolate"], "Api")).Clean();

        Assert.Empty(await api.AnalyzeAsync());
        Assert.Equal(warnings, (await Projects.AnalyzeAsync($"{Start} Api.Add(services); {inProgram}", [api.ToReference(), .. Libraries["Hot Chocolate"]])).Count);
    }

    [Fact]
    public async Task A_class_library_may_set_Blazor_up_for_the_program()
    {
        const string Source = "public class Pages { public void Add(IServiceCollection s) => s.AddBlazorStrongIds(); }";
        var pages = new Build(Projects.Input(Source, Libraries["Blazor"], "Pages")).Clean();

        MetadataReference[] references = [pages.ToReference(), .. Libraries["Blazor"]];
        Assert.Empty(await Projects.AnalyzeAsync(Start + "services.AddRazorComponents();", references));
    }

    [Fact]
    public async Task SignalR_gets_a_call_of_its_own_and_then_sends_no_number_of_an_opaque_id()
    {
        const string Source = """
            using MessagePack;
            using Microsoft.AspNetCore.SignalR.Protocol;
            [StrongId(Kind.Sequence, Prefix = "pub_", Opaque = true)] public partial struct PublicId;
            public static class Probe
            {
                public static object Run()
                {
                    MessagePackStrongIds.Register();
                    var services = new ServiceCollection().AddSignalR().AddMessagePackProtocol().Services;
                    var protocol = services.BuildServiceProvider().GetServices<IHubProtocol>().Last();
                    var bytes = protocol.GetMessageBytes(new InvocationMessage("Show", [PublicId.Empty]));
                    return MessagePackSerializer.ConvertToJson(bytes[1..]);
                }
            }
            """;
        var libraries = Projects.Libraries("MessagePack*", "Microsoft.AspNetCore.SignalR.Protocols.MessagePack");
        string Sent(string source) => (string)new Build(Projects.Input(source, libraries)).Run()!;

        Assert.Contains("\"Value\":0", Sent(Source));
        Assert.Contains("[\"pub_00000000000000000000000000\"]", Sent(await Projects.FixAsync(Source, libraries)));
    }

    [Theory]
    [InlineData("Microsoft.AspNetCore.OpenApi", "services.AddOpenApi();")]
    [InlineData("NSwag", "services.AddOpenApiDocument();")]
    [InlineData("Swashbuckle", "services.AddSwaggerGen();")]
    public async Task Without_our_package_the_warning_asks_for_that_too(string library, string source)
    {
        var warning = Assert.Single(await Projects.AnalyzeAsync(Start + source, Libraries[library][1..]));

        Assert.EndsWith("install StrongIds.AspNetCore and call UseStrongIds() where it is set up", Build.MessageOf(warning));
    }

    private static async Task AssertWarnsAsync(string library, string source)
    {
        var warning = Assert.Single(await Projects.AnalyzeAsync(source, Libraries[library]));

        Assert.Equal("STRID025", warning.Id);
        Assert.Matches($"^{library} .* ID .*StrongIds\\(\\)", Build.MessageOf(warning));
    }
}
