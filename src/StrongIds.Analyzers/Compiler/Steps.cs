using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace StrongIds.Analyzers.Compiler;

/// <summary>Moves about the operations of one member.</summary>
internal static class Steps
{
    /// <summary>The method, constructor, property or field that some code calls, reads or assigns.</summary>
    public static ISymbol? UsedMember(this IOperation code) => code switch
    {
        IInvocationOperation call => call.TargetMethod,
        IObjectCreationOperation creation => creation.Constructor,
        IMemberReferenceOperation reference => reference.Member,
        ISimpleAssignmentOperation { Target: IPropertyReferenceOperation target } => target.Property,
        IAttributeOperation attribute => attribute.Operation.UsedMember(),
        _ => null,
    };

    /// <summary>All the code of the member that some code is in.</summary>
    public static IEnumerable<IOperation> Around(IOperation code)
    {
        while (code.Parent is { } outer)
        {
            code = outer;
        }

        return code.DescendantsAndSelf();
    }

    /// <summary>The member that a name is in. All top-level statements count as one.</summary>
    public static SyntaxNode MemberAround(SyntaxToken name) => name.Parent!.Ancestors()
        .First(node => node is CompilationUnitSyntax or (MemberDeclarationSyntax and not GlobalStatementSyntax));

    public static IEnumerable<IOperation> In(SyntaxNode member, SemanticModel model, CancellationToken cancellation) =>
        member.DescendantNodes(node => node == member || !IsLeaf(node))
            .OfType<ExpressionSyntax>()
            .SelectMany(expression => model.GetOperation(expression, cancellation)?.DescendantsAndSelf() ?? []);

    /// <summary>Whether a name fits a pattern, in which a final * stands for any ending.</summary>
    public static bool Fits(this string name, string pattern) => pattern[pattern.Length - 1] == '*'
        ? string.CompareOrdinal(name, 0, pattern, 0, pattern.Length - 1) == 0
        : name == pattern;

    private static bool IsLeaf(SyntaxNode node) =>
        node is ExpressionSyntax or (MemberDeclarationSyntax and not GlobalStatementSyntax);
}
