using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace StrongIds.Package.Tests;

/// <summary>The fixture has already packed, installed and built with no warning.</summary>
[Collection(nameof(Installation))]
public sealed class PackageTests(Installation installation)
{
    private static readonly string[] Packages = ["StrongIds", "StrongIds.AspNetCore", "StrongIds.Blazor", "StrongIds.EntityFrameworkCore"];

    [Fact]
    public void There_are_four_packages_each_with_a_readme_docs_and_symbols()
    {
        Assert.Equal(Packages.Length, Directory.GetFiles(installation.Feed, "*.nupkg").Length);
        Assert.All(Packages, package =>
        {
            Assert.Superset(new HashSet<string> { "README.md", $"lib/net10.0/{package}.dll", $"lib/net10.0/{package}.xml" }, FilesOf(package).ToHashSet());
            Assert.Contains($"lib/net10.0/{package}.pdb", FilesOf(package, "snupkg"));
        });
    }

    [Fact]
    public void The_readme_in_a_package_has_every_line_but_no_link_that_a_feed_cannot_follow()
    {
        var lines = File.ReadLines(Path.Combine(Installation.Metadata("RepositoryRoot"), "README.md"));
        var plainLines = lines.Where(line => !line.Contains("](", StringComparison.Ordinal) && !line.StartsWith("<!--", StringComparison.Ordinal));
        Assert.All(Packages, package =>
        {
            using var archive = installation.Open(package);
            using var reader = new StreamReader(archive.GetEntry("README.md")!.Open());
            var readme = reader.ReadToEnd();

            Assert.DoesNotMatch(@"\]\((?!https://)|<!--", readme);
            Assert.Contains("EF Core (`docs/ef-core.md`)", readme);
            Assert.Subset(readme.ReplaceLineEndings("\n").Split('\n').ToHashSet(), plainLines.ToHashSet());
        });
    }

    [Fact]
    public void Only_the_core_package_carries_the_generator_and_the_code_fixes() => Assert.Equal(
        new[] { "Adoption", "Analyzers", "CodeFixes", "Generator" }
            .Select(name => $"StrongIds: analyzers/dotnet/cs/StrongIds.{name}.dll"),
        Packages.SelectMany(package => FilesOf(package).Where(file => file.StartsWith("analyzers/", StringComparison.Ordinal)).Select(file => $"{package}: {file}")).Order());

    [Fact]
    public void The_packages_depend_on_exactly_the_same_core_and_on_little_else()
    {
        Assert.Empty(DependenciesOf("StrongIds"));
        Assert.Equal(["StrongIds"], DependenciesOf("StrongIds.AspNetCore").Keys);
        Assert.Equal(["Microsoft.AspNetCore.Components.Web", "StrongIds"], DependenciesOf("StrongIds.Blazor").Keys.Order());
        Assert.Equal(
            ["Microsoft.EntityFrameworkCore.Relational", "Microsoft.Extensions.Hosting.Abstractions", "StrongIds"],
            DependenciesOf("StrongIds.EntityFrameworkCore").Keys.Order());
        Assert.All(Packages[1..], package => Assert.Equal($"[{installation.Version}]", DependenciesOf(package)["StrongIds"]));
    }

    [Fact]
    public async Task The_EF_Core_package_alone_runs_the_main_job()
    {
        var lines = await installation.RunAsync("Solo");

        Assert.Equal(["OD1", "OD2", "OD3"], lines[..3]);
        Assert.Contains(lines, line => line.Contains("\"Id\":\"OD1\"", StringComparison.Ordinal));
        Assert.Contains(lines, line => line.Contains("expected the prefix OD", StringComparison.Ordinal));
    }

    [Fact]
    public async Task A_domain_project_serves_two_EF_Core_projects_joined_by_InternalsVisibleTo()
    {
        Assert.Equal(["NT1 OD1", "NT2 OD2"], await installation.RunAsync("App"));
        Assert.DoesNotContain("EntityFrameworkCore", File.ReadAllText(Path.Combine(installation.OutputOf("Domain"), "Domain.deps.json")));
    }

    [Theory]
    [InlineData("Web", "Microsoft.AspNetCore.OpenApi.dll")]
    [InlineData("Swagger", "Swashbuckle.AspNetCore.SwaggerGen.dll")]
    public void A_web_project_gets_only_the_OpenAPI_library_that_it_asked_for(string project, string library) => Assert.Equal(
        [library],
        new[] { "Microsoft.AspNetCore.OpenApi.dll", "Swashbuckle.AspNetCore.SwaggerGen.dll" }.Where(file => File.Exists(Path.Combine(installation.OutputOf(project), file))));

    [Fact]
    public async Task Ids_of_this_project_and_another_work_with_the_SDKs_own_generators() => Assert.Equal(
        ["""200 {"far":"OD1","near":"PA2","more":["PA3","PA4"]}""", "400", "400", "generated delegates: True", "configured: OD5 OD5 PA6", "described: True"],
        await installation.RunAsync("Web"));

    [Fact]
    public async Task What_the_SDKs_own_generators_would_get_wrong_does_not_build()
    {
        var build = await installation.BuildAsync("Mistakes");

        Assert.NotEqual(0, build.ExitCode);
        Assert.All(
            ["STRID013.*SerializedId", "STRID017.*RoutedId", "STRID018.*ConfiguredId", "STRID018.*OrderId"],
            error => Assert.True(Regex.IsMatch(build.Output, $"error {error}"), build.Output));
    }

    private List<string> FilesOf(string package, string extension = "nupkg")
    {
        using var archive = installation.Open(package, extension);
        return [.. archive.Entries.Select(entry => entry.FullName)];
    }

    private Dictionary<string, string> DependenciesOf(string package)
    {
        using var archive = installation.Open(package);
        using var manifest = archive.GetEntry($"{package}.nuspec")!.Open();
        return XDocument.Load(manifest).Descendants()
            .Where(element => element.Name.LocalName == "dependency")
            .ToDictionary(dependency => dependency.Attribute("id")!.Value, dependency => dependency.Attribute("version")!.Value);
    }
}
