using System.Collections.Immutable;
using System.Globalization;
using System.Reflection;
using System.Runtime.Loader;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Emit;
using StrongIds.CodeFixes;

namespace StrongIds.Integrations.Tests.Compiled;

/// <summary>A user's project, compiled with our generator and with those of its libraries. A program reports by setting Output.Value.</summary>
internal sealed class UserProject
{
    private const string Usings = """
        global using System; global using System.Collections.Generic; global using System.IO; global using System.Linq; global using StrongIds;
        static class Output { public static object? Value { get; set; } }
        """;

    private readonly Project _project;
    private readonly UserProject[] _references;

    private UserProject(Project project, UserProject[] references) => (_project, _references) = (project, references);

    private Document Code => _project.Documents.Single(document => document.Name == "Code.cs");

    /// <param name="libraries">Separated by spaces, as <see cref="Libraries"/> names them.</param>
    public static Task<UserProject> Program(string libraries, string source, params UserProject[] references) =>
        Create("App", OutputKind.ConsoleApplication, libraries, source, references);

    public static Task<UserProject> Library(string name, string libraries, string source, params UserProject[] references) =>
        Create(name, OutputKind.DynamicallyLinkedLibrary, libraries, source, references);

    public async Task<string> SourceAsync() => (await Code.GetTextAsync()).ToString().ReplaceLineEndings("\n");

    public async Task<bool> HasTypeMemberAsync(string type, string member) =>
        (await _project.GetCompilationAsync())!.GetTypeByMetadataName(type)!.MemberNames.Contains(member);

    /// <summary>Our warnings, as in "STRID025: Dapper would ...".</summary>
    public async Task<List<string>> WarningsAsync() =>
        [.. (await AnalyzeAsync("STRID")).Select(found => $"{found.Id}: {found.GetMessage(CultureInfo.InvariantCulture)}")];

    /// <summary>What the analyzers of the libraries report as errors.</summary>
    public async Task<List<string>> ErrorsOfOthersAsync() =>
        [.. (await AnalyzeAsync("")).Where(found => found.Severity == DiagnosticSeverity.Error).Select(found => found.ToString())];

    /// <summary>Applies our fix to every warning, and asserts that none is left.</summary>
    public async Task<UserProject> FixedAsync()
    {
        var fix = new AddSetUpFix();
        var found = new Found([.. (await AnalyzeAsync("STRID025"))]);
        var context = new FixAllContext(Code, fix, FixAllScope.Project, "STRID025", fix.FixableDiagnosticIds, found, default);
        var operations = await (await fix.GetFixAllProvider().GetFixAsync(context))!.GetOperationsAsync(default);
        var mended = new UserProject(operations.OfType<ApplyChangesOperation>().Single().ChangedSolution.GetProject(_project.Id)!, _references);
        Assert.True(await mended.WarningsAsync() is [], string.Join('\n', await mended.WarningsAsync()) + await mended.SourceAsync());
        return mended;
    }

    /// <summary>Runs the program with copies of its libraries that no other test has set up.</summary>
    public async Task<string?> RunAsync()
    {
        var context = new AssemblyLoadContext(null);
        var paths = _references.Append(this).SelectMany(user => user._project.MetadataReferences)
            .Select(reference => ((PortableExecutableReference)reference).FilePath)
            .Where(path => File.Exists(path) && !Path.GetFileName(path).StartsWith("Microsoft.", StringComparison.Ordinal) && !path.EndsWith("StrongIds.dll", StringComparison.Ordinal));
        paths.Distinct().ToList().ForEach(path => context.LoadFromAssemblyPath(path!));
        foreach (var reference in _references)
        {
            context.LoadFromStream(new MemoryStream(await reference.EmitAsync(asReference: false)));
        }

        var program = context.LoadFromStream(new MemoryStream(await EmitAsync(asReference: false)));
        using var reflection = context.EnterContextualReflection();
        object?[] arguments = [.. program.EntryPoint!.GetParameters().Select(_ => Array.Empty<string>())];
        program.EntryPoint.Invoke(null, BindingFlags.DoNotWrapExceptions, null, arguments, null);
        return program.GetType("Output")!.GetProperty("Value")!.GetValue(null)?.ToString()?.ReplaceLineEndings("\n").Trim();
    }

    private static async Task<UserProject> Create(string name, OutputKind kind, string libraries, string source, UserProject[] references)
    {
        var names = libraries.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        var language = new CSharpParseOptions(LanguageVersion.Latest, preprocessorSymbols: ["NET7_0_OR_GREATER"])
            .WithFeatures([new("InterceptorsNamespaces", "Dapper.AOT")]);
        var project = new AdhocWorkspace().AddProject(name, LanguageNames.CSharp)
            .WithCompilationOptions(new CSharpCompilationOptions(kind, nullableContextOptions: NullableContextOptions.Enable))
            .WithParseOptions(language)
            .AddMetadataReferences([.. Basic.Reference.Assemblies.Net100.References.All, .. names.Append("StrongIds").SelectMany(Libraries.AssembliesOf)])
            .AddAnalyzerReferences([Libraries.Generator(Libraries.Beside("StrongIds.Generator")), .. names.SelectMany(Libraries.GeneratorsOf)])
            .AddDocument("Usings.cs", Usings, filePath: "/Usings.cs").Project
            .AddDocument("Code.cs", source, filePath: "/Code.cs").Project;
        foreach (var reference in references)
        {
            project = project.AddMetadataReference(MetadataReference.CreateFromImage(await reference.EmitAsync(asReference: true)));
        }

        return new(project, references);
    }

    private async Task<IEnumerable<Diagnostic>> AnalyzeAsync(string rule)
    {
        var chosen = rule.Length > 0 ? _project.AnalyzerReferences.Take(1) : _project.AnalyzerReferences.Skip(1);
        ImmutableArray<DiagnosticAnalyzer> analyzers = [.. chosen.SelectMany(reference => reference.GetAnalyzers(LanguageNames.CSharp))];
        var found = await (await _project.GetCompilationAsync())!.WithAnalyzers(analyzers).GetAnalyzerDiagnosticsAsync();
        Assert.DoesNotContain(found, diagnostic => diagnostic.Id == "AD0001");
        return found.Where(diagnostic => diagnostic.Severity >= DiagnosticSeverity.Warning && diagnostic.Id.StartsWith(rule, StringComparison.Ordinal))
            .OrderBy(diagnostic => diagnostic.Location.SourceSpan.Start);
    }

    // A build hands other projects a reference assembly, so what they learn must be in that.
    private async Task<byte[]> EmitAsync(bool asReference)
    {
        using var image = new MemoryStream();
        var result = (await _project.GetCompilationAsync())!.Emit(image, options: new EmitOptions(metadataOnly: asReference, includePrivateMembers: !asReference));
        Assert.True(result.Success, string.Join('\n', result.Diagnostics.Where(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error)) + await SourceAsync());
        return image.ToArray();
    }

    private sealed class Found(IEnumerable<Diagnostic> diagnostics) : FixAllContext.DiagnosticProvider
    {
        public override Task<IEnumerable<Diagnostic>> GetAllDiagnosticsAsync(Project project, CancellationToken cancellationToken) => Task.FromResult(diagnostics);

        public override Task<IEnumerable<Diagnostic>> GetDocumentDiagnosticsAsync(Document document, CancellationToken cancellationToken) => throw new NotSupportedException();

        public override Task<IEnumerable<Diagnostic>> GetProjectDiagnosticsAsync(Project project, CancellationToken cancellationToken) => throw new NotSupportedException();
    }
}
