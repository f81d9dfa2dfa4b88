using System.Collections.Immutable;
using System.Globalization;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using StrongIds.Adoption.Code;
using StrongIds.Adoption.Model;
using StrongIds.Analyzers;

namespace StrongIds.Adoption;

/// <summary>Compiles the solution before and after a rewrite.</summary>
internal sealed class CompileCheck(Codebase code, CancellationToken cancellation)
{
    private readonly List<ProjectId> _projects = [.. code.Files.Select(file => file.Project.Id).Distinct()];
    private readonly HashSet<string> _earlier = [];

    public static string Describe(Diagnostic error) =>
        $"{error.Id} in {Path.GetFileName(error.Location.SourceTree?.FilePath)}: "
        + string.Join(" ", error.GetMessage(CultureInfo.InvariantCulture).Split('\r', '\n')).TrimEnd('.');

    /// <summary>Code that does not bind can hide a use of a key, so no key that it sees is touched.</summary>
    public async Task<List<(Key, string)>> FindUnreadableAsync(IReadOnlyList<Key> keys)
    {
        List<(Key, string)> refusals = [];
        foreach (var project in _projects)
        {
            var errors = await ProblemsAsync(code.Solution.GetProject(project)!, new()).ConfigureAwait(false);
            _earlier.UnionWith(errors.Select(Describe));
            if (errors.Find(error => error.DefaultSeverity == DiagnosticSeverity.Error) is { } first)
            {
                var file = code.Files.First(file => file.Project.Id == project);
                var reason = $"the project {file.Project.Name} must compile first ({Describe(first)})";
                refusals.AddRange(
                    keys.Where(key => code.Sees(file.Root, key.OwnerDeclaration)).Select(key => (key, reason)));
            }
        }

        return refusals;
    }

    /// <summary>
    /// The new errors of the first project that has any, since later ones would only repeat them. Without errors, the
    /// new warnings of StrongIds.
    /// </summary>
    public async Task<List<Diagnostic>> FindNewProblemsAsync(Solution rewritten)
    {
        List<Diagnostic> problems = [];
        foreach (var project in _projects)
        {
            // A build lets a class library leave a call to its host, which then cannot see that it is needed.
            var libraries = new LibraryAnalyzer { TrustsNoHost = true };
            var found = await ProblemsAsync(rewritten.GetProject(project)!, libraries).ConfigureAwait(false);
            found.RemoveAll(problem => _earlier.Contains(Describe(problem)));
            if (found.Any(IsOfCompiler))
            {
                return found.FindAll(IsOfCompiler);
            }

            problems.AddRange(found);
        }

        return problems;
    }

    public static bool IsOfCompiler(Diagnostic problem) => !problem.Id.StartsWith("STRID", StringComparison.Ordinal);

    private async Task<List<Diagnostic>> ProblemsAsync(Project project, LibraryAnalyzer libraries)
    {
        var compilation = (await project.GetCompilationAsync(cancellation).ConfigureAwait(false))!;
        var analyzers = GeneratedMembers.OwnReferences(project)
            .SelectMany(reference => reference.GetAnalyzers(LanguageNames.CSharp))
            .Select(analyzer => analyzer.GetType().Name == nameof(LibraryAnalyzer) ? libraries : analyzer)
            .ToImmutableArray();
        var all = analyzers.IsEmpty
            ? compilation.GetDiagnostics(cancellation)
            : await compilation.WithAnalyzers(analyzers, project.AnalyzerOptions)
                .GetAllDiagnosticsAsync(cancellation).ConfigureAwait(false);
        return [.. all
            .Where(one => one.Severity >= (IsOfCompiler(one) ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning))
            .Where(problem => problem is { IsSuppressed: false, Id: not ("STRID100" or "STRID101" or "STRID102") })
            .OrderBy(problem => problem.Location.SourceTree?.FilePath, StringComparer.Ordinal)
            .ThenBy(problem => problem.Location.SourceSpan.Start)];
    }
}
