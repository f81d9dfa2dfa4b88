using System.Collections.Concurrent;
using System.Globalization;
using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using StrongIds.Generator.Compiler;

namespace StrongIds.Generator.Integrations;

/// <summary>Compiles an integration's glue against a project, so that a library that is too old is named.</summary>
internal static class GlueTrial
{
    private const LanguageVersion OldestLanguage = LanguageVersion.CSharp9;

    // The compiler keeps a library's symbol for as long as the references are unchanged, so an edit runs no trial.
    private static readonly ConditionalWeakTable<IAssemblySymbol, ConcurrentDictionary<Conditions, string?>> Errors =
        new();

    public static bool LacksEmbeddedAttribute(Compilation project) =>
        project.Assembly.GetTypeByMetadataName("Microsoft.CodeAnalysis.EmbeddedAttribute") is null;

    /// <summary>Why the glue must be left out, and the cure. Null when it fits.</summary>
    public static string? FindObstacle(
        Integration integration, Compilation project, CSharpParseOptions language, CancellationToken cancellation)
    {
        if (language.LanguageVersion < OldestLanguage)
        {
            return $"it needs C# {OldestLanguage.ToDisplayString()}, so raise LangVersion to use it";
        }

        var outlines = integration.Files.Select(file => file.Outline).ToList();
        if (outlines.Find(outline => outline.HasNamesakeIn(project)) is { } taken)
        {
            return $"the project has a '{taken.ClassName}' of its own, so rename that to use it";
        }

        var library = integration.FindLibrary(project)!;
        var conditions = new Conditions(
            integration,
            language.LanguageVersion,
            new(project.ReferencedAssemblyNames.Append(project.Assembly.Identity)),
            new(outlines.SelectMany(outline => outline.NamesHiddenBy(project))));

        // Without the user's code a trial costs the same in a project of any size.
        var needsUserCode = conditions.HiddenNames.Count > 0 || library.IsSameAs(project.Assembly);
        var error = Errors.GetOrCreateValue(library).GetOrAdd(conditions, _ =>
            FindError(integration, needsUserCode ? project : project.RemoveAllSyntaxTrees(), language, cancellation));
        return error is null
            ? null
            : $"it does not compile with {library.Name} {library.Identity.Version} ({error}), "
                + "so reference one current copy of the library";
    }

    private static string? FindError(
        Integration integration, Compilation project, CSharpParseOptions language, CancellationToken cancellation)
    {
        var trees = integration.Files.Select(Parse).ToList();
        var trial = project.AddSyntaxTrees(trees);
        if (LacksEmbeddedAttribute(project))
        {
            trial = trial.AddSyntaxTrees(Parse(GlueFile.EmbeddedAttribute));
        }

        return trees
            .SelectMany(tree => trial.GetSemanticModel(tree).GetDiagnostics(cancellationToken: cancellation))
            .FirstOrDefault(diagnostic => diagnostic.DefaultSeverity == DiagnosticSeverity.Error)
            ?.GetMessage(CultureInfo.InvariantCulture);

        SyntaxTree Parse(GlueFile file) =>
            SyntaxFactory.ParseSyntaxTree(file.Write([]), language, file.HintName, cancellation);
    }

    /// <summary>All that the outcome of a trial depends on.</summary>
    private sealed record Conditions(
        Integration Integration,
        LanguageVersion Language,
        EquatableArray<AssemblyIdentity> Assemblies,
        EquatableArray<string> HiddenNames);
}
