using System.Runtime.Loader;
using StrongIds.Generator.Tests;

namespace StrongIds.Web.Tests;

public sealed class KeylessSchemaTests
{
    private const string Source = """
        using System.Text.Json;
        using System.Text.Json.Schema;
        using HotChocolate.Execution;
        using Microsoft.Extensions.AI;

        [StrongId(Kind.Sequence, Prefix = "sec_", Opaque = true)] public partial struct SecretId;
        [StrongId(Kind.Composite)] public partial record struct LineId(SecretId Secret, int Number);
        public record Query(SecretId Secret, LineId Line);

        public static class Probe
        {
            public static object Run()
            {
                var nswag = new NSwag.Generation.AspNetCore.AspNetCoreOpenApiDocumentGeneratorSettings().UseStrongIds();
                var graph = new ServiceCollection().AddGraphQL().UseStrongIds().AddQueryType<Query>().BuildRequestExecutorAsync().AsTask();
                string[] schemas =
                [
                    JsonSerializerOptions.Web.GetJsonSchemaAsNode(typeof(Query), JsonSchemaExporterOptions.Default.WithStrongIds()).ToJsonString(),
                    AIJsonUtilities.CreateJsonSchema(typeof(Query), inferenceOptions: AIJsonSchemaCreateOptions.Default.WithStrongIds()).GetRawText(),
                    NJsonSchema.JsonSchema.FromType<Query>(nswag.SchemaSettings).ToJson(),
                ];
                return (schemas, graph.Result.Schema.ToString(), new Func<string>(new SecretId(1).ToString));
            }
        }
        """;

    [Fact]
    public async Task The_schemas_of_an_opaque_id_need_no_key()
    {
        // A copy of the library that the other tests have given no key.
        var context = new AssemblyLoadContext(nameof(KeylessSchemaTests));
        context.LoadFromAssemblyPath(typeof(Kind).Assembly.Location);
        context.LoadFromAssemblyPath(typeof(CompilerServices.IdSchema).Assembly.Location);
        context.LoadFromAssemblyPath(typeof(OrderId).Assembly.Location);
        var libraries = Projects.Libraries(
            "StrongIds.AspNetCore", "HotChocolate*", "GreenDonut*", "Microsoft.Extensions.AI.*", "NSwag.*", "NJsonSchema*", "Namotion.*", "Newtonsoft.Json");
        var build = new Build(Projects.Input(Source, libraries));

        var (schemas, graph, write) = ((string[], string, Func<string>))(await Task.Run(() => build.RunIn(context)))!;

        Assert.Contains("UseKeys", Assert.Throws<InvalidOperationException>(write).Message);
        Assert.All(schemas, schema => Assert.Contains($"\"sec_{new string('0', 26)}\"", schema));
        Assert.All(schemas, schema => Assert.Contains($"\"sec_{new string('0', 26)}~", schema));
        Assert.Contains("scalar SecretId", graph);
    }
}
