using System.Composition;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Editing;
using Microsoft.CodeAnalysis.Simplification;
using StrongIds.Analyzers.Compiler;
using static Microsoft.CodeAnalysis.CSharp.SyntaxFactory;

namespace StrongIds.CodeFixes;

/// <summary>
/// Writes on an ID's own declaration what no other generator can see in ours. IStrongId brings all the framework's
/// interfaces. The TypeConverter stays generated, since it must change when the ID is made opaque.
/// </summary>
[ExportCodeFixProvider(LanguageNames.CSharp), Shared]
public sealed class ShowDeclarationFix()
    : NodeFix("STRID028", "Show the ID to other generators", "STRID013", "STRID017", "STRID102")
{
    private const string JsonConverter = "System.Text.Json.Serialization.JsonConverterAttribute";

    /// <inheritdoc/>
    protected override SyntaxNode? Find(SyntaxNode marked, Diagnostic diagnostic) =>
        marked.FirstAncestorOrSelf<TypeDeclarationSyntax>();

    /// <inheritdoc/>
    protected override void Edit(DocumentEditor editor, SyntaxNode node, Diagnostic diagnostic)
    {
        var id = (ITypeSymbol)editor.SemanticModel.GetDeclaredSymbol(node)!;
        if (!id.ShowsStrongId())
        {
            editor.ReplaceNode(node, (current, _) => WithInterface((TypeDeclarationSyntax)current));
        }

        if (!id.ShowsJsonConverter())
        {
            var (generator, name) = (editor.Generator, ((TypeDeclarationSyntax)node).Identifier.Text);
            var attribute = generator.Attribute(
                generator.TypeExpression(editor.SemanticModel.Compilation.GetTypeByMetadataName(JsonConverter)!),
                [generator.TypeOfExpression(TypeNames.Parse($"global::StrongIds.StrongIdJsonConverter<{name}>"))]);
            editor.AddAttribute(node, attribute.WithAdditionalAnnotations(Simplifier.AddImportsAnnotation));
        }
    }

    private static BaseTypeDeclarationSyntax WithInterface(TypeDeclarationSyntax type)
    {
        // A line break after the header must stay at its end.
        var last = type.BaseList?.GetLastToken() ?? type.ParameterList?.CloseParenToken ?? type.Identifier;
        var listed = SimpleBaseType(TypeNames.Parse($"global::StrongIds.IStrongId<{type.Identifier.Text}>"))
            .WithTrailingTrivia(last.TrailingTrivia);
        return type.ReplaceToken(last, last.WithTrailingTrivia(ElasticMarker)).AddBaseListTypes(listed);
    }
}
