using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Operations;
using StrongIds.Generator.Compiler;
using StrongIds.Generator.Libraries;
using StrongIds.Generator.Reporting;

namespace StrongIds.Analyzers;

/// <summary>Finds code that asks of a library what it cannot do with an ID.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class LibraryLimitAnalyzer : DiagnosticAnalyzer
{
    /// <inheritdoc/>
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } =
        [Rules.LibraryLimit, Rules.MissingSetUp];

    /// <inheritdoc/>
    public override void Initialize(AnalysisContext context)
    {
        context.EnableConcurrentExecution();
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.None);
        context.RegisterOperationAction(
            CheckCode, OperationKind.Invocation, OperationKind.ObjectCreation, OperationKind.SimpleAssignment);
        context.RegisterOperationAction(CheckAttribute, OperationKind.Attribute);
    }

    private static void CheckCode(OperationAnalysisContext context)
    {
        var member = context.Operation switch
        {
            IInvocationOperation call => call.TargetMethod,
            IObjectCreationOperation creation => creation.Constructor,
            ISimpleAssignmentOperation { Target: IPropertyReferenceOperation target } => (ISymbol)target.Property,
            _ => null,
        };
        foreach (var limit in KnownLimits.All)
        {
            if (limit.InCode is not null && member.IsWithin(limit.Namespace))
            {
                Report(context, limit, limit.InCode(context.Operation, context.ContainingSymbol));
            }
        }
    }

    private static void CheckAttribute(OperationAnalysisContext context)
    {
        var (syntax, marked) = (context.Operation.Syntax, context.ContainingSymbol);
        var type = ((IAttributeOperation)context.Operation).Operation.Type;
        foreach (var limit in KnownLimits.All.Where(limit => type.IsWithin(limit.Namespace)))
        {
            var attribute = marked.GetAttributes().FirstOrDefault(found =>
                found.ApplicationSyntaxReference?.GetSyntax(context.CancellationToken) == syntax);
            Report(context, limit, attribute is null ? [] : limit.OnAttribute?.Invoke(attribute, marked) ?? []);
        }
    }

    private static void Report(OperationAnalysisContext context, Limit limit, IEnumerable<Obstacle> obstacles)
    {
        foreach (var obstacle in obstacles)
        {
            var (place, id) = (context.Operation.Syntax.GetLocation(), obstacle.Id.Name);
            var problem = $"{limit.Library} {obstacle.Harm} the ID '{id}'";
            context.ReportDiagnostic(obstacle.Cure?.ToDiagnostic(place, problem, obstacle.Advice)
                ?? Diagnostic.Create(Rules.LibraryLimit, place, limit.Library, id, obstacle.Advice));
        }
    }
}
