using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;
using StrongIds.Generator.Compiler;

namespace StrongIds.Generator.Integrations;

/// <summary>The names that a glue file declares and uses. Each file has one class, in one namespace.</summary>
internal sealed class GlueOutline
{
    private readonly ILookup<string, string> _receivers;
    private readonly string[] _identifiers;

    public GlueOutline(SourceText source)
    {
        var space = (NamespaceDeclarationSyntax)SyntaxFactory.ParseCompilationUnit(source.ToString()).Members.Single();
        var type = (ClassDeclarationSyntax)space.Members.Single();
        var identifiers = type.DescendantTokens().Where(token => token.IsKind(SyntaxKind.IdentifierToken));

        (Namespace, ClassName) = (space.Name.ToString(), type.Identifier.Text);
        _receivers = type.Members.OfType<MethodDeclarationSyntax>().Where(IsExtension)
            .ToLookup(method => method.Identifier.Text, ReceiverOf);
        _identifiers = [.. identifiers.Select(token => token.Text).Distinct()];
        IsEmbedded = _identifiers.Contains("Embedded");
    }

    public string Namespace { get; }

    public string ClassName { get; }

    /// <summary>Whether its class is [Embedded], as one that users name must be.</summary>
    public bool IsEmbedded { get; }

    /// <summary>The names of the types that its extension methods of one name extend.</summary>
    public IEnumerable<string> ReceiversOf(string method) => _receivers[method];

    /// <summary>Whether the glue would take over the uses of another class, or make them ambiguous.</summary>
    public bool HasNamesakeIn(Compilation project) =>
        project.Assembly.TypeNames.Contains(ClassName)
        || project.FindType($"{Namespace}.{ClassName}")?.IsPublic() == true;

    /// <summary>The user's types in the glue's namespace, which come before those that it imports.</summary>
    public IEnumerable<string> NamesHiddenBy(Compilation project) => _identifiers
        .Where(project.Assembly.TypeNames.Contains)
        .Where(name => project.Assembly.GetTypeByMetadataName($"{Namespace}.{name}") is not null);

    private static bool IsExtension(MethodDeclarationSyntax method) =>
        method.ParameterList.Parameters.Any(parameter => parameter.Modifiers.Any(SyntaxKind.ThisKeyword));

    private static string ReceiverOf(MethodDeclarationSyntax method) =>
        method.ParameterList.Parameters[0].Type!.GetFirstToken().Text;
}
