using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Operations;
using StrongIds.Generator.Compiler;
using StrongIds.Generator.Reporting;

namespace StrongIds.Analyzers;

/// <summary>Finds IDs that the configuration binding generator would leave empty: it ignores converters.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class ConfigurationBindingAnalyzer : DiagnosticAnalyzer
{
    private const string Configuration = "Microsoft.Extensions.Configuration";
    private const string Services = "Microsoft.Extensions.DependencyInjection";

    /// <inheritdoc/>
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } =
        [Rules.HiddenFromConfigurationBinding];

    /// <inheritdoc/>
    public override void Initialize(AnalysisContext context)
    {
        context.EnableConcurrentExecution();
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.None);
        context.RegisterCallAction(BuildProperties.ConfigurationBinding, Analyze);
    }

    private static void Analyze(OperationAnalysisContext context)
    {
        var call = (IInvocationOperation)context.Operation;
        if (!Binds(call.TargetMethod) || TargetOf(call) is not { } target)
        {
            return;
        }

        foreach (var (id, member) in ReachableIds.From(target, new(SymbolEqualityComparer.Default), Follow))
        {
            var name = member is null
                ? target.ToDisplayString(SymbolDisplayFormat.MinimallyQualifiedFormat)
                : $"{member.ContainingType.Name}.{member.Name}";
            var place = call.Syntax.GetLocation();
            context.ReportDiagnostic(Diagnostic.Create(Rules.HiddenFromConfigurationBinding, place, name, id.Name));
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

    // A get-only ID is computed, as from a bound string; a get-only class or list is filled in place.
    private static bool IsBound(IPropertySymbol property, ITypeSymbol owner) =>
        property.IsPublic()
        && property.FindAttribute(Configuration, "ConfigurationIgnoreAttribute") is null
        && (property.SetMethod is not null
            || property.Type is { IsReferenceType: true, TypeKind: not TypeKind.Array }
            || ReachableIds.ConstructorParameters(owner).Contains(property.Name));
}
