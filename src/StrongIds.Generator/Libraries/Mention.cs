using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace StrongIds.Generator.Libraries;

/// <summary>A name in a file and the code that it stands in, found without asking the compiler what it means.</summary>
/// <param name="Node">The call, creation, attribute or member access that the name heads, or else the name.</param>
internal sealed record Mention(string Name, SyntaxNode Node)
{
    /// <summary>The name of a "new(...)", which does not say what it makes.</summary>
    public const string TargetTypedNew = "new()";

    /// <summary>The member around the code. All top-level statements count as one.</summary>
    public SyntaxNode Scope =>
        Node.Ancestors().FirstOrDefault(node => node is MemberDeclarationSyntax and not GlobalStatementSyntax)
        ?? Node.SyntaxTree.GetRoot();

    public static List<Mention> In(SyntaxTree tree, Func<string, bool> isWanted, CancellationToken cancellation) =>
    [
        .. from node in tree.GetRoot(cancellation).DescendantNodes()
           where node is SimpleNameSyntax or ImplicitObjectCreationExpressionSyntax
           let name = node as SimpleNameSyntax
           let text = name?.Identifier.ValueText ?? TargetTypedNew
           where isWanted(text)
           select new Mention(text, name is null ? node : Headed(name)),
    ];

    /// <summary>Whether a name fits a pattern, in which a final * stands for any ending.</summary>
    public static bool Fits(string name, string pattern) => pattern[pattern.Length - 1] == '*'
        ? string.CompareOrdinal(name, 0, pattern, 0, pattern.Length - 1) == 0
        : name == pattern;

    private static SyntaxNode Headed(SimpleNameSyntax name)
    {
        var whole = name.Parent switch
        {
            MemberAccessExpressionSyntax access when access.Name == name => access,
            QualifiedNameSyntax qualified when qualified.Right == name => qualified,
            MemberBindingExpressionSyntax binding => binding,
            _ => (SyntaxNode)name,
        };
        return whole.Parent is InvocationExpressionSyntax or ObjectCreationExpressionSyntax or AttributeSyntax
            ? whole.Parent
            : whole;
    }
}
