using System.Collections.Concurrent;

namespace StrongIds.Analyzers.EntityFramework;

/// <summary>
/// Finds a context with IDs whose provider this project picks, while nothing in reach could map those IDs.
/// Where that cannot be told it is silent.
/// </summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class MissingUseStrongIdsAnalyzer : DiagnosticAnalyzer
{
    private const string EntityFramework = "Microsoft.EntityFrameworkCore";

    /// <inheritdoc/>
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } = [Rules.MissingUseStrongIds];

    /// <inheritdoc/>
    public override void Initialize(AnalysisContext context)
    {
        context.EnableConcurrentExecution();
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.None);
        context.RegisterCompilationStartAction(start =>
        {
            if (start.Compilation.ReferencedAssemblyNames.Any(name => name.Name == IdMappers.Package))
            {
                var survey = new Survey(start.Compilation);
                start.RegisterOperationAction(survey.Note, OperationKind.Invocation, OperationKind.MethodReference);
                start.RegisterCompilationEndAction(survey.Report);
            }
        });
    }

    /// <summary>What the calls of one project say of its contexts.</summary>
    private sealed class Survey(Compilation project)
    {
        private readonly IdMappers _mappers = new(project);
        private readonly ConcurrentBag<(INamedTypeSymbol Context, Location Location)> _providerChoices = [];
        private readonly ConcurrentBag<(INamedTypeSymbol Context, ITypeSymbol Entity)> _configuredEntities = [];
        private readonly ConcurrentBag<string> _ignoredNames = [];
        private volatile bool _mayBeMapped;

        public void Note(OperationAnalysisContext context)
        {
            if (_mayBeMapped || _mappers.MayMapIds(context.Operation))
            {
                _mayBeMapped = true;
            }
            else if (context.Operation is IInvocationOperation call)
            {
                NoteCall(call, context.ContainingSymbol);
            }
        }

        public void Report(CompilationAnalysisContext report)
        {
            foreach (var (context, place) in _providerChoices.Where(_ => !_mayBeMapped))
            {
                if (!_mappers.InheritsMapper(context)
                    && EntitiesOf(context).SelectMany(IdProperties).FirstOrDefault() is { } id)
                {
                    var name = $"{id.ContainingType.Name}.{id.Name}";
                    report.ReportDiagnostic(Diagnostic.Create(Rules.MissingUseStrongIds, place, context.Name, name));
                }
            }
        }

        private static IEnumerable<string> NamesIn(IInvocationOperation call) => call.Arguments
            .SelectMany(argument => argument.Descendants())
            .Select(operation => operation switch
            {
                IPropertyReferenceOperation reference => reference.Property.Name,
                ITypeOfOperation typeOf => typeOf.TypeOperand.Name,
                _ => operation.ConstantValue.Value as string,
            })
            .Concat(call.TargetMethod.TypeArguments.Select(type => type.Name))
            .OfType<string>();

        private void NoteCall(IInvocationOperation call, ISymbol caller)
        {
            var method = call.TargetMethod;
            if (ProviderChoices.FindContext(call, caller, project) is { } context)
            {
                _providerChoices.Add((context, ProviderChoices.Locate(call)));
            }
            else if (method is { Name: "Entity", Arity: 1 }
                && method.ContainingType.Is(EntityFramework, "ModelBuilder"))
            {
                _configuredEntities.Add((caller.ContainingType, method.TypeArguments[0]));
            }
            else if (method.Name is "Ignore" or "IgnoreAny" && IdMappers.IsEntityFramework(method))
            {
                NamesIn(call).ToList().ForEach(_ignoredNames.Add);
            }
        }

        private IEnumerable<ITypeSymbol> EntitiesOf(INamedTypeSymbol context) => ReachableIds.DataMembers(context)
            .Where(member => member.Type.Is(EntityFramework, "DbSet") && IsMapped(member.Member!))
            .Select(member => ((INamedTypeSymbol)member.Type).TypeArguments[0])
            .Concat(_configuredEntities.Where(call => call.Context.IsSameAs(context)).Select(call => call.Entity))
            .Where(IsMapped)
            .OrderBy(entity => entity.Name, StringComparer.Ordinal);

        private IEnumerable<ISymbol> IdProperties(ITypeSymbol entity) => ReachableIds.DataMembers(entity)
            .Where(member => member.Type.WithoutNullable() is { } type && type.IsStrongId() && IsMapped(type))
            .Select(member => member.Member)
            .OfType<IPropertySymbol>()
            .Where(property => property is { DeclaredAccessibility: Accessibility.Public, SetMethod: not null })
            .Where(IsMapped);

        private bool IsMapped(ISymbol symbol) =>
            !_ignoredNames.Contains(symbol.Name)
            && symbol.FindAttribute("System.ComponentModel.DataAnnotations.Schema", "NotMappedAttribute") is null;
    }
}
