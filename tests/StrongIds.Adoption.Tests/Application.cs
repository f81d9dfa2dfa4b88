using System.Collections.Concurrent;
using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Text;
using StrongIds.Analyzers;
using StrongIds.Generator;

namespace StrongIds.Adoption.Tests;

/// <summary>A solution of two projects: Domain, which knows nothing of EF Core, and App.</summary>
internal sealed record Application(string Domain, string App)
{
    private const string Usings = """
        global using System;
        global using System.Collections.Generic;
        global using System.ComponentModel.DataAnnotations;
        global using System.ComponentModel.DataAnnotations.Schema;
        global using System.Linq;
        global using System.Text.Json;
        global using System.Threading.Tasks;
        """;

    // An oracle for behaviour: what a probe notes, with its run-time type where it is boxed.
    private const string Notebook = """
        global using Microsoft.EntityFrameworkCore;
        global using static Notebook;

        public static class Notebook
        {
            public static readonly List<string> Lines = [];

            public static void Note(object? value) => Lines.Add(JsonSerializer.Serialize(value));

            public static void NoteType(object? value) => Lines.Add($"{value?.GetType().Name} {value}");
        }
        """;

    private static readonly string[] EntityFramework =
    [
        "Microsoft.EntityFrameworkCore", "Microsoft.EntityFrameworkCore.Abstractions",
        "Microsoft.EntityFrameworkCore.Relational", "Microsoft.EntityFrameworkCore.Sqlite",
        "Microsoft.EntityFrameworkCore.SqlServer", "Npgsql", "Npgsql.EntityFrameworkCore.PostgreSQL",
        "Microsoft.Extensions.DependencyInjection.Abstractions", "StrongIds", "StrongIds.EntityFrameworkCore",
    ];

    private static readonly ConcurrentDictionary<string, MetadataReference> Loaded = [];

    /// <summary>More files of App, by name.</summary>
    public Dictionary<string, string> Files { get; init; } = [];

    /// <summary>A third project, which App references and which knows nothing of Domain.</summary>
    public string? Library { get; init; }

    /// <summary>More assemblies for App to reference.</summary>
    public string[] With { get; init; } = [];

    /// <summary>Assemblies for App not to reference.</summary>
    public string[] Without { get; init; } = [];

    public bool DomainLacksThePackage { get; init; }

    public bool TreatsWarningsAsErrors { get; init; }

    /// <summary>As in an editor that has not run the generator again: only the fix itself can.</summary>
    public bool GeneratesOnSave { get; init; }

    public Solution Open()
    {
        var start = new AdhocWorkspace().CurrentSolution;
        start = Library is null ? start : AddProject(start, "Library", ["StrongIds", .. With], new() { ["Library.cs"] = Library }).Solution;
        var domain = AddProject(start, "Domain", DomainLacksThePackage ? [] : ["StrongIds"], new() { ["Domain.cs"] = Domain });
        var files = new Dictionary<string, string>(Files) { ["App.cs"] = App, ["Notebook.cs"] = Notebook };
        return AddProject(domain.Solution, "App", [.. EntityFramework.Union(With).Except(Without)], files)
            .AddProjectReferences(domain.Solution.ProjectIds.Select(id => new ProjectReference(id)))
            .Solution;
    }

    private Project AddProject(Solution solution, string name, string[] assemblies, Dictionary<string, string> files)
    {
        var isProgram = files.Values.Any(text => text.Contains("void Main()", StringComparison.Ordinal));
        var options = new CSharpCompilationOptions(isProgram ? OutputKind.ConsoleApplication : OutputKind.DynamicallyLinkedLibrary)
            .WithNullableContextOptions(NullableContextOptions.Annotations)
            .WithGeneralDiagnosticOption(TreatsWarningsAsErrors ? ReportDiagnostic.Error : ReportDiagnostic.Default)
            .WithSpecificDiagnosticOptions([new("CS1701", ReportDiagnostic.Suppress), new("CS1702", ReportDiagnostic.Suppress)]);
        var project = solution.AddProject(name, name, LanguageNames.CSharp)
            .WithCompilationOptions(options)
            .WithParseOptions(new CSharpParseOptions(LanguageVersion.Preview))
            .AddMetadataReferences([.. Basic.Reference.Assemblies.Net100.References.All, .. assemblies.Select(Reference)])
            .AddAnalyzerReferences(assemblies.Contains("StrongIds") ? [new GeneratorReference(GeneratesOnSave)] : []);
        foreach (var (file, text) in files.Append(new("Usings.cs", Usings)))
        {
            project = project.AddDocument(file, SourceText.From(text), filePath: $"/{name}/{file}").Project;
        }

        return project;
    }

    private static MetadataReference Reference(string assembly) =>
        Loaded.GetOrAdd(assembly, name => MetadataReference.CreateFromFile(System.Reflection.Assembly.Load(name).Location));

    private sealed class GeneratorReference(bool waitsForSave) : AnalyzerReference
    {
        private static readonly ImmutableArray<DiagnosticAnalyzer> Analyzers =
        [
            .. typeof(UsageAnalyzer).Assembly.GetExportedTypes()
                .Where(type => type.IsSubclassOf(typeof(DiagnosticAnalyzer)) && !type.IsAbstract)
                .Select(type => (DiagnosticAnalyzer)Activator.CreateInstance(type)!),
        ];

        private readonly ImmutableArray<ISourceGenerator> _generators = [new StrongIdGenerator().AsSourceGenerator()];

        public override string? FullPath => null;

        public override string Display => "StrongIds.Generator";

        public override object Id => Display;

        public override ImmutableArray<DiagnosticAnalyzer> GetAnalyzers(string language) => Analyzers;

        public override ImmutableArray<DiagnosticAnalyzer> GetAnalyzersForAllLanguages() => [];

        public override ImmutableArray<ISourceGenerator> GetGenerators(string language) =>
            waitsForSave && !Environment.StackTrace.Split('\n').Take(6).Any(frame => frame.Contains("StrongIds.Adoption.GeneratedMembers")) ? [] : _generators;
    }
}
