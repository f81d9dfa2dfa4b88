namespace StrongIds.Analyzers.Generators;

/// <summary>
/// Finds IDs that configuration binding would leave empty. Its generator ignores every converter, and its binder those
/// of a dictionary's keys.
/// </summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class ConfigurationBindingAnalyzer : DiagnosticAnalyzer
{
    private const string Configuration = "Microsoft.Extensions.Configuration";
    private const string Services = "Microsoft.Extensions.DependencyInjection";

    /// <inheritdoc/>
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } =
        [Rules.HiddenFromConfigurationBinding, Rules.LibraryLimit];

    /// <inheritdoc/>
    public override void Initialize(AnalysisContext context)
    {
        context.EnableConcurrentExecution();
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.None);
        context.RegisterOperationAction(Analyze, OperationKind.Invocation);
    }

    private static void Analyze(OperationAnalysisContext context)
    {
        var call = (IInvocationOperation)context.Operation;
        if (!Binds(call.TargetMethod) || TargetOf(call) is not { } target)
        {
            return;
        }

        var isGenerated = context.Options.AnalyzerConfigOptionsProvider.IsOn(BuildProperties.ConfigurationBinding);
        var lost = ReachableIds.From(target, new(SymbolEqualityComparer.Default), isGenerated ? Follow : FollowToKeys);
        foreach (var (id, member) in isGenerated || !target.WithoutNullable().IsStrongId() ? lost : [])
        {
            context.CancellationToken.ThrowIfCancellationRequested();
            var name = member is null
                ? target.ToDisplayString(SymbolDisplayFormat.MinimallyQualifiedFormat)
                : $"{member.ContainingType.Name}.{member.Name}";
            var place = call.Syntax.GetLocation();
            var advice = $"it skips a key that is no string, enum or integer and would leave '{name}' empty, "
                + "so key the dictionary by a string and parse that";
            context.ReportDiagnostic(isGenerated
                ? Diagnostic.Create(Rules.HiddenFromConfigurationBinding, place, name, id.Name)
                : Diagnostic.Create(Rules.LibraryLimit, place, "Configuration binding", id.Name, advice));
        }
    }

    private static bool Binds(IMethodSymbol method) =>
        method.Name is "Get" or "Bind" or "BindConfiguration" or "Configure"
        && (method.ContainingType.Is(Configuration, "ConfigurationBinder")
            || method.ContainingType.Is(Services, "OptionsBuilderConfigurationExtensions")
            || method.ContainingType.Is(Services, "OptionsConfigurationServiceCollectionExtensions"));

    private static ITypeSymbol? TargetOf(IInvocationOperation call) =>
        call.TargetMethod.TypeArguments.FirstOrDefault()
        ?? call.Arguments.Select(TargetOf).FirstOrDefault(type => type is not null);

    private static ITypeSymbol? TargetOf(IArgumentOperation argument) => argument switch
    {
        { Value: ITypeOfOperation typeOf } => typeOf.TypeOperand,
        { Parameter.Type.SpecialType: SpecialType.System_Object, Value: IConversionOperation instance } =>
            instance.Operand.Type,
        _ => null,
    };

    private static IEnumerable<ReachedType> Follow(ITypeSymbol type) =>
        ReachableIds.ItemsOrMembers(type, member => member is IPropertySymbol property && IsBound(property, type));

    // A dictionary leads to its pairs, and a pair to its key and then its value.
    private static IEnumerable<ReachedType> FollowToKeys(ITypeSymbol type) => Follow(type)
        .Where((next, index) => !next.Type.WithoutNullable().IsStrongId()
            || (index == 0 && type.Is("System.Collections.Generic", "KeyValuePair")))
        .Where(next => next.Member is not IPropertySymbol property || !MayBeComputed(property));

    // A getter with a body may make its dictionary from a bound one, which is the very cure that the warning names.
    private static bool MayBeComputed(IPropertySymbol property) =>
        property.SetMethod is null
        && property.GetMethod?.FindAttribute("System.Runtime.CompilerServices", "CompilerGeneratedAttribute") is null
        && !property.ContainingType.GetMembers().OfType<IFieldSymbol>()
            .Any(backing => SymbolEqualityComparer.Default.Equals(backing.AssociatedSymbol, property));

    // A get-only ID is computed, as from a bound string; a get-only class or list is filled in place.
    private static bool IsBound(IPropertySymbol property, ITypeSymbol owner) =>
        property.IsPublic()
        && property.FindAttribute(Configuration, "ConfigurationIgnoreAttribute") is null
        && (property.SetMethod is not null
            || property.Type is { IsReferenceType: true, TypeKind: not TypeKind.Array }
            || ReachableIds.ConstructorParameters(owner).Contains(property.Name));
}
