using Microsoft.CodeAnalysis.CSharp.Syntax;
using StrongIds.Generator.Reporting;

namespace StrongIds.Analyzers.Generators;

/// <summary>
/// Finds endpoint parameters that ASP.NET Core's request delegate generator would bind from the body, because it does
/// not see TryParse.
/// </summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class RequestDelegateAnalyzer : DiagnosticAnalyzer
{
    /// <inheritdoc/>
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } =
        [Rules.HiddenFromRequestDelegates];

    /// <inheritdoc/>
    public override void Initialize(AnalysisContext context)
    {
        context.EnableConcurrentExecution();
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.None);
        context.RegisterCompilationStartAction(start =>
        {
            if (start.Options.AnalyzerConfigOptionsProvider.IsOn(BuildProperties.RequestDelegates))
            {
                start.RegisterOperationAction(Analyze, OperationKind.Invocation);
            }
        });
    }

    private static void Analyze(OperationAnalysisContext context)
    {
        var call = (IInvocationOperation)context.Operation;
        if (!UntypedHandlers.MapsEndpoint(call.TargetMethod)
            || call.Arguments.FirstOrDefault(IsHandler) is not { } handler)
        {
            return;
        }

        var ids = (MethodOf(handler.Value)?.Parameters ?? []).SelectMany(BoundTypes)
            .Select(type => ((type as IArrayTypeSymbol)?.ElementType ?? type).WithoutNullable()!)
            .Where(type => type.IsStrongId() && type.IsDeclaredIn(context.Compilation) && !type.Shows("IParsable"))
            .Distinct<ITypeSymbol>(SymbolEqualityComparer.Default);
        foreach (var id in ids)
        {
            var syntax = handler.Value.Syntax;
            var place = ((syntax as ParenthesizedLambdaExpressionSyntax)?.ParameterList ?? syntax).GetLocation();
            context.ReportDiagnostic(
                Diagnostic.Create(Rules.HiddenFromRequestDelegates, place, id.FixLocation(), id.Name));
        }
    }

    private static bool IsHandler(IArgumentOperation argument) =>
        argument.Parameter?.Type.SpecialType == SpecialType.System_Delegate;

    // The generator follows a read-only field to its initializer, and leaves any other delegate to run time.
    private static IMethodSymbol? MethodOf(IOperation handler) => handler switch
    {
        IConversionOperation conversion => MethodOf(conversion.Operand),
        IDelegateCreationOperation creation => MethodOf(creation.Target),
        IAnonymousFunctionOperation lambda => lambda.Symbol,
        IMethodReferenceOperation reference => reference.Method,
        IFieldReferenceOperation { Field: { IsReadOnly: true, Type: INamedTypeSymbol type } } =>
            type.DelegateInvokeMethod,
        _ => null,
    };

    private static IEnumerable<ITypeSymbol> BoundTypes(IParameterSymbol parameter)
    {
        if (parameter.FindAttribute("Microsoft.AspNetCore.Http", "AsParametersAttribute") is null
            || parameter.Type is not INamedTypeSymbol group)
        {
            return IsFromBody(parameter) ? [] : [parameter.Type];
        }

        var arguments = ReachableIds.ConstructorParameters(group);
        return ReachableIds.DataMembers(group)
            .Where(next => next.Member is IPropertySymbol { DeclaredAccessibility: Accessibility.Public } property
                && (property.SetMethod is not null || arguments.Contains(property.Name))
                && !IsFromBody(property)
                && !arguments[property.Name].Any(IsFromBody))
            .Select(next => next.Type);
    }

    private static bool IsFromBody(ISymbol symbol) =>
        symbol.FindAttribute("Microsoft.AspNetCore.Mvc", "FromBodyAttribute") is not null;
}
