using StrongIds.Analyzers.SetUps;

namespace StrongIds.Analyzers.Libraries;

/// <summary>
/// Finds the mappings of IDs that Mapperly gets wrong. It cannot see generated members or glue, so the cure is a
/// method in the mapper itself.
/// </summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class MapperlyAnalyzer : DiagnosticAnalyzer
{
    /// <inheritdoc/>
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } =
        [Rules.MissingSetUp, Rules.LibraryLimit];

    /// <inheritdoc/>
    public override void Initialize(AnalysisContext context)
    {
        context.EnableConcurrentExecution();
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.None);
        context.RegisterCompilationStartAction(start =>
        {
            if (start.Compilation.ReferencedAssemblyNames.Any(name => name.Name == MapperlyMappings.Namespace))
            {
                start.RegisterOperationAction(Check, OperationKind.Attribute);
            }
        });
    }

    private static void Check(OperationAnalysisContext context)
    {
        var attribute = context.Operation.ChildOperations.FirstOrDefault()?.Type;
        if (!attribute.Is(MapperlyMappings.Namespace, "MapperAttribute")
            || context.ContainingSymbol is not INamedTypeSymbol mapper)
        {
            return;
        }

        var place = context.Operation.Syntax.GetLocation();
        var nullable = context.Operation.SemanticModel!.GetNullableContext(place.SourceSpan.Start);
        foreach (var wrong in new MapperlyMappings(mapper, context.Compilation, context.CancellationToken).Wrong())
        {
            context.ReportDiagnostic(Describe(wrong, place, nullable.AnnotationsEnabled()));
        }
    }

    private static Diagnostic Describe(WrongMapping wrong, Location mapper, bool annotates)
    {
        var (pair, declared) = wrong;
        var direction = $"from '{pair.Source.Name}' to '{pair.Target.Name}'";
        if (!MapperlyMethods.CanWrite(pair))
        {
            var advice = $"it cannot see how to map {direction}, so write that method of the mapper yourself";
            return Diagnostic.Create(Rules.LibraryLimit, mapper, "Mapperly", pair.Id.Name, advice);
        }

        var problem = $"Mapperly would lose or misread the ID '{pair.Id.Name}' {direction}";
        if (declared is { ReturnsVoid: false })
        {
            var body = MapperlyMethods.Body(pair, declared.Parameters[0].CodeName());
            return new MissingSetUp(declared.Locations[0], SetUpEdit.Body, body)
                .ToDiagnostic(mapper, problem, $"give '{declared.Name}' a body");
        }

        return new MissingSetUp(mapper, SetUpEdit.Member, MapperlyMethods.Method(pair, annotates))
            .ToDiagnostic(mapper, problem, "add a method for that to the mapper");
    }
}
