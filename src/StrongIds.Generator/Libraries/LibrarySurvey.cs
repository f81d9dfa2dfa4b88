using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using StrongIds.Generator.Compiler;

namespace StrongIds.Generator.Libraries;

/// <summary>Code that hands an ID to a library.</summary>
/// <param name="Id">Null where the code does not show which types the library meets.</param>
internal sealed record LibraryUse(Mention Mention, ITypeSymbol? Id);

/// <summary>
/// Where one project uses a library, makes its objects and gives it the call. The generator asks too, and cannot see
/// the glue, so the call is known by its name and its receiver.
/// </summary>
internal sealed class LibrarySurvey
{
    private readonly Compilation _project;
    private readonly Lazy<List<Mention>> _mentions;
    private readonly Lazy<List<Mention>> _setUps;
    private readonly Lazy<List<Mention>> _sites;

    private LibrarySurvey(Library library, Compilation project, Lazy<List<Mention>> mentions)
    {
        (Library, _project, _mentions) = (library, project, mentions);
        _setUps = Cached(() => mentions.Value.Where(IsSetUp).ToList());
        _sites = Cached(() => mentions.Value.Where(IsSite).ToList());
    }

    public Library Library { get; }

    public IReadOnlyList<Mention> SetUps => _setUps.Value;

    public IReadOnlyList<Mention> Sites => _sites.Value;

    /// <summary>Whether a call stands apart from every site, and so may serve any object of the library.</summary>
    public bool HasSharedSetUp =>
        SetUps.Any(call => Library.IsOneService || !Sites.Any(site => site.Scope == call.Scope));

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
        mentions.Where(MayBeUse).Select(mention => ReadUse(mention, model)).OfType<LibraryUse>();

    /// <summary>Whether the member around a site also uses its object, which then serves that member alone.</summary>
    public bool IsUsedInPlace(Mention site) => _mentions.Value.Any(mention =>
        mention.Node.SyntaxTree == site.Node.SyntaxTree && mention.Scope == site.Scope && IsUseName(mention.Name)
        && Library.Owns(ModelOf(mention).GetSymbolInfo(mention.Node).Symbol));

    private static Lazy<T> Cached<T>(Func<T> compute) => new(compute, LazyThreadSafetyMode.ExecutionAndPublication);

    private bool Knows(string name) =>
        name == Library.GlueName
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
        _ => false,
    };

    private LibraryUse? ReadUse(Mention mention, SemanticModel model)
    {
        if (mention.Node is AttributeSyntax { Parent.Parent: TypeDeclarationSyntax declaration })
        {
            var marked = model.GetDeclaredSymbol(declaration) as ITypeSymbol;
            return marked is not null && !marked.IsStrongId() && Library.Owns(model.GetTypeInfo(mention.Node).Type)
                && HandledIds.Within([marked]).FirstOrDefault() is { } held
                ? new(mention, held)
                : null;
        }

        if (model.GetOperation(mention.Node) is not IInvocationOperation call)
        {
            return null;
        }

        if (Library.BlanketUses.Contains(mention.Name))
        {
            return new(mention, null);
        }

        if (!(Library.IsUse?.Invoke(call) ?? Library.Owns(call.TargetMethod)))
        {
            return null;
        }

        var types = HandledIds.TypesIn(call).Where(type => !Library.Owns(type)).ToList();
        var id = HandledIds.Within(types).FirstOrDefault();
        return id is not null || types.Any(HandledIds.MayBeAnything) ? new(mention, id) : null;
    }

    private bool IsSetUp(Mention mention)
    {
        if (mention.Name == Library.GlueName || (Library.HasOwnCallName && Library.SetUps.Contains(mention.Name)))
        {
            return true;
        }

        if (!Library.SetUps.Contains(mention.Name))
        {
            return false;
        }

        var receiver = ((mention.Node as InvocationExpressionSyntax)?.Expression ?? mention.Node) switch
        {
            MemberAccessExpressionSyntax access => access.Expression,
            var other => other.FirstAncestorOrSelf<ConditionalAccessExpressionSyntax>()?.Expression,
        };
        return receiver is not null && Library.Owns(ModelOf(mention).GetTypeInfo(receiver).Type);
    }

    private bool IsSite(Mention mention)
    {
        if (mention.Node is not (InvocationExpressionSyntax or BaseObjectCreationExpressionSyntax)
            || !Library.Sites.Any(site => site.Name == mention.Name))
        {
            return false;
        }

        var found = ModelOf(mention).GetSymbolInfo(mention.Node);
        var method = (found.Symbol ?? found.CandidateSymbols.FirstOrDefault()) as IMethodSymbol;
        return method is { IsExtensionMethod: true } or { IsStatic: true } or { MethodKind: MethodKind.Constructor }
            && Library.Owns(method);
    }

    private SemanticModel ModelOf(Mention mention) => _project.GetSemanticModel(mention.Node.SyntaxTree);
}
