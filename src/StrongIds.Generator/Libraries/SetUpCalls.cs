using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace StrongIds.Generator.Libraries;

/// <summary>
/// Where one project makes a library's objects, and where it gives them the call. The generator asks too, and cannot
/// see the glue, so the call is known by its name and its receiver.
/// </summary>
internal sealed class SetUpCalls
{
    private readonly Library _library;
    private readonly Compilation _project;

    public SetUpCalls(Library library, Compilation project, List<Mention> mentions)
    {
        (_library, _project) = (library, project);
        Sites = [.. mentions.Select(AsSite).OfType<Mention>()];

        // Register() sets the library's default, which is not the object that a site makes.
        var glue = mentions.Where(mention => mention.Name == library.GlueName).ToLookup(IdNamedBy);
        var general = Sites.Count > 0 && library.StartUp is not null && !library.FallsBackToDefault ? [] : glue[null];
        Calls = [.. general, .. mentions.Where(IsCall)];
        NamedIds = [.. glue.Select(group => group.Key).OfType<string>()];
    }

    public IReadOnlyList<Mention> Sites { get; }

    public IReadOnlyList<Mention> Calls { get; }

    /// <summary>The IDs that have a call of their own, as in "Register&lt;OrderId&gt;()".</summary>
    public IReadOnlyList<string> NamedIds { get; }

    /// <summary>Whether a call stands apart from every site, and so may serve any object of the library.</summary>
    public bool HasSharedCall => Calls.Any(call =>
        _library.IsOneService || call.Name == _library.GlueName || !Sites.Any(site => site.Scope == call.Scope));

    /// <summary>A call that belongs to no site may be for any in its member.</summary>
    public bool IsServed(Mention site) => Calls.Any(call =>
        call.Scope == site.Scope && (BelongsTo(call, site) || !Sites.Any(other => BelongsTo(call, other))));

    private static string? IdNamedBy(Mention glue) =>
        glue.Node.Parent is MemberAccessExpressionSyntax { Name: GenericNameSyntax { Arity: 1 } method }
            ? method.TypeArgumentList.Arguments[0].GetLastToken().ValueText
            : null;

    private static bool BelongsTo(Mention call, Mention site)
    {
        if (call.Scope != site.Scope)
        {
            return false;
        }

        var holder = site.Node.Ancestors().Select(NameGivenBy).FirstOrDefault(name => name is not null);
        return call.Node.Span.Contains(site.Node.Span)
            || site.Node.ChildNodes().OfType<ArgumentListSyntax>().Any(list => list.Span.Contains(call.Node.Span))
            || call.Node.GetFirstToken().ValueText == holder;
    }

    private static string? NameGivenBy(SyntaxNode node) => node switch
    {
        VariableDeclaratorSyntax variable => variable.Identifier.ValueText,
        AssignmentExpressionSyntax assignment => assignment.Left.GetLastToken().ValueText,
        StatementSyntax or LambdaExpressionSyntax => "",
        _ => null,
    };

    // Options that are copied with each change take the call after the last one.
    private static SyntaxNode AfterChanges(SyntaxNode options) =>
        options.Parent is MemberAccessExpressionSyntax { Parent: InvocationExpressionSyntax change } access
        && access.Name.Identifier.ValueText.StartsWith("With", StringComparison.Ordinal)
            ? AfterChanges(change)
            : options;

    private bool IsCall(Mention mention)
    {
        if (!_library.SetUps.Contains(mention.Name))
        {
            return false;
        }

        var receiver = ((mention.Node as InvocationExpressionSyntax)?.Expression ?? mention.Node) switch
        {
            MemberAccessExpressionSyntax access => access.Expression,
            var other => other.FirstAncestorOrSelf<ConditionalAccessExpressionSyntax>()?.Expression,
        };
        return _library.HasOwnCallName
            || (receiver is not null && _library.Owns(ModelOf(mention).GetTypeInfo(receiver).Type));
    }

    private Mention? AsSite(Mention mention)
    {
        if (mention.Name != Mention.TargetTypedNew && !_library.Sites.Any(site => site.Name == mention.Name))
        {
            return null;
        }

        var found = ModelOf(mention).GetSymbolInfo(mention.Node);
        var symbol = found.Symbol ?? found.CandidateSymbols.FirstOrDefault();
        var name = symbol switch
        {
            IMethodSymbol { MethodKind: MethodKind.Constructor } => symbol.ContainingType.Name,
            IMethodSymbol { IsExtensionMethod: true } => symbol.Name,
            IMethodSymbol or IPropertySymbol or IFieldSymbol when symbol.IsStatic => symbol.Name,
            _ => null,
        };
        var known = Array.Find(_library.Sites, site => site.Name == name);
        return known is not null && _library.Owns(symbol) && known.Fits(symbol!)
            ? new(known.Name, known.IsCopied ? AfterChanges(mention.Node) : mention.Node)
            : null;
    }

    private SemanticModel ModelOf(Mention mention) => _project.GetSemanticModel(mention.Node.SyntaxTree);
}
