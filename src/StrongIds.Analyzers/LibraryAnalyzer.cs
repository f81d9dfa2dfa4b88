using System.Collections.Concurrent;
using StrongIds.Analyzers.Libraries;
using StrongIds.Analyzers.SetUps;

namespace StrongIds.Analyzers;

/// <summary>
/// Finds a library that lacks its set-up, cannot handle an ID, or has a generator that cannot see one. It looks only at
/// code that uses a library, and reports there, since editors offer no fix for what is found at the end of a build.
/// </summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class LibraryAnalyzer : DiagnosticAnalyzer
{
    /// <inheritdoc/>
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } =
        [Rules.MissingSetUp, Rules.LibraryLimit, Rules.HiddenFromGenerator];

    /// <summary>Whether a class library must set itself up, as the adoption fix asks so that none is missed.</summary>
    internal bool TrustsNoHost { get; init; }

    /// <inheritdoc/>
    public override void Initialize(AnalysisContext context)
    {
        context.EnableConcurrentExecution();
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.None);
        context.RegisterCompilationStartAction(start => start.RegisterOperationAction(
            new ProjectCheck(new(start.Compilation, start.Options, TrustsNoHost)).Check,
            OperationKind.Invocation,
            OperationKind.ObjectCreation,
            OperationKind.SimpleAssignment,
            OperationKind.Attribute));
    }

    private sealed class ProjectCheck(ProjectSetUps project)
    {
        private readonly ConcurrentDictionary<INamedTypeSymbol, Library[]> _watchers =
            new(SymbolEqualityComparer.Default);

        public void Check(OperationAnalysisContext context)
        {
            var (code, cancellation) = (context.Operation, context.CancellationToken);
            foreach (var library in WatchersOf(code.UsedMember()?.ContainingType))
            {
                foreach (var obstacle in ObstaclesOf(library, context))
                {
                    if (!library.ObstaclesNeedGlue || project.CanHaveGlue(library, cancellation))
                    {
                        context.ReportDiagnostic(obstacle.ToDiagnostic(library, code.Syntax.GetLocation()));
                    }
                }

                foreach (var setUp in library.SetUps)
                {
                    if (setUp.IsUsedBy(code, library))
                    {
                        new SetUpCheck(project, library, setUp, context).Run();
                    }
                }
            }
        }

        private static IEnumerable<Obstacle> ObstaclesOf(Library library, OperationAnalysisContext context)
        {
            var (code, owner) = (context.Operation, context.ContainingSymbol);
            if (code is not IAttributeOperation)
            {
                return library.InCode(code, owner);
            }

            var attribute = owner.GetAttributes().FirstOrDefault(found =>
                found.ApplicationSyntaxReference?.GetSyntax(context.CancellationToken) == code.Syntax);
            return attribute is null ? [] : library.OnAttribute(attribute, owner, context.CancellationToken);
        }

        private Library[] WatchersOf(INamedTypeSymbol? type)
        {
            if (type is null || type.IsDeclaredIn(project.Compilation))
            {
                return [];
            }

            return _watchers.TryGetValue(type.OriginalDefinition, out var known) ? known : FindWatchers(type);
        }

        private Library[] FindWatchers(INamedTypeSymbol type) => _watchers[type.OriginalDefinition] =
            [.. Library.All.Where(library => library.Watches(type) && IsReferenced(library, type))];

        private bool IsReferenced(Library library, INamedTypeSymbol used) =>
            library.Glue is null || library.Owns(used) || library.Glue.FindLibrary(project.Compilation) is not null;
    }
}
