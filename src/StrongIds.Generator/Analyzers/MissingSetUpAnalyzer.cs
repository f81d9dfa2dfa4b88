using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using StrongIds.Generator.Compiler;
using StrongIds.Generator.Libraries;
using StrongIds.Generator.Parsing;
using StrongIds.Generator.Reporting;

namespace StrongIds.Generator.Analyzers;

/// <summary>
/// Finds a library that meets IDs without the call that it needs. It reports within each file, since editors offer no
/// fix for what is found at the end of a build.
/// </summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class MissingSetUpAnalyzer : DiagnosticAnalyzer
{
    /// <inheritdoc/>
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } = [Rules.MissingSetUp];

    /// <inheritdoc/>
    public override void Initialize(AnalysisContext context)
    {
        context.EnableConcurrentExecution();
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.None);
        context.RegisterCompilationStartAction(start =>
        {
            // Where the glue is turned off there is no call to ask for.
            var project = start.Compilation;
            var surveys = LibrarySurvey.Of(project, known => known.HasCallIn(project) || known.LacksPackageIn(project));
            if (surveys.Count > 0)
            {
                start.RegisterSemanticModelAction(new ProjectCheck(project, surveys).Check);
            }
        });
    }

    private sealed class ProjectCheck(Compilation project, List<LibrarySurvey> surveys)
    {
        private readonly Lazy<string?> _anyId = new(() => ReferencedIds.AnyName(project));

        private readonly Lazy<Location?> _entryPoint = new(() =>
            project.GetEntryPoint(CancellationToken.None)?.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax()
                .GetLocation());

        private readonly Lazy<ILookup<LibrarySurvey, (string Assembly, string Id)>> _inherited = new(() => surveys
            .SelectMany(survey => LibraryNotes.NeedsOfReferences(project, survey.Library), (by, need) => (by, need))
            .ToLookup(pair => pair.by, pair => pair.need));

        public void Check(SemanticModelAnalysisContext file)
        {
            var model = file.SemanticModel;
            var mentions = LibrarySurvey.MentionsIn(model.SyntaxTree, surveys, file.CancellationToken);
            foreach (var survey in surveys)
            {
                // One warning for each cure is enough in a file.
                var cured = new HashSet<Location>();
                foreach (var use in survey.UsesAmong(mentions, model).OrderBy(use => use.Id is null))
                {
                    foreach (var cure in Cures(survey, use.Mention.Scope).Where(cure => cured.Add(cure.Place)))
                    {
                        Report(file, survey.Library, use.Mention.Node.GetLocation(), cure, use.Id?.Name, "");
                    }
                }

                foreach (var (assembly, id) in _inherited.Value[survey].Take(1))
                {
                    var here = Cures(survey, null).Where(cure => cure.Place.SourceTree == model.SyntaxTree);
                    foreach (var cure in here.Where(cure => cured.Add(cure.Place)))
                    {
                        Report(file, survey.Library, FirstToken(cure.Place), cure, id, $" in {assembly}");
                    }
                }
            }
        }

        private static Location FirstToken(Location place) => place.SourceTree!.GetRoot()
            .FindToken(place.SourceSpan.Start)
            .GetLocation();

        private static IEnumerable<MissingSetUp> CuresAtStart(Library library, Location start) => library switch
        {
            { StartUp: { } statement } => [new(start, SetUpEdit.StartUp, statement, library.GlueNamespace)],
            { IsOneService: true } => [new(start, SetUpEdit.None, library.Sites[0].Code)],
            _ => [],
        };

        /// <summary>Where the call is missing for a use in the given member, or for one in another project.</summary>
        private IEnumerable<MissingSetUp> Cures(LibrarySurvey survey, SyntaxNode? scope)
        {
            var library = survey.Library;
            if (survey.Sites.Count == 0)
            {
                var isMissing = survey.SetUps.Count == 0 && !LibraryNotes.IsSetUpByReference(project, library, false);
                return isMissing && _entryPoint.Value is { } start ? CuresAtStart(library, start) : [];
            }

            if (library.IsOneService && !project.IsProgram())
            {
                return [];
            }

            if (survey.HasSharedSetUp || LibraryNotes.IsSetUpByReference(project, library, mustBeShared: true))
            {
                return [];
            }

            var local = survey.Sites.Where(site => site.Scope == scope).ToList();
            var sites = local.Count > 0 ? local : survey.Sites.Where(site => !survey.IsUsedInPlace(site));
            return from site in sites
                   where !survey.SetUps.Any(call => call.Scope == site.Scope)
                   let known = library.Sites.First(known => known.Name == site.Name)
                   select new MissingSetUp(site.Node.GetLocation(), known.Edit, known.Code, library.GlueNamespace);
        }

        private void Report(
            SemanticModelAnalysisContext file,
            Library library,
            Location marked,
            MissingSetUp cure,
            string? id,
            string elsewhere)
        {
            var isKnown = !string.IsNullOrEmpty(id);
            if (!isKnown && _anyId.Value is null)
            {
                return;
            }

            var subject = isKnown ? $"the ID '{id}'" : $"an ID such as '{_anyId.Value}'";
            var advice = cure.Edit == SetUpEdit.StartUp
                ? $"call {cure.Code.TrimEnd(';')} at start-up"
                : $"call {cure.Code} where it is set up";
            if (library.LacksPackageIn(project))
            {
                (advice, cure) = ($"install {library.Package} and {advice}", cure with { Edit = SetUpEdit.None });
            }

            var problem = $"{library.Name} {library.Harm} {subject}{elsewhere}";
            file.ReportDiagnostic(cure.ToDiagnostic(marked, problem, advice));
        }
    }
}
