using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using StrongIds.Generator.Libraries;
using StrongIds.Generator.Parsing;
using StrongIds.Generator.Reporting;

namespace StrongIds.Analyzers;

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

    private sealed class ProjectCheck
    {
        private readonly Compilation _project;
        private readonly List<LibrarySurvey> _surveys;
        private readonly Dictionary<LibrarySurvey, SetUpGaps> _gaps;
        private readonly Lazy<List<(LibrarySurvey Survey, string Assembly, SetUpGap Gap)>> _inherited;

        public ProjectCheck(Compilation project, List<LibrarySurvey> surveys)
        {
            var visibleIds = new Lazy<List<string>>(() => ReferencedIds.VisibleNames(project));
            (_project, _surveys) = (project, surveys);
            _gaps = surveys.ToDictionary(survey => survey, survey => new SetUpGaps(survey, project, visibleIds));
            _inherited = new(() =>
            [
                .. from survey in surveys
                   from need in LibraryNotes.NeedsOfReferences(project, survey.Library)
                   from gap in _gaps[survey].For(need.Id, null)
                   select (survey, need.Assembly, gap),
            ]);
        }

        public void Check(SemanticModelAnalysisContext file)
        {
            var model = file.SemanticModel;
            var mentions = LibrarySurvey.MentionsIn(model.SyntaxTree, _surveys, file.CancellationToken);

            // One warning for each cure is enough in a file.
            var cured = new HashSet<(string, MissingSetUp)>();
            void Report(Library library, SetUpGap gap, Location marked, string subject)
            {
                if (cured.Add((library.Name, gap.Cure)))
                {
                    file.ReportDiagnostic(Describe(library, gap, marked, subject));
                }
            }

            foreach (var survey in _surveys)
            {
                var uses = survey.UsesAmong(mentions, model).Concat(UnseenUses.In(model, survey));
                foreach (var use in uses.OrderBy(use => use.Id is null))
                {
                    foreach (var gap in _gaps[survey].For(use.Id, use.Mention.Scope))
                    {
                        var subject = $"{(use.Id is null ? "an ID such as" : "the ID")} '{Wording.LastName(gap.Id)}'";
                        Report(survey.Library, gap, use.Mention.Node.GetLocation(), subject);
                    }
                }
            }

            foreach (var (survey, assembly, gap) in _inherited.Value)
            {
                if (gap.Cure.Place.SourceTree == model.SyntaxTree)
                {
                    var start = model.SyntaxTree.GetRoot().FindToken(gap.Cure.Place.SourceSpan.Start).GetLocation();
                    Report(survey.Library, gap, start, $"the ID '{Wording.LastName(gap.Id)}' in {assembly}");
                }
            }
        }

        private Diagnostic Describe(Library library, SetUpGap gap, Location marked, string subject)
        {
            var (cure, advice) = library.LacksPackageIn(_project)
                ? (gap.Cure with { Edit = SetUpEdit.None }, $"install {library.Package} and {gap.Advice}")
                : (gap.Cure, gap.Advice);
            return cure.ToDiagnostic(marked, $"{library.Name} {library.Harm} {subject}", advice);
        }
    }
}
