using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using StrongIds.Generator.Tests;

namespace StrongIds.Serializers.Tests;

/// <summary>When the glue appears, and that it compiles wherever it does.</summary>
public sealed class GlueTests
{
    private const string Id = "[StrongId(Kind.Identity)] public readonly partial struct OrderId;";

    private const string SetUp = """
        using Dapper;
        using MessagePack;
        using MongoDB.Bson;
        using Newtonsoft.Json;

        file static class Start
        {
            public static void Run()
            {
                DapperStrongIds.Register();
                BsonStrongIds.Register();
                new JsonSerializerSettings().UseStrongIds();
                MessagePackSerializerOptions.Standard.WithStrongIds();
            }
        }
        """;

    private static readonly Dictionary<string, MetadataReference> Libraries = new()
    {
        ["Bson"] = ReferenceTo(typeof(MongoDB.Bson.BsonValue)),
        ["Dapper"] = ReferenceTo(typeof(Dapper.SqlMapper)),
        ["MessagePack"] = ReferenceTo(typeof(MessagePack.MessagePackSerializer)),
        ["NewtonsoftJson"] = ReferenceTo(typeof(Newtonsoft.Json.JsonConvert)),
    };

    [Fact]
    public void A_project_with_no_such_library_gets_no_glue() => Assert.Empty(GlueOf(Compile(Id, "Shop")));

    [Theory]
    [InlineData("Bson")]
    [InlineData("Dapper")]
    [InlineData("MessagePack")]
    [InlineData("NewtonsoftJson")]
    public void A_library_brings_its_own_glue_alone(string library) => Assert.Equal(
        [$"StrongIds.{library}.g.cs", "StrongIds.EmbeddedAttribute.g.cs"], GlueOf(Compile(Id, "Shop", Libraries[library])));

    [Fact]
    public void A_library_behind_an_extern_alias_gets_no_glue() =>
        Assert.Empty(GlueOf(Compile(Id, "Shop", Libraries["Dapper"].WithAliases(["hidden"]))));

    [Fact]
    public void A_copy_of_a_library_that_is_internal_to_another_assembly_gets_no_glue()
    {
        var vendor = Build.Input("namespace Newtonsoft.Json { internal class JsonSerializerSettings; }", "Vendor").ToMetadataReference();

        Assert.Empty(GlueOf(Compile(Id, "Shop", vendor)));
    }

    [Fact]
    public void Projects_joined_by_InternalsVisibleTo_do_not_clash()
    {
        const string Friend = "[assembly: System.Runtime.CompilerServices.InternalsVisibleTo(\"Shop\")]";
        var first = Compile($"{Friend} {Id}", "First", [.. Libraries.Values]).ToReference();
        var second = Compile(Friend, "Second", [.. Libraries.Values, first]).ToReference();

        var shop = Compile(SetUp, "Shop", [.. Libraries.Values, first, second]);

        Assert.Contains("Register<global::OrderId>();", shop.File("StrongIds.Dapper"));
    }

    [Theory]
    [InlineData("namespace Microsoft.CodeAnalysis { internal sealed class EmbeddedAttribute : Attribute; }")]
    [InlineData("class List<T>; class IdCodec; class StoredForm; class DataException; class JsonConverter; class BsonValue; class Handler<T>;")]
    public void The_users_own_names_do_not_disturb_the_glue(string names) => Compile($"{SetUp} {Id} {names}", "Shop", [.. Libraries.Values]);

    [Fact]
    public void An_edit_that_changes_no_id_regenerates_no_glue()
    {
        var input = Build.Input(Id, "Shop", [.. Libraries.Values]);

        var rerun = new Build(input).Driver.RunGenerators(input.AddSyntaxTrees(Build.Parse("class Other;", "Other.cs")));

        var reasons = rerun.GetRunResult().Results[0].TrackedOutputSteps.SelectMany(steps => steps.Value).SelectMany(step => step.Outputs).Select(output => output.Reason);
        Assert.Equal([IncrementalStepRunReason.Cached], reasons.Distinct());
    }

    [Fact]
    public void The_glue_compiles_as_CSharp_11()
    {
        var tree = CSharpSyntaxTree.ParseText(SetUp, new CSharpParseOptions(LanguageVersion.CSharp11));

        Compile(CSharpCompilation.Create("Shop", [tree], [.. Build.References, .. Libraries.Values], Build.Options));
    }

    private static Build Compile(string source, string name, params MetadataReference[] references) => Compile(Build.Input(source, name, references));

    // The SDK also silences CS1701, which says that a library was built for an older framework.
    private static Build Compile(CSharpCompilation input) =>
        new Build(input.WithOptions(input.Options.WithSpecificDiagnosticOptions([new("CS1701", ReportDiagnostic.Suppress)]))).Clean();

    private static PortableExecutableReference ReferenceTo(Type type) => MetadataReference.CreateFromFile(type.Assembly.Location);

    private static IEnumerable<string> GlueOf(Build build) =>
        build.Files.Select(file => file.HintName).Where(name => name.StartsWith("StrongIds.", StringComparison.Ordinal));
}
