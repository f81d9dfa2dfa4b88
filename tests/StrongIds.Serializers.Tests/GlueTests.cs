using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Text;
using StrongIds.Generator.Tests;

namespace StrongIds.Serializers.Tests;

/// <summary>When the glue appears, and that it compiles wherever it does.</summary>
public sealed class GlueTests
{
    private const string Id = "[StrongId(Kind.Identity)] public readonly partial struct OrderId;";

    private const string Usings = "using Dapper; using MessagePack; using MongoDB.Bson; using Newtonsoft.Json;";
    private const string Registering = "class Start { void Run() => Dapper.DapperStrongIds.Register(); }";

    private const string SetUp = $$"""
        {{Usings}}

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
    public void Naming_a_class_brings_that_glue_alone(string library) => Assert.Equal(
        [$"StrongIds.{library}.g.cs", "StrongIds.EmbeddedAttribute.g.cs"],
        GlueOf(Compile($"{Id} {Packages.Naming(library)}", "Shop", [.. Libraries.Values])));

    [Theory]
    [InlineData("new JsonSerializerSettings().UseStrongIds()", "NewtonsoftJson")]
    [InlineData("settings?.UseStrongIds().UseStrongIds()", "NewtonsoftJson")]
    [InlineData("Func<JsonSerializerSettings> later = settings.UseStrongIds", "NewtonsoftJson")]
    [InlineData("Array.ForEach([new JsonSerializer()], one => one.UseStrongIds())", "NewtonsoftJson")]
    [InlineData("MessagePackSerializerOptions.Standard.WithStrongIds()", "MessagePack")]
    [InlineData("new[] { OrderId.Parse(\"1\") }.ToStoredValues()", "Dapper")]
    public void Calling_an_extension_method_brings_that_glue_alone(string statement, string library)
    {
        var source = $"{Usings} {Id} class Start {{ void Run(JsonSerializerSettings settings) {{ {statement}; }} }}";

        var glue = GlueOf(Compile(source, "Shop", [.. Libraries.Values]));

        Assert.Equal([$"StrongIds.{library}.g.cs", "StrongIds.EmbeddedAttribute.g.cs"], glue);
    }

    [Theory]
    [InlineData("")]
    [InlineData("using Newtonsoft.Json; // DapperStrongIds.Register();")]
    [InlineData("class Texts { string Call => \"BsonStrongIds.Register() or settings.UseStrongIds()\"; }")]
    [InlineData("""
        using Microsoft.EntityFrameworkCore; using Newtonsoft.Json;
        class Shop : DbContext { protected override void OnConfiguring(DbContextOptionsBuilder b) => b.UseStrongIds(); }
        """)]
    public void A_library_whose_glue_is_not_called_leaves_no_trace_in_the_assembly(string source)
    {
        MetadataReference[] libraries = [.. Libraries.Values, .. Packages.EntityFramework];
        var built = Compile($"{source}\n{Id}", "Shop", libraries).ToReference();

        var shop = (IAssemblySymbol)Build.Input("", "Host", built).GetAssemblyOrModuleSymbol(built)!;
        var needed = shop.Modules.Single().ReferencedAssemblies.Select(assembly => assembly.Name).ToList();
        Assert.Contains("StrongIds", needed);
        Assert.Empty(needed.Intersect(["Dapper", "MessagePack", "MongoDB.Bson", "Newtonsoft.Json"]));
    }

    [Fact]
    public void A_call_in_a_Razor_file_brings_its_glue()
    {
        var input = Build.Input(Id, "Shop", [.. Libraries.Values]);

        var run = Build.NewDriver(input).AddAdditionalTexts([new Page()]).RunGenerators(input).GetRunResult();

        Assert.Equal(
            ["Dapper", "EmbeddedAttribute"],
            run.Results[0].GeneratedSources.Skip(1).Select(file => file.HintName.Split('.')[1]));
    }

    [Fact]
    public void A_call_that_was_read_before_its_library_was_restored_brings_its_glue_afterwards()
    {
        var input = Build.Input(SetUp, "Shop", Libraries["Dapper"]);

        var rerun = new Build(input).Driver.RunGenerators(input.AddReferences(Libraries["NewtonsoftJson"]));

        var files = rerun.GetRunResult().Results[0].GeneratedSources;
        Assert.Contains(files, file => file.HintName == "StrongIds.NewtonsoftJson.g.cs");
    }

    [Fact]
    public void A_library_behind_an_extern_alias_gets_no_glue() =>
        Assert.Empty(GlueOf(Build.Of(Registering, "Shop", Libraries["Dapper"].WithAliases(["hidden"]))));

    [Fact]
    public void A_copy_of_a_library_that_is_internal_to_another_assembly_gets_no_glue()
    {
        var vendor = Build.Input("namespace Newtonsoft.Json { internal class JsonSerializerSettings; }", "Vendor").ToMetadataReference();

        Assert.Empty(GlueOf(Build.Of(SetUp, "Shop", vendor)));
    }

    [Fact]
    public void Projects_joined_by_InternalsVisibleTo_do_not_clash()
    {
        const string Friend = "[assembly: System.Runtime.CompilerServices.InternalsVisibleTo(\"Shop\")]";
        var first = Compile($"{Friend} {Id} {Registering}", "First", [.. Libraries.Values]).ToReference();
        var second = Compile(Friend + Registering, "Second", [.. Libraries.Values, first]).ToReference();

        var shop = Compile(SetUp, "Shop", [.. Libraries.Values, first, second]);

        Assert.Contains("Register<global::OrderId>();", shop.File("StrongIds.Dapper"));
    }

    [Theory]
    [InlineData("namespace Microsoft.CodeAnalysis { internal sealed class EmbeddedAttribute : Attribute; }")]
    [InlineData("class List<T>; class IdCodec; class StoredForm; class DataException; class JsonConverter; class BsonValue; class Handler<T>;")]
    public void The_users_own_names_do_not_disturb_the_glue(string names) => Compile($"{SetUp} {Id} {names}", "Shop", [.. Libraries.Values]);

    [Theory]
    [InlineData("namespace Dapper { static class DapperStrongIds; }", "'DapperStrongIds' of its own")]
    [InlineData("namespace Shop.Data { static class DapperStrongIds; }", "'DapperStrongIds' of its own")]
    [InlineData("namespace Dapper { class StoredForm; }", "does not compile")]
    public void The_glue_gives_way_to_a_name_of_the_users_that_it_would_clash_with(string names, string reason)
    {
        var build = Build.Of($"{Registering} {names}", "Shop", Libraries["Dapper"]);

        Assert.Empty(GlueOf(build));
        Assert.Contains(reason, Build.MessageOf(Assert.Single(build.GeneratorDiagnostics)), StringComparison.Ordinal);
    }

    [Fact]
    public void The_users_own_UseStrongIds_stays_unambiguous() => Compile(
        """
        using Newtonsoft.Json;
        using Own;
        class Start { void Run() => new JsonSerializerSettings().UseStrongIds(); }
        namespace Own { static class Json { public static void UseStrongIds(this JsonSerializerSettings settings) { } } }
        """,
        "Shop",
        Libraries["NewtonsoftJson"]);

    [Fact]
    public void A_method_of_the_same_name_for_another_type_leaves_the_glue_in() =>
        Compile($"{SetUp} static class Own {{ public static void UseStrongIds(this string text) {{ }} }}", "Shop", [.. Libraries.Values]);

    [Fact]
    public void The_glue_gives_way_to_a_public_class_of_its_name_in_another_assembly()
    {
        var other = Build.Input("namespace Dapper { public static class DapperStrongIds; }", "Other").ToMetadataReference();

        Assert.Empty(GlueOf(Build.Of(Registering, "Shop", Libraries["Dapper"], other)));
    }

    [Fact]
    public void A_library_that_is_referenced_under_two_names_gets_no_glue()
    {
        var twin = Build.Input("namespace Dapper { public static class SqlMapper; }", "Dapper.StrongName").ToMetadataReference();

        var build = Build.Of(Registering, "Shop", Libraries["Dapper"], twin);

        Assert.Empty(GlueOf(build));
        Assert.Contains("Dapper.StrongName", Build.MessageOf(Assert.Single(build.GeneratorDiagnostics)), StringComparison.Ordinal);
    }

    [Fact]
    public void An_edit_that_adds_a_clashing_name_takes_the_glue_out()
    {
        var input = Build.Input(Id + Registering, "Shop", Libraries["Dapper"]);

        var rerun = new Build(input).Driver
            .RunGenerators(input.AddSyntaxTrees(Build.Parse("namespace Dapper; class StoredForm;", "Other.cs")));

        Assert.StartsWith("OrderId.", Assert.Single(rerun.GetRunResult().Results[0].GeneratedSources).HintName, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("Dapper,MessagePack")]
    [InlineData(",dapper; messagepack,")]
    public void A_disabled_integration_gets_no_glue(string names)
    {
        var run = Disabling(names);

        Assert.Empty(run.Diagnostics);
        Assert.Equal(["Bson", "NewtonsoftJson", "EmbeddedAttribute"], run.GeneratedSources.Select(file => file.HintName.Split('.')[1]));
    }

    [Fact]
    public void Disabling_an_unknown_integration_is_a_warning_that_lists_the_known_ones()
    {
        var warning = Assert.Single(Disabling("Dapper,Newtonsoft").Diagnostics);

        Assert.Equal(("STRID022", DiagnosticSeverity.Warning), (warning.Id, warning.Severity));
        Assert.Matches("'Newtonsoft' .* NewtonsoftJson, ", Build.MessageOf(warning));
    }

    [Fact]
    public void An_edit_that_changes_no_id_regenerates_no_glue()
    {
        var input = Build.Input(SetUp + Id, "Shop", [.. Libraries.Values]);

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

    private static GeneratorRunResult Disabling(string names)
    {
        var input = Build.Input(SetUp, "Shop", [.. Libraries.Values]);
        var options = Analysis.WithProperty("StrongIdsDisabledIntegrations", names);
        return Build.NewDriver(input).WithUpdatedAnalyzerConfigOptions(options).RunGenerators(input).GetRunResult().Results[0];
    }

    private static Build Compile(string source, string name, params MetadataReference[] references) => Compile(Build.Input(source, name, references));

    // The SDK also silences these two, which say that a library was built against an older version of another.
    private static Build Compile(CSharpCompilation input) =>
        new Build(input.WithOptions(input.Options.WithSpecificDiagnosticOptions(
            [new("CS1701", ReportDiagnostic.Suppress), new("CS1702", ReportDiagnostic.Suppress)]))).Clean();

    private static PortableExecutableReference ReferenceTo(Type type) => MetadataReference.CreateFromFile(type.Assembly.Location);

    private static IEnumerable<string> GlueOf(Build build) =>
        build.Files.Select(file => file.HintName).Where(name => name.StartsWith("StrongIds.", StringComparison.Ordinal));

    private sealed class Page : AdditionalText
    {
        public override string Path => "Orders.razor";

        public override SourceText GetText(CancellationToken cancellationToken = default) =>
            SourceText.From("<p>@db.Query(sql, new { ids = Ids.ToStoredValues() })</p>");
    }
}
