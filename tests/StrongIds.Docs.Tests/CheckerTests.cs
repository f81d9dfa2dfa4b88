namespace StrongIds.Docs.Tests;

/// <summary>Shows that the checks of the manual can fail.</summary>
public sealed class CheckerTests : IDisposable
{
    private const string Begin = "// begin-snippet: sum";
    private const string End = "// end-snippet";

    private readonly string _root = Directory.CreateTempSubdirectory("strongids-docs-").FullName;

    public void Dispose() => Directory.Delete(_root, recursive: true);

    [Theory]
    [InlineData("```csharp\nvar a = 1;\n```", "page.md:1: this C# block has no")]
    [InlineData("```cs\nvar a = 1;\n```", "page.md:1: this C# block has no")]
    [InlineData("<!-- snippet: other -->\n```csharp\nvar a = 1;\n```", "page.md:2: no test or sample has the snippet other")]
    [InlineData("<!-- snippet: sum -->\n```csharp\nvar a = 2;\n```", "page.md:2: this block differs")]
    public void A_block_that_is_not_its_snippet_is_reported(string markdown, string problem)
    {
        Write("tests/Code.cs", $"{Begin}\nvar a = 1;\n{End}");

        Assert.StartsWith(problem, Assert.Single(new Page(Write("docs/page.md", markdown)).CheckCode(Snippets.ReadAll(_root))));
    }

    [Fact]
    public void Rewriting_replaces_only_the_code_and_keeps_its_indentation()
    {
        Write("samples/Code.cs", $"    {Begin}\n    if (a)\n\n        // begin-snippet: inner\n        b();\n        {End}\n    {End}");
        var path = Write("docs/page.md", "<!-- snippet: inner -->\n```csharp\n```\n\n1. Step\n   <!-- snippet: sum -->\n   ```csharp\n   old\n   ```\n\nEnd\n");
        var snippets = Snippets.ReadAll(_root);

        new Page(path).RewriteCode(snippets);

        Assert.Equal(
            "<!-- snippet: inner -->\n```csharp\nb();\n```\n\n1. Step\n   <!-- snippet: sum -->\n   ```csharp\n   if (a)\n\n       b();\n   ```\n\nEnd\n",
            File.ReadAllText(path));
        Assert.Empty(new Page(path).CheckCode(snippets));
    }

    [Theory]
    [InlineData($"{Begin}\na", "never ends")]
    [InlineData($"a\n{End}", "never began")]
    [InlineData($"{Begin}\n{End}\n{Begin}\n{End}", "used twice")]
    public void Unbalanced_or_repeated_markers_are_refused(string code, string cause)
    {
        Write("tests/Code.cs", code);

        Assert.Contains(cause, Assert.Throws<InvalidDataException>(() => Snippets.ReadAll(_root)).Message);
    }

    [Fact]
    public void Only_the_broken_links_are_reported()
    {
        Write("docs/other.md", "# `Storage.Text` & more\n\n## STRID001\n");
        var page = new Page(Write(
            "docs/page.md",
            "# Top\n[a](other.md#storagetext--more) [b](#top) [c](other.md#strid001) [d](https://example.com/x) [e](../docs)\n\n[f](gone.md)\n\n| x |\n|---|\n| [g](other.md#top) |\n"));

        Assert.Equal(["page.md:4: the link gone.md leads to no file.", "page.md:8: the link other.md#top leads to no heading."], page.CheckLinks());
    }

    private string Write(string relativePath, string text)
    {
        var path = Path.Combine(_root, relativePath);
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        File.WriteAllText(path, text);
        return path;
    }
}
