using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace StrongIds.Generator.Tests;

public class OtherGeneratorTests
{
    private const string RequestDelegates = "EnableRequestDelegateGenerator";
    private const string ConfigurationBinding = "EnableConfigurationBindingGenerator";

    private static readonly MetadataReference Domain = Build.Of("[StrongId(Kind.Uuid)] public partial struct RemoteId;", "Domain").ToReference();

    [Theory]
    [InlineData("(LocalId id) => 1", true)]
    [InlineData("(LocalId? a, LocalId[] b) => 1", true)]
    [InlineData("([AsParameters] Query query) => 1", true)]
    [InlineData("Handle", true)]
    [InlineData("([FromBody] LocalId id, [AsParameters] Posted posted, Query body) => 1", false)]
    [InlineData("(ParsableId a, ListedId b, RemoteId c) => 1", false)]
    public async Task An_endpoint_parameter_must_be_visibly_parsable(string handler, bool isReported)
    {
        var found = await Compile($"app.MapPost(\"/\", {handler})").AnalyzeAsync(RequestDelegates);

        Assert.Equal(isReported ? ["STRID017"] : [], found.Select(diagnostic => diagnostic.Id));
    }

    [Theory]
    [InlineData("() => LocalId.New()", true)]
    [InlineData("(ParsableId? id) => id?.Value", true)]
    [InlineData("() => TypedResults.Ok(LocalId.New())", true)]
    [InlineData("async (ParsableId id) => { await System.Threading.Tasks.Task.Yield(); return id.Value; }", true)]
    [InlineData("LocalId () => LocalId.New()", false)]
    [InlineData("(ParsableId id) => $\"{id.Value}\"", false)]
    [InlineData("(ParsableId id) => { _ = id.Value; return id.ToString(); }", false)]
    [InlineData("() => RemoteId.New()", false)]
    public void An_endpoint_must_state_a_return_type_that_depends_on_generated_members(string handler, bool isReported)
    {
        var input = Input($"app.MapGet(\"/\", {handler})");

        var result = Build.NewDriver(input).WithUpdatedAnalyzerConfigOptions(Analysis.WithProperties(RequestDelegates)).RunGenerators(input).GetRunResult();

        Assert.Equal(isReported ? ["STRID019"] : [], result.Diagnostics.Select(diagnostic => diagnostic.Id));
    }

    [Theory]
    [InlineData("configuration.Get<Settings>()", "'Inner.Admins'")]
    [InlineData("configuration.Get(typeof(Query))", "'Query.Id'")]
    [InlineData("configuration.Bind(\"Shop\", new Settings())", "'Inner.Admins'")]
    [InlineData("configuration.Get<RemoteId[]>()", "'RemoteId[]'")]
    [InlineData("services.Configure<Settings>(configuration)", "'Inner.Admins'")]
    [InlineData("services.AddOptions<Settings>().BindConfiguration(\"Shop\")", "'Inner.Admins'")]
    public async Task Binding_configuration_to_an_id_is_reported(string call, string member)
    {
        var diagnostic = Assert.Single(await Compile(call).AnalyzeAsync(ConfigurationBinding));

        Assert.Equal(("STRID018", call), (diagnostic.Id, Build.TextAt(diagnostic)));
        Assert.Contains(member, Build.MessageOf(diagnostic), StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_bound_string_that_is_then_parsed_is_left_alone() =>
        Assert.Empty(await Compile("configuration.Get<Cured>(); configuration.GetValue<RemoteId>(\"Admin\")").AnalyzeAsync(ConfigurationBinding));

    [Theory]
    [InlineData("Dictionary<RemoteId, int>", true)]
    [InlineData("List<IReadOnlyDictionary<LocalId, Query>>", true)]
    [InlineData("Dictionary<string, Dictionary<RemoteId, RemoteId>>", true)]
    [InlineData("Dictionary<string, RemoteId>", false)]
    [InlineData("RemoteId", false)]
    [InlineData("Query", false)]
    [InlineData("FilledInPlace", true)]
    [InlineData("ParsedKeys", false)]
    public async Task The_ordinary_binder_is_reported_only_for_an_id_as_a_key(string type, bool isReported)
    {
        var found = await Compile($"configuration.Get<{type}>()").AnalyzeAsync();

        Assert.Equal(isReported ? ["STRID026"] : [], found.Select(diagnostic => diagnostic.Id));
    }

    [Fact]
    public async Task An_id_that_an_unknown_generator_writes_code_for_gets_a_hint_until_it_shows_its_interface()
    {
        var input = Input("").AddSyntaxTrees(
            Build.Parse("class Client { LocalId A; ListedId B; RemoteId C; }", "Rest/Rest.ClientGenerator/Api.g.cs"),
            Build.Parse("class Written { ParsableId A; }", "Shop.Generator/Written.cs"));

        var hint = Assert.Single(await new Build(input).AnalyzeAsync());

        Assert.Equal(("STRID102", DiagnosticSeverity.Info), (hint.Id, hint.Severity));
        Assert.StartsWith("Rest.ClientGenerator writes code for the ID 'LocalId'", Build.MessageOf(hint));
    }

    [Fact]
    public async Task Nothing_is_reported_while_those_generators_are_off() =>
        Assert.Empty(await Compile("app.MapGet(\"/\", Handle); app.MapGet(\"/new\", () => LocalId.New()); configuration.Get<Settings>()").AnalyzeAsync());

    private static Build Compile(string statement) => new Build(Input(statement)).Clean();

    private static CSharpCompilation Input(string statement) => Build.Input(
        $$"""
        using System.Collections.Generic;
        using Microsoft.AspNetCore.Builder;
        using Microsoft.AspNetCore.Http;
        using Microsoft.AspNetCore.Mvc;
        using Microsoft.AspNetCore.Routing;
        using Microsoft.Extensions.Configuration;
        using Microsoft.Extensions.DependencyInjection;

        [StrongId(Kind.Uuid)] partial struct LocalId;
        [StrongId(Kind.Uuid)] partial struct ParsableId : ISpanParsable<ParsableId>;
        [StrongId(Kind.Uuid)] partial struct ListedId : IStrongId<ListedId, Guid>;
        record Query(LocalId Id);
        record Posted([FromBody] LocalId Id);
        class Settings { public Inner Inner { get; } = new(); }
        class FilledInPlace { public Dictionary<RemoteId, int> ById { get; } = []; }
        class ParsedKeys { public Dictionary<RemoteId, int> ById => []; }
        class Inner { public Dictionary<string, RemoteId?> Admins { get; } = []; }
        class Cured { public string Admin { get; set; } = ""; public RemoteId AdminId => RemoteId.Parse(Admin); }

        class Startup
        {
            static int Handle(LocalId id) => 1;
            void Run(IEndpointRouteBuilder app, IConfiguration configuration, IServiceCollection services) { {{statement}}; }
        }
        """,
        "Shop",
        [Domain, .. Analysis.AspNetCore]);
}
