using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using StrongIds.Generator.Parsing;

namespace StrongIds.Analyzers;

/// <summary>
/// Marks what would be a primitive key if its class is an entity. A domain project cannot tell whether it is, so the
/// code fix, which sees the whole solution, decides.
/// </summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class AdoptableKeyAnalyzer : DiagnosticAnalyzer
{
    private const string StringKey =
        "a string ID is never null, has a greatest length and refuses outer white space, which a string does not. "
        + "If the stored keys allow that, declare it with [StrongId<string>(Kind.Assigned)]";

    /// <inheritdoc/>
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } =
        [Rules.AdoptableKey, Rules.UnadoptableKey];

    /// <inheritdoc/>
    public override void Initialize(AnalysisContext context)
    {
        context.EnableConcurrentExecution();
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.None);
        context.RegisterCompilationStartAction(start =>
        {
            start.RegisterSymbolAction(AnalyzeClass, SymbolKind.NamedType);
            if (start.Compilation.ReferencedAssemblyNames.Any(name => name.Name == KeyConventions.EntityFramework))
            {
                start.RegisterSymbolAction(AnalyzeSet, SymbolKind.Property);
                start.RegisterSyntaxNodeAction(AnalyzeHasKey, SyntaxKind.InvocationExpression);
            }
        });
    }

    private static void AnalyzeClass(SymbolAnalysisContext context)
    {
        if (context.Symbol is not INamedTypeSymbol { TypeKind: TypeKind.Class, IsStatic: false } type
            || (FindSolePart(type) ?? KeyConventions.FindKey(type)) is not { } key
            || key.Type.Primitive() is null)
        {
            return;
        }

        // A key that is inherited is marked where it is declared, unless its type is given here: `: Entity<int>`.
        var isInherited = !key.ContainingType.IsSameAs(type);
        if (isInherited && (key.OriginalDefinition.Type is not ITypeParameterSymbol || !IsInSource(key)))
        {
            return;
        }

        var marked = isInherited ? type : (ISymbol)key;
        var name = $"{type.Name}.{key.Name}";
        context.ReportDiagnostic(Diagnostic.Create(Rules.AdoptableKey, marked.Locations[0], name));
        if (ReadRefusal(marked, context.CancellationToken) is { } reason)
        {
            context.ReportDiagnostic(Diagnostic.Create(Rules.UnadoptableKey, marked.Locations[0], name, reason));
        }
    }

    // A build sees a referenced project as metadata, so only a framework's base class can be ruled out.
    private static bool IsInSource(IPropertySymbol key) =>
        !key.ContainingAssembly.Name.StartsWith("Microsoft.", StringComparison.Ordinal);

    private static IPropertySymbol? FindSolePart(INamedTypeSymbol type) =>
        type.FindAttribute(KeyConventions.EntityFramework, "PrimaryKeyAttribute") is
        { ConstructorArguments: [var first, { Kind: TypedConstantKind.Array, Values: [] }] }
        && first.ValueOrNull() is string name
            ? type.GetMembers(name).OfType<IPropertySymbol>().FirstOrDefault()
            : null;

    private static string? ReadRefusal(ISymbol marked, CancellationToken cancellation) => marked
        .DeclaringSyntaxReferences
        .SelectMany(declaration => declaration.GetSyntax(cancellation).GetLeadingTrivia())
        .Where(trivia => trivia.IsKind(SyntaxKind.SingleLineCommentTrivia))
        .Select(comment => comment.ToString())
        .FirstOrDefault(comment => comment.StartsWith(KeyConventions.RefusalComment, StringComparison.Ordinal))
        ?.Substring(KeyConventions.RefusalComment.Length);

    private static void AnalyzeSet(SymbolAnalysisContext context)
    {
        if (context.Symbol is not IPropertySymbol { Type: INamedTypeSymbol { TypeArguments: [var entity] } set }
            || !set.Is(KeyConventions.EntityFramework, "DbSet")
            || KeyConventions.FindKey(entity) is not { } key
            || !IsInSource(key))
        {
            return;
        }

        var (location, name) = (context.Symbol.Locations[0], $"{entity.Name}.{key.Name}");
        var home = key.OriginalDefinition.Type is ITypeParameterSymbol ? entity : key.ContainingType;
        if (key.Type.SpecialType == SpecialType.System_String)
        {
            context.ReportDiagnostic(Diagnostic.Create(Rules.UnadoptableKey, location, name, StringKey));
        }
        else if (key.Type.Primitive() is not null && !home.ContainingAssembly.ReferencesStrongIds())
        {
            // With no mark anywhere, the command would do nothing and not say that a package is missing.
            context.ReportDiagnostic(Diagnostic.Create(Rules.AdoptableKey, location, name));
        }
    }

    private static void AnalyzeHasKey(SyntaxNodeAnalysisContext context)
    {
        if (context.Node is not InvocationExpressionSyntax
            {
                Expression: MemberAccessExpressionSyntax { Name.Identifier.ValueText: "HasKey" },
                ArgumentList.Arguments: [{ Expression: var argument }],
            } call
            || context.SemanticModel.GetSymbolInfo(call, context.CancellationToken).Symbol?.ContainingType is not
            { TypeArguments: [var entity] } builder
            || !builder.Is($"{KeyConventions.EntityFramework}.Metadata.Builders", "EntityTypeBuilder"))
        {
            return;
        }

        var name = (argument as LambdaExpressionSyntax)?.Body switch
        {
            MemberAccessExpressionSyntax member => member.Name.Identifier.ValueText,
            AnonymousObjectCreationExpressionSyntax { Initializers: [var sole] } => sole.GetLastToken().ValueText,
            _ => context.SemanticModel.GetConstantValue(argument, context.CancellationToken).Value as string,
        };
        var key = entity.AndBases().SelectMany(type => type.GetMembers(name ?? "")).FirstOrDefault();
        var keyType = (key as IPropertySymbol)?.Type ?? (key as IFieldSymbol)?.Type;
        if (keyType.Primitive() is not null && KeyConventions.FindKey(entity)?.Name != name)
        {
            context.ReportDiagnostic(
                Diagnostic.Create(Rules.AdoptableKey, argument.GetLocation(), $"{entity.Name}.{name}"));
        }
    }
}
