using System.Reflection;

namespace StrongIds.Docs.Tests;

/// <summary>Checks README.md and the pages under docs/.</summary>
public sealed class ManualTests
{
    internal const string UpdateVariable = "STRONGIDS_UPDATE_DOCS";

    private static readonly string Root =
        typeof(ManualTests).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>().Single(metadata => metadata.Key == "RepositoryRoot").Value!;

    [Fact]
    public void Every_csharp_block_equals_its_compiled_snippet()
    {
        var snippets = Snippets.ReadAll(Root);
        if (Environment.GetEnvironmentVariable(UpdateVariable) == "1")
        {
            Page.ReadAll(Root).ForEach(page => page.RewriteCode(snippets));
        }

        AssertEveryPage(page => page.CheckCode(snippets));
    }

    [Fact]
    public void Every_relative_link_and_anchor_resolves() => AssertEveryPage(page => page.CheckLinks());

    private static void AssertEveryPage(Func<Page, IEnumerable<string>> check)
    {
        var pages = Page.ReadAll(Root);
        var problems = pages.SelectMany(check).ToList();

        Assert.NotEmpty(pages);
        Assert.True(problems.Count == 0, string.Join('\n', problems));
    }
}
