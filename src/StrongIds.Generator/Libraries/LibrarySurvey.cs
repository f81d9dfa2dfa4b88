using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using StrongIds.Generator.Compiler;

namespace StrongIds.Generator.Libraries;

/// <summary>Code that hands an ID to a library.</summary>
/// <param name="Id">Its full name. Null where the code does not show which types the library meets.</param>
internal sealed record LibraryUse(Mention Mention, string? Id);

/// <summary>Where one project uses a library.</summary>
internal sealed class LibrarySurvey
{
    private readonly Compilation _project;
    private readonly Lazy<List<Mention>> _mentions;
    private readonly Lazy<SetUpCalls> _setUp;

    private LibrarySurvey(Library library, Compilation project, Lazy<List<Mention>> mentions)
    {
        (Library, _project, _mentions) = (library, project, mentions);
        _setUp = Cached(() => new SetUpCalls(library, project, mentions.Value));
    }

    public Library Library { get; }

    public SetUpCalls SetUp => _setUp.Value;

    /// <summary>One survey for each library that the project references. They share one pass over its files.</summary>
    public static List<LibrarySurvey> Of(Compilation project, Func<Library, bool> isWanted)
    {
        var surveys = new List<LibrarySurvey>();
        var mentions = Cached(() => project.SyntaxTrees
            .Where(HandWritten.IsHandWritten)
            .SelectMany(tree => MentionsIn(tree, surveys, CancellationToken.None))
            .ToList());
        surveys.AddRange(KnownLibraries.All
            .Where(library => library.IsReferencedBy(project) && isWanted(library))
            .Select(library => new LibrarySurvey(library, project, mentions)));
        return surveys;
    }

    public static List<Mention> MentionsIn(
        SyntaxTree tree, List<LibrarySurvey> surveys, CancellationToken cancellation) =>
        Mention.In(tree, name => surveys.Exists(survey => survey.Knows(name)), cancellation);

    public IEnumerable<LibraryUse> AllUses() => _mentions.Value
        .Where(MayBeUse)
        .GroupBy(mention => mention.Node.SyntaxTree)
        .SelectMany(file => UsesAmong(file, _project.GetSemanticModel(file.Key)));

    public IEnumerable<LibraryUse> UsesAmong(IEnumerable<Mention> mentions, SemanticModel model) =>
        mentions.Where(MayBeUse).SelectMany(mention => IdsMet(mention, model), (mention, id) =>
            new LibraryUse(mention, id?.PlainName()));

    /// <summary>Whether the member around a site also uses its object, which then serves that member alone.</summary>
    public bool IsUsedInPlace(Mention site) => _mentions.Value.Any(mention =>
        mention.Node.SyntaxTree == site.Node.SyntaxTree && mention.Scope == site.Scope && IsUseName(mention.Name)
        && Library.Owns(_project.GetSemanticModel(site.Node.SyntaxTree).GetSymbolInfo(mention.Node).Symbol));

    private static Lazy<T> Cached<T>(Func<T> compute) => new(compute, LazyThreadSafetyMode.ExecutionAndPublication);

    private bool Knows(string name) =>
        name == Library.GlueName
        || (name == Mention.TargetTypedNew && Library.Sites.Length > 0)
        || IsUseName(name)
        || IsAttributeName(name)
        || Array.IndexOf(Library.SetUps, name) >= 0
        || Array.IndexOf(Library.BlanketUses, name) >= 0
        || Array.Exists(Library.Sites, site => site.Name == name);

    private bool IsUseName(string name) => Array.Exists(Library.Uses, pattern => Mention.Fits(name, pattern));

    private bool IsAttributeName(string name) =>
        Array.Exists(Library.Attributes, known => name == known || name == known + "Attribute");

    private bool MayBeUse(Mention mention) => mention.Node switch
    {
        AttributeSyntax => IsAttributeName(mention.Name),
        InvocationExpressionSyntax => IsUseName(mention.Name) || Library.BlanketUses.Contains(mention.Name),
        _ => Library.BlanketUses.Contains(mention.Name) && mention.Node.Parent is AssignmentExpressionSyntax,
    };

    /// <summary>Null stands for any ID.</summary>
    private IEnumerable<ITypeSymbol?> IdsMet(Mention mention, SemanticModel model)
    {
        if (mention.Node is AttributeSyntax attribute)
        {
            var marked = model.GetDeclaredSymbol(attribute.Parent!.Parent!) as ITypeSymbol;
            return marked is not null && !marked.IsStrongId() && Library.Owns(model.GetTypeInfo(attribute).Type)
                ? HandledIds.Within([marked])
                : [];
        }

        if (Library.BlanketUses.Contains(mention.Name))
        {
            var found = model.GetSymbolInfo(mention.Node);
            return Library.Owns(found.Symbol ?? found.CandidateSymbols.FirstOrDefault()) ? [null] : [];
        }

        if (model.GetOperation(mention.Node) is not IInvocationOperation call
            || !(Library.IsUse?.Invoke(call) ?? Library.Owns(call.TargetMethod)))
        {
            return [];
        }

        var types = HandledIds.TypesIn(call).Where(type => !Library.Owns(type)).ToList();
        IEnumerable<ITypeSymbol?> ids = HandledIds.Within(types);
        return types.Any(HandledIds.MayBeAnything) ? ids.Append(null) : ids;
    }
}
