using Microsoft.CodeAnalysis;
using StrongIds.Generator.Tests;

namespace StrongIds.Web.Tests.Blazor;

public sealed class WarningTests
{
    private const string Usings = "using Microsoft.AspNetCore.Components; using Microsoft.AspNetCore.Components.Forms; using Microsoft.AspNetCore.Components.Rendering;";
    private const string Page = """[Route("/orders/{id?}")] class Page : ComponentBase""";
    private const string Opening = "protected override void BuildRenderTree(RenderTreeBuilder builder) => builder.OpenComponent";

    private static readonly MetadataReference[] Package = Projects.Libraries("StrongIds.Blazor");

    [Fact]
    public async Task Without_the_package_the_samples_route_and_select_are_marked_in_their_Razor_files()
    {
        var code = Projects.Metadata("BlazorSampleCode");
        var files = Directory.GetFiles(code, "*_razor.g.cs", SearchOption.AllDirectories).Append(Path.Combine(code, "../../../../Shop.cs"));
        var sample = Projects.Input("", []).AddSyntaxTrees(files.Select(path => Build.Parse(File.ReadAllText(path), Path.GetFullPath(path))));

        var warnings = (await new Build(sample).AnalyzeAsync()).Where(warning => warning.Id == "STRID025");

        const string Cure = "install StrongIds.Blazor and call AddBlazorStrongIds() where it is set up";
        Assert.Equal(
            [
                $"""<InputSelect @bind-Value="Form!.Customer"> Blazor throws on a blank option for the ID 'CustomerId': {Cure}""",
                $"public OrderId Id {{ get; set; }} Blazor cannot read the ID 'OrderId' from a route: {Cure}",
            ],
            warnings.Select(warning => $"{RazorLine(warning)} {Build.MessageOf(warning)}").Order(StringComparer.Ordinal));
    }

    [Theory]
    [InlineData($"{Page} {{ [Parameter] public OrderId? Id {{ get; set; }} }}", 1)]
    [InlineData($"{Page} {{ {Opening}<InputSelect<OrderId>>(0); }}", 1)]
    [InlineData($"{Page} {{ {Opening}<InputSelect<OrderId?>>(0); }}", 0)]
    [InlineData($"{Page} {{ [Parameter] public OrderId Other {{ get; set; }} [Parameter] public int Id {{ get; set; }} }}", 0)]
    [InlineData($"{Page} {{ [Parameter] public OrderId Id {{ get; set; }} public override System.Threading.Tasks.Task SetParametersAsync(ParameterView view) => null!; }}", 0)]
    public async Task Only_what_needs_the_package_asks_for_it(string source, int warnings)
    {
        Assert.Equal(warnings, (await Projects.AnalyzeAsync(Usings + source)).Count);
        Assert.Empty(await Projects.AnalyzeAsync(Usings + source, Package));
    }

    [Theory]
    [InlineData($"{Page} {{ [SupplyParameterFromQuery] OrderId? Filter {{ get; set; }} }}", "write [Parameter, SupplyIdFromQuery]")]
    [InlineData($"{Page} {{ [SupplyParameterFromQuery] OrderId[]? Filter {{ get; set; }} }}", "write [Parameter, SupplyIdFromQuery]")]
    [InlineData($"{Page} {{ [SupplyIdFromQuery] OrderId Filter {{ get; set; }} }}", "fills only a [Parameter] of a page")]
    [InlineData("class Menu : ComponentBase { [Parameter, SupplyIdFromQuery] public OrderId Filter { get; set; } }", "fills only a [Parameter] of a page")]
    public async Task A_query_id_that_would_not_be_supplied_is_warned_of(string source, string advice)
    {
        var warnings = await Projects.AnalyzeAsync($"{Usings} using StrongIds.Blazor; {source}", Package);

        Assert.Equal(["STRID026 Filter"], warnings.Marks());
        Assert.Contains(advice, Build.MessageOf(warnings[0]));
    }

    [Theory]
    [InlineData($"{Page} {{ [Parameter, SupplyIdFromQuery] public OrderId Filter {{ get; set; }} [SupplyParameterFromQuery] int Size {{ get; set; }} }}")]
    [InlineData("abstract class PageBase : ComponentBase { [Parameter, SupplyIdFromQuery] public OrderId Filter { get; set; } }")]
    public async Task A_query_id_of_a_page_is_not(string source) => Assert.Empty(await Projects.AnalyzeAsync($"{Usings} using StrongIds.Blazor; {source}", Package));

    private static string RazorLine(Diagnostic warning)
    {
        var place = warning.Location.GetMappedLineSpan();
        Assert.EndsWith(".razor", place.Path);
        return File.ReadLines(place.Path).ElementAt(place.StartLinePosition.Line).Trim();
    }
}
