using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using StrongIds.Generator.Compiler;
using StrongIds.Generator.Emitting;

namespace StrongIds.Generator.Reporting;

/// <summary>
/// Finds endpoint lambdas whose return type depends on a generated member, for which the request delegate generator
/// writes code that does not compile. This runs in the generator, because only there is the compilation as that
/// generator sees it.
/// </summary>
internal static class UntypedHandlers
{
    private static readonly ConditionalWeakTable<SyntaxTree, List<ParenthesizedLambdaExpressionSyntax>> Candidates =
        new();

    public static void Register(IncrementalGeneratorInitializationContext context)
    {
        var isOn = context.AnalyzerConfigOptionsProvider
            .Select(static (options, _) => options.IsOn(BuildProperties.RequestDelegates));
        var diagnostics = context.CompilationProvider.Combine(isOn)
            .SelectMany(static (input, cancellation) => input.Right ? Find(input.Left, cancellation) : []);
        context.RegisterSourceOutput(diagnostics, static (output, diagnostic) => output.ReportDiagnostic(diagnostic));
    }

    public static bool MapsEndpoint(ISymbol? method) =>
        method is not null
        && method.ContainingType.Is("Microsoft.AspNetCore.Builder", "EndpointRouteBuilderExtensions");

    private static IEnumerable<Diagnostic> Find(Compilation compilation, CancellationToken cancellation)
    {
        foreach (var tree in compilation.SyntaxTrees)
        {
            SemanticModel? model = null;
            foreach (var lambda in Candidates.GetValue(tree, FindCandidates))
            {
                model ??= compilation.GetSemanticModel(tree);
                if (model.GetSymbolInfo(lambda, cancellation).Symbol is IMethodSymbol handler
                    && IsUnknown(handler.ReturnType)
                    && MapsEndpoint(model, lambda)
                    && GeneratedMembers(lambda).FirstOrDefault(access => IsUnbound(model, access)) is { } cause)
                {
                    var place = lambda.ParameterList.GetLocation();
                    yield return Diagnostic.Create(Rules.UntypedHandler, place, cause.ToString());
                }
            }
        }
    }

    private static List<ParenthesizedLambdaExpressionSyntax> FindCandidates(SyntaxTree tree) =>
    [
        .. tree.GetRoot().DescendantNodes().OfType<ParenthesizedLambdaExpressionSyntax>().Where(lambda =>
            lambda is { ReturnType: null, Parent.Parent.Parent: InvocationExpressionSyntax call }
            && call.Expression.GetLastToken().ValueText.StartsWith("Map", StringComparison.Ordinal)
            && GeneratedMembers(lambda).Any()),
    ];

    private static IEnumerable<ExpressionSyntax> GeneratedMembers(LambdaExpressionSyntax lambda) =>
        lambda.Body.DescendantNodesAndSelf()
            .Where(node => node is MemberAccessExpressionSyntax or MemberBindingExpressionSyntax)
            .Where(access => IdMembers.Named(access.GetLastToken().ValueText).Any())
            .Cast<ExpressionSyntax>();

    private static bool MapsEndpoint(SemanticModel model, LambdaExpressionSyntax lambda)
    {
        var call = model.GetSymbolInfo(lambda.Parent!.Parent!.Parent!);
        return MapsEndpoint(call.Symbol ?? call.CandidateSymbols.FirstOrDefault());
    }

    private static bool IsUnbound(SemanticModel model, ExpressionSyntax access)
    {
        var receiver = (access as MemberAccessExpressionSyntax)?.Expression
            ?? access.FirstAncestorOrSelf<ConditionalAccessExpressionSyntax>()?.Expression;
        return receiver is not null
            && model.GetSymbolInfo(access).Symbol is null
            && model.GetTypeInfo(receiver).Type.WithoutNullable() is { } type
            && type.IsStrongId()
            && type.IsDeclaredIn(model.Compilation);
    }

    private static bool IsUnknown(ITypeSymbol type) => type switch
    {
        { TypeKind: TypeKind.Error } => true,
        IArrayTypeSymbol array => IsUnknown(array.ElementType),
        _ => type is INamedTypeSymbol named && named.TypeArguments.Any(IsUnknown),
    };
}
