using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace StrongIds.Analyzers;

/// <summary>Finds [Required] on an ID, where it lets the empty ID pass.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class RequiredAnalyzer : DiagnosticAnalyzer
{
    private static readonly NameSearch Names = new("Required", "RequiredAttribute");

    /// <inheritdoc/>
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } = [Rules.RequiredOnId];

    /// <inheritdoc/>
    public override void Initialize(AnalysisContext context)
    {
        context.EnableConcurrentExecution();
        context.ConfigureGeneratedCodeAnalysis(RazorCode.Analysis);

        // By file, so that the files generated for IDs are not even walked.
        context.RegisterSemanticModelAction(Analyze);
    }

    private static void Analyze(SemanticModelAnalysisContext context)
    {
        var (model, cancellation) = (context.SemanticModel, context.CancellationToken);
        if (context.IsGeneratedCode && !model.SyntaxTree.IsFromRazor())
        {
            return;
        }

        foreach (var name in Names.In(model.SyntaxTree, cancellation))
        {
            if (name.Parent!.FirstAncestorOrSelf<AttributeSyntax>() is { } attribute
                && attribute.Name.GetLastToken() == name
                && !AllowsEmpty(attribute, model)
                && TypeOf(attribute.Parent!.Parent!, model).WithoutNullable() is { } id
                && id.IsStrongId()
                && model.GetTypeInfo(attribute, cancellation).Type
                    .Is("System.ComponentModel.DataAnnotations", "RequiredAttribute"))
            {
                context.ReportDiagnostic(Diagnostic.Create(Rules.RequiredOnId, attribute.GetLocation(), id.Name));
            }
        }
    }

    private static bool AllowsEmpty(AttributeSyntax attribute, SemanticModel model) =>
        attribute.ArgumentList?.Arguments.Any(argument =>
            argument.NameEquals?.Name.Identifier.ValueText == "AllowEmptyStrings"
            && model.GetConstantValue(argument.Expression).Value is true) == true;

    private static ITypeSymbol? TypeOf(SyntaxNode owner, SemanticModel model) => owner switch
    {
        PropertyDeclarationSyntax property => model.GetTypeInfo(property.Type).Type,
        FieldDeclarationSyntax field => model.GetTypeInfo(field.Declaration.Type).Type,
        ParameterSyntax parameter => (model.GetDeclaredSymbol(parameter) as IParameterSymbol)?.Type,
        _ => null,
    };
}
