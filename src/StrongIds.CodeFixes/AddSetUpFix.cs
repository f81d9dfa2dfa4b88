using System.Composition;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Editing;
using Microsoft.CodeAnalysis.Formatting;
using Microsoft.CodeAnalysis.Simplification;
using StrongIds.Analyzers.SetUps;
using static Microsoft.CodeAnalysis.CSharp.SyntaxFactory;

namespace StrongIds.CodeFixes;

/// <summary>Adds the code that a library needs for IDs. The diagnostic says what that is, and where it goes.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp), Shared]
public sealed class AddSetUpFix() : NodeFix("STRID025", "Set the library up for IDs")
{
    /// <inheritdoc/>
    protected override SyntaxNode? Find(SyntaxNode marked, Diagnostic diagnostic) => EditOf(diagnostic) switch
    {
        SetUpEdit.Member => marked.FirstAncestorOrSelf<TypeDeclarationSyntax>(),
        SetUpEdit.StartUp => marked.FirstAncestorOrSelf<MethodDeclarationSyntax>() ?? marked.SyntaxTree.GetRoot(),
        SetUpEdit.Body => marked.FirstAncestorOrSelf<MethodDeclarationSyntax>(),
        SetUpEdit.AssemblyAttribute or SetUpEdit.Type => marked.SyntaxTree.GetRoot(),
        SetUpEdit.NextStatement when !SetUpStatements.CanFollow(marked) => null,
        SetUpEdit.None => null,
        _ => marked,
    };

    /// <inheritdoc/>
    protected override void Edit(DocumentEditor editor, SyntaxNode node, Diagnostic diagnostic)
    {
        var (edit, code, model) = (EditOf(diagnostic), diagnostic.Properties["Code"]!, editor.SemanticModel);
        if (edit == SetUpEdit.NextStatement)
        {
            SetUpStatements.Follow(editor, node, code);
            return;
        }

        editor.ReplaceNode(node, (current, _) => edit switch
        {
            SetUpEdit.Chain => Chain((ExpressionSyntax)current, model.GetTypeInfo(node).Type, code),
            SetUpEdit.InLambda => AddToLambda(current, model.GetOperation(node)!, diagnostic),
            SetUpEdit.StartUp => StartWith(current, model.GetDeclaredSymbol(node), ParseStatement(code)),
            SetUpEdit.Type => ((CompilationUnitSyntax)current).AddMembers(ParseMember(code)),
            SetUpEdit.Member => ((TypeDeclarationSyntax)current).AddMembers(ParseMember(code)),
            SetUpEdit.Body => Implement((MethodDeclarationSyntax)current, code),
            SetUpEdit.AssemblyAttribute => AddAttribute((CompilationUnitSyntax)current, code),
            _ => ParseExpression(code).WithTriviaFrom(current),
        });

        if (diagnostic.Properties["Namespace"] is { } needed && !IsImported(model, node, needed))
        {
            editor.ReplaceNode(editor.OriginalRoot, (root, _) => Import((CompilationUnitSyntax)root, needed));
        }
    }

    private static SetUpEdit EditOf(Diagnostic diagnostic) =>
        (SetUpEdit)Enum.Parse(typeof(SetUpEdit), diagnostic.Properties["Edit"]);

    private static SyntaxNode AddToLambda(SyntaxNode current, IOperation call, Diagnostic diagnostic)
    {
        var callback = Callback.Find(call, type => type.Name == diagnostic.Properties["Options"])!;
        var list = SetUpLambdas.ArgumentsOf(current);
        var text = SetUpLambdas.Insertions(list, callback, diagnostic.Properties["Code"]!).Reverse().Aggregate(
            list.ToString(), (edited, added) => edited.Insert(added.Position - list.SpanStart, added.Text));
        var language = call.Syntax.SyntaxTree.Options;
        return current.ReplaceNode(list, ParseArgumentList(text, options: language).WithTriviaFrom(list));
    }

