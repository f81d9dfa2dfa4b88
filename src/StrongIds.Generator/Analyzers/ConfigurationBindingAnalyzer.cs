using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Operations;

namespace StrongIds.Generator.Analyzers;

/// <summary>Finds IDs that the configuration binding generator would leave empty, since it ignores type converters.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class ConfigurationBindingAnalyzer : DiagnosticAnalyzer
{
    private const string Configuration = "Microsoft.Extensions.Configuration";
    private const string Services = "Microsoft.Extensions.DependencyInjection";

    /// <inheritdoc/>
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } = [Rules.HiddenFromConfigurationBinding];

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

        foreach (var (id, member) in ReachableIds.From(target, new HashSet<ITypeSymbol>(SymbolEqualityComparer.Default), Follow))
        {
            var place = member is null ? target.ToDisplayString(SymbolDisplayFormat.MinimallyQualifiedFormat) : $"{member.ContainingType.Name}.{member.Name}";
            context.ReportDiagnostic(Diagnostic.Create(Rules.HiddenFromConfigurationBinding, call.Syntax.GetLocation(), place, id.Name));
        }
    }

    private static bool Binds(IMethodSymbol method) => method.Name is "Get" or "Bind" or "BindConfiguration" or "Configure"
        && (method.ContainingType.Is(Configuration, "ConfigurationBinder")
            || method.ContainingType.Is(Services, "OptionsBuilderConfigurationExtensions")
            || method.ContainingType.Is(Services, "OptionsConfigurationServiceCollectionExtensions"));

    private static ITypeSymbol? TargetOf(IInvocationOperation call) => call.TargetMethod.TypeArguments.FirstOrDefault() ?? call.Arguments
        .Select(argument => argument switch
        {
            { Value: ITypeOfOperation typeOf } => typeOf.TypeOperand,
            { Parameter.Type.SpecialType: SpecialType.System_Object, Value: IConversionOperation instance } => instance.Operand.Type,
            _ => null,
        })
        .FirstOrDefault(type => type is not null);

    private static IEnumerable<Reached> Follow(ITypeSymbol type) =>
        ReachableIds.Items(type) is { Count: > 0 } items ? items : ReachableIds.DataMembers(type).Where(next => next.Member is IPropertySymbol property && IsBound(property, type));

    // A get-only ID is computed, as from a bound string; a get-only class or list is filled in place.
    private static bool IsBound(IPropertySymbol property, ITypeSymbol owner) =>
        property.DeclaredAccessibility == Accessibility.Public
        && property.FindAttribute(Configuration, "ConfigurationIgnoreAttribute") is null
        && (property.SetMethod is not null
            || property.Type is { IsReferenceType: true, TypeKind: not TypeKind.Array }
            || ((owner as INamedTypeSymbol)?.InstanceConstructors ?? []).SelectMany(constructor => constructor.Parameters).Any(parameter =>
                string.Equals(parameter.Name, property.Name, StringComparison.OrdinalIgnoreCase)));
}
