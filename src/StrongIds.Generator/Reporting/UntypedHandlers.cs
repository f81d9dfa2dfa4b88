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
    private static readonly NameSearch Endpoints =
        new("Map", "MapGet", "MapPost", "MapPut", "MapPatch", "MapDelete", "MapMethods", "MapFallback");

    // A file with an error is bound again after each edit, since the cure may be in another file.
    private static readonly FileFacts<Diagnostic> Errors = new(isSettled: _ => false);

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

    private static IEnumerable<Diagnostic> Find(Compilation project, CancellationToken cancellation) => Endpoints
        .FilesOf(project, cancellation)
        .SelectMany(file => Errors.Of(file, project, model => Find(model, cancellation)));

    private static IEnumerable<Diagnostic> Find(SemanticModel model, CancellationToken cancellation) =>
        from name in Endpoints.In(model.SyntaxTree, cancellation)
        let call = name.Parent!.FirstAncestorOrSelf<InvocationExpressionSyntax>()
        where call?.Expression.GetLastToken() == name
        from lambda in call!.ArgumentList.Arguments.Select(argument => argument.Expression)
            .OfType<ParenthesizedLambdaExpressionSyntax>()
        where lambda.ReturnType is null && GeneratedMembers(lambda).Any()
            && model.GetSymbolInfo(lambda, cancellation).Symbol is IMethodSymbol handler
            && IsUnknown(handler.ReturnType)
            && MapsEndpoint(model.GetSymbolInfo(call, cancellation))
        from cause in GeneratedMembers(lambda).Where(access => IsUnbound(model, access, cancellation)).Take(1)
        select Diagnostic.Create(Rules.UntypedHandler, lambda.ParameterList.GetLocation(), cause.ToString());

    private static IEnumerable<ExpressionSyntax> GeneratedMembers(LambdaExpressionSyntax lambda) =>
        lambda.Body.DescendantNodesAndSelf()
            .Where(node => node is MemberAccessExpressionSyntax or MemberBindingExpressionSyntax)
            .Where(access => IdMembers.Named(access.GetLastToken().ValueText).Any())
            .Cast<ExpressionSyntax>();

    private static bool MapsEndpoint(SymbolInfo call) =>
        MapsEndpoint(call.Symbol ?? call.CandidateSymbols.FirstOrDefault());

    private static bool IsUnbound(SemanticModel model, ExpressionSyntax access, CancellationToken cancellation)
    {
        var receiver = (access as MemberAccessExpressionSyntax)?.Expression
            ?? access.FirstAncestorOrSelf<ConditionalAccessExpressionSyntax>()?.Expression;
        return receiver is not null
            && model.GetSymbolInfo(access, cancellation).Symbol is null
            && model.GetTypeInfo(receiver, cancellation).Type.WithoutNullable() is { } type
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
