using System.Composition;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Editing;

namespace StrongIds.CodeFixes;

/// <summary>Turns [Required] into [RequiredId], which takes the same arguments.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp), Shared]
public sealed class RequiredIdFix() : NodeFix("STRID027", "Use [RequiredId]")
{
    /// <inheritdoc/>
    protected override SyntaxNode? Find(SyntaxNode marked, Diagnostic diagnostic) =>
        marked.FirstAncestorOrSelf<AttributeSyntax>()?.Name;

    /// <inheritdoc/>
    protected override void Edit(DocumentEditor editor, SyntaxNode node, Diagnostic diagnostic) =>
        editor.ReplaceNode(node, TypeNames.Parse("global::StrongIds.RequiredId").WithTriviaFrom(node));
}
