using StrongIds.Analyzers.Libraries;

namespace StrongIds.Analyzers.SetUps;

/// <summary>Finds the objects that one member makes for others to use. Only members that name one are bound.</summary>
internal sealed class SiteSearch(SetUpSite[] sites)
{
    private readonly NameSearch _names = new([.. sites.Select(site => site.Name)]);
    private readonly FileFacts<FoundSite> _found = new();

    public IEnumerable<FoundSite> In(Compilation project, Library library, SetUp setUp, CancellationToken cancellation)
    {
        return _names.FilesOf(project, cancellation)
            .Where(HandWritten.IsHandWritten)
            .SelectMany(file => _found.Of(file, project, Read));

        IEnumerable<FoundSite> Read(SemanticModel model) =>
            from member in _names.In(model.SyntaxTree, cancellation).Select(Steps.MemberAround).Distinct()
            let steps = Steps.In(member, model, cancellation).ToList()
            where !steps.Exists(step => setUp.IsUsedBy(step, library))
            from site in setUp.SitesAmong(steps, library)
            select site;
    }
}
