using Microsoft.CodeAnalysis;
using StrongIds.Generator.Compiler;
using StrongIds.Generator.Reporting;

namespace StrongIds.Generator.Libraries;

/// <summary>An ID that a library would meet unprepared, and the cure.</summary>
/// <param name="Id">Its full name.</param>
internal sealed record SetUpGap(string Id, MissingSetUp Cure, string Advice);

/// <summary>Decides, from a project and the notes of its references, where a library's call is missing.</summary>
/// <param name="visibleIds">The full names of the IDs that top-level code of the project can name.</param>
internal sealed class SetUpGaps(LibrarySurvey survey, Compilation project, Lazy<List<string>> visibleIds)
{
    private readonly Library _library = survey.Library;
    private readonly Lazy<HashSet<string>> _listedByOthers = new(() => LibraryNotes.ListedIds(project, survey.Library));

    private SetUpCalls SetUp => survey.SetUp;

    /// <param name="id">Null where any ID may be met.</param>
    /// <param name="scope">The member that meets it. Null for one of another project.</param>
    public IEnumerable<SetUpGap> For(string? id, SyntaxNode? scope)
    {
        if (_library.ListsIds && SetUp.Sites.Count == 0)
        {
            return id is null ? visibleIds.Value.SelectMany(any => InList(any, null)).Take(1) : InList(id, scope);
        }

        if ((id ?? visibleIds.Value.FirstOrDefault()) is not { } subject)
        {
            return [];
        }

        return SetUp.Sites.Count == 0 ? WithNoSite(subject) : AtSites(subject, scope);
    }

    private IEnumerable<SetUpGap> InList(string id, SyntaxNode? scope)
    {
        var isVisible = visibleIds.Value.Contains(id);
        if ((isVisible && SetUp.Calls.Count > 0) || _listedByOthers.Value.Contains(id)
            || SetUp.NamedIds.Contains(Wording.LastName(id)))
        {
            return [];
        }

        if (!isVisible)
        {
            var advice = $"make the ID internal, so that {_library.StartUp!.TrimEnd(';')} can name it";
            return scope is null ? [] : [new(id, new(scope.GetLocation(), SetUpEdit.None, ""), advice)];
        }

        // No other project can name an internal ID, so the call cannot be left to the program.
        var isOursAlone = project.FindType(id) is { } type && type.IsDeclaredIn(project) && !type.IsPublic();
        return project.IsProgram() || (isOursAlone && scope is not null) ? AtStart(id) : [];
    }

    private IEnumerable<SetUpGap> WithNoSite(string id)
    {
        var isSetUp = SetUp.Calls.Count > 0 || LibraryNotes.IsSetUpByReference(project, _library, mustBeShared: false);
        return isSetUp || !project.IsProgram() ? [] : AtStart(id);
    }

    private IEnumerable<SetUpGap> AtStart(string id)
    {
        if (_library.StartUp is { } statement)
        {
            return ProgramStart.Run(project, _library) is { } cure
                ? [new(id, cure, $"call {statement.TrimEnd(';')} at start-up")]
                : [];
        }

        // The object is made out of sight, so there is no place for a fix.
        return ProgramStart.Find(project) is { } start
            ? [WhereSetUp(id, new(start, SetUpEdit.None, _library.Sites[0].Code))]
            : [];
    }

    private IEnumerable<SetUpGap> AtSites(string id, SyntaxNode? scope)
    {
        if ((_library.IsOneService && !project.IsProgram())
            || SetUp.HasSharedCall
            || LibraryNotes.IsSetUpByReference(project, _library, mustBeShared: true))
        {
            return [];
        }

        var local = SetUp.Sites.Where(site => site.Scope == scope).ToList();
        var sites = local.Count > 0 ? local : SetUp.Sites.Where(site => !survey.IsUsedInPlace(site));
        return from site in sites
               where !SetUp.IsServed(site)
               let known = _library.Sites.First(known => known.Name == site.Name)
               select WhereSetUp(id, new(site.Node.GetLocation(), known.Edit, known.Code, _library.GlueNamespace));
    }

    private static SetUpGap WhereSetUp(string id, MissingSetUp cure) =>
        new(id, cure, $"call {cure.Code} where it is set up");
}