    private static ExpressionSyntax Chain(ExpressionSyntax made, ITypeSymbol? type, string code)
    {
        var named = made is ImplicitObjectCreationExpressionSyntax bare && type is not null
            ? ObjectCreationExpression(TypeNames.Parse(type.ToDisplayString()), bare.ArgumentList, bare.Initializer)
                .WithAdditionalAnnotations(Formatter.Annotation)
            : made.WithoutTrivia();
        var call = ParseExpression("made." + code);
        return call.ReplaceNode(call.DescendantNodes().OfType<IdentifierNameSyntax>().First(), named)
            .WithTriviaFrom(made);
    }

    private static SyntaxNode StartWith(SyntaxNode start, ISymbol? main, StatementSyntax statement)
    {
        statement = statement.WithTrailingTrivia(ElasticCarriageReturnLineFeed)
            .WithAdditionalAnnotations(Formatter.Annotation);
        if (start is CompilationUnitSyntax file)
        {
            var first = file.Members[0];
            var added = GlobalStatement(statement).WithLeadingTrivia(first.GetLeadingTrivia());
            return file.WithMembers(file.Members.Replace(first, first.WithoutLeadingTrivia()).Insert(0, added));
        }

        var method = (MethodDeclarationSyntax)start;
        if (method.Body is { } body)
        {
            return method.WithBody(body.WithStatements(body.Statements.Insert(0, statement)));
        }

        var isVoid = main is IMethodSymbol { ReturnsVoid: true }
            or IMethodSymbol { IsAsync: true, ReturnType: INamedTypeSymbol { Arity: 0 } };
        var last = method.ExpressionBody!.Expression;
        StatementSyntax rest = isVoid ? ExpressionStatement(last) : ReturnStatement(last);
        return method.WithExpressionBody(null).WithSemicolonToken(default).WithBody(Block(statement, rest))
            .WithAdditionalAnnotations(Formatter.Annotation);
    }

    private static MemberDeclarationSyntax ParseMember(string code) => ParseMemberDeclaration(code)!
        .WithLeadingTrivia(ElasticCarriageReturnLineFeed)
        .WithTrailingTrivia(ElasticCarriageReturnLineFeed)
        .WithAdditionalAnnotations(Formatter.Annotation, Simplifier.Annotation);

    private static MethodDeclarationSyntax Implement(MethodDeclarationSyntax method, string code) => method
        .WithModifiers(TokenList(method.Modifiers.Where(modifier => !modifier.IsKind(SyntaxKind.PartialKeyword))))
        .WithExpressionBody(ArrowExpressionClause(ParseExpression(code)))
        .WithLeadingTrivia(method.GetLeadingTrivia())
        .WithAdditionalAnnotations(Formatter.Annotation, Simplifier.Annotation);

    private static CompilationUnitSyntax AddAttribute(CompilationUnitSyntax file, string code) =>
        file.AddAttributeLists(ParseCompilationUnit($"[assembly: {code}]").AttributeLists[0]
            .WithTrailingTrivia(ElasticCarriageReturnLineFeed)
            .WithAdditionalAnnotations(Formatter.Annotation, Simplifier.Annotation));

    private static bool IsImported(SemanticModel model, SyntaxNode node, string name) => model
        .GetImportScopes(node.Span.End - 1)
        .SelectMany(scope => scope.Imports)
        .Any(import => import.NamespaceOrType.ToDisplayString() == name);

    private static CompilationUnitSyntax Import(CompilationUnitSyntax file, string name)
    {
        if (file.Usings.Any(directive => directive.Name?.ToString() == name))
        {
            return file;
        }

        var added = UsingDirective(ParseName(name)).WithAdditionalAnnotations(Formatter.Annotation);
        var lineEnd = file.ToFullString().Contains('\r') ? CarriageReturnLineFeed : LineFeed;
        return file.AddUsings(file.Usings.Count > 0 ? added : added.WithTrailingTrivia(lineEnd, lineEnd));
    }
}
