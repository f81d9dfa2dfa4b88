using System.Reflection;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp;
using StrongIds.CodeFixes;
using StrongIds.Generator.Tests;

namespace StrongIds.Web.Tests;

/// <summary>Compiles a user's project against the real libraries, with the generator and the analyzers.</summary>
internal static class Projects
{
    private const string Usings = """
        global using Microsoft.AspNetCore.Builder;
        global using Microsoft.Extensions.DependencyInjection;
        global using StrongIds.SampleIds;
        global using System.Collections.Generic;
        global using System.Linq;
        """;

    private static readonly MetadataReference[] AspNetCore =
        [.. Directory.GetFiles(Path.GetDirectoryName(typeof(WebApplication).Assembly.Location)!, "Microsoft.*.dll").Select(path => MetadataReference.CreateFromFile(path))];

    private static readonly MetadataReference[] SampleIds = Libraries("StrongIds.SampleIds");

    // The SDK also silences these two, which say that a library was built against an older version of another.
    private static readonly CSharpCompilationOptions Options =
        Build.Options.WithSpecificDiagnosticOptions([new("CS1701", ReportDiagnostic.Suppress), new("CS1702", ReportDiagnostic.Suppress)]);

    /// <summary>The assemblies that these tests run on, by patterns such as "NSwag.*".</summary>
    public static MetadataReference[] Libraries(params string[] patterns) =>
        [.. patterns.SelectMany(pattern => Directory.GetFiles(AppContext.BaseDirectory, pattern + ".dll")).Select(path => MetadataReference.CreateFromFile(path))];

    /// <summary>A program if the source has top-level statements, and otherwise a class library.</summary>
    public static CSharpCompilation Input(string source, MetadataReference[] libraries, string name = "Shop")
    {
        var project = Build.Input(source, name, [.. AspNetCore, .. SampleIds, .. libraries]).AddSyntaxTrees(Build.Parse(Usings, "MoreUsings.cs"));
        var isProgram = project.SyntaxTrees[0].GetRoot().ChildNodes().Any(node => node.IsKind(SyntaxKind.GlobalStatement));
        return project.WithOptions(isProgram ? Options.WithOutputKind(OutputKind.ConsoleApplication) : Options);
    }

    public static string Metadata(string key) =>
        typeof(Projects).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>().Single(metadata => metadata.Key == key).Value!;

    public static Task<List<Diagnostic>> AnalyzeAsync(string source, params MetadataReference[] libraries) =>
        new Build(Input(source, libraries)).Clean().AnalyzeAsync();

    /// <summary>Fixes the one warning, asserts that the result builds with none, and returns it.</summary>
    public static async Task<string> FixAsync(string source, params MetadataReference[] libraries)
    {
        var input = Input(source, libraries);
        using var workspace = new AdhocWorkspace();
        var document = workspace.AddProject("Shop", LanguageNames.CSharp)
            .WithCompilationOptions(input.Options).WithParseOptions(Build.ParseOptions).AddMetadataReferences(input.References)
            .AddDocument("Usings.cs", Build.Usings + Usings).Project
            .AddDocument("Ids.cs", source);
        var warning = Assert.Single(await AnalyzeAsync(document.Project));

        var actions = new List<CodeAction>();
        foreach (var fix in Analysis.All<CodeFixProvider>(typeof(NodeFix)).Where(fix => fix.FixableDiagnosticIds.Contains(warning.Id)))
        {
            await fix.RegisterCodeFixesAsync(new CodeFixContext(document, warning, (action, _) => actions.Add(action), default));
        }

        var operations = await Assert.Single(actions).GetOperationsAsync(default);
        document = operations.OfType<ApplyChangesOperation>().Single().ChangedSolution.GetDocument(document.Id)!;
        Assert.Empty(await AnalyzeAsync(document.Project));
        return (await document.GetTextAsync()).ToString().ReplaceLineEndings("\n");
    }

    private static async Task<List<Diagnostic>> AnalyzeAsync(Project project) =>
        await new Build((await project.GetCompilationAsync())!).Clean().AnalyzeAsync();
}
