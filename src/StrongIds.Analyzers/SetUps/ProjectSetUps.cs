using System.Collections.Concurrent;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using StrongIds.Analyzers.Libraries;
using StrongIds.Generator.Integrations;
using StrongIds.Generator.Parsing;
using StrongIds.Generator.Reporting;

namespace StrongIds.Analyzers.SetUps;

/// <summary>
/// What a project as a whole says of its libraries. Each answer comes from its references, or from the few files that
/// write a certain name, and is found when it is first needed.
/// </summary>
internal sealed class ProjectSetUps(Compilation project, AnalyzerOptions options, bool trustsNoHost)
{
    private static readonly NameSearch Declarations = new("StrongId", "StrongIdAttribute");

    private readonly ConcurrentDictionary<Library, bool> _canHaveGlue = [];
    private readonly ConcurrentDictionary<Library, IAssemblySymbol[]> _referencesWithGlue = [];
    private readonly ConcurrentDictionary<SetUp, FoundSite[]> _sites = [];
    private ILookup<Library?, SetUpCall>? _calls;
    private string[]? _someId;

    public Compilation Compilation => project;

    /// <summary>Whether a class library must set itself up.</summary>
    public bool TrustsNoHost => trustsNoHost;

    public IEnumerable<SetUpCall> CallsOf(Library library, CancellationToken cancellation) =>
        (_calls ??= SetUpCall.In(project, cancellation).ToLookup(call => call.Library))[library];

    /// <summary>Glue is emitted only where it is called, so an assembly that has it sets the library up.</summary>
    public IAssemblySymbol[] ReferencesThatSetUp(Library library) => _referencesWithGlue.GetOrAdd(library, _ =>
    [
        .. project.SourceModule.ReferencedAssemblySymbols.Where(assembly => HasGlue(assembly, library.Glue!)),
    ]);

    /// <summary>The objects that are made for other members to use.</summary>
    public FoundSite[] SharedSites(Library library, SetUp setUp, CancellationToken cancellation) =>
        _sites.GetOrAdd(setUp, _ => [.. setUp.SiteSearch?.In(project, library, setUp, cancellation) ?? []]);

    /// <summary>Where the glue is turned off or would not compile, there is no call to ask for.</summary>
    public bool CanHaveGlue(Library library, CancellationToken cancellation) => _canHaveGlue.GetOrAdd(library, _ =>
    {
        var (glue, language) = (library.Glue!, (CSharpParseOptions)project.SyntaxTrees.First().Options);
        return glue.FindLibrary(project) is not null
            && !DisabledIntegrations.In(options.AnalyzerConfigOptionsProvider).Any(glue.IsNamed)
            && (!glue.HasOurPackageIn(project)
                || project.Assembly.TypeNames.Contains(glue.ClassName)
                || GlueTrial.FindObstacle(glue, project, language, cancellation) is null);
    });

    /// <summary>The name of an ID that the project can see, and one of its own if it has any.</summary>
    public string? SomeId(CancellationToken cancellation) => (_someId ??=
    [
        .. OwnIds(cancellation).Select(id => id.Name).Concat(NamesOfReferencedIds(cancellation)).Take(1),
    ]).FirstOrDefault();

    public IEnumerable<ITypeSymbol> OwnIds(CancellationToken cancellation) =>
        from file in Declarations.FilesOf(project, cancellation)
        from name in Declarations.In(file, cancellation)
        let declaration = name.Parent!.FirstAncestorOrSelf<TypeDeclarationSyntax>()
        where declaration is not null
        let id = project.GetSemanticModel(file).GetDeclaredSymbol(declaration, cancellation) as ITypeSymbol
        where Declaration.Read(id)?.ToVisible() is not null
        select id;

    // A reference assembly keeps every type, but only the references that its signatures need.
    private static bool HasGlue(IAssemblySymbol assembly, Integration glue)
    {
        var space = assembly.GlobalNamespace;
        foreach (var part in glue.Outline.Namespace.Split('.'))
        {
            space = space?.GetMembers(part).OfType<INamespaceSymbol>().FirstOrDefault();
        }

        return space?.GetTypeMembers(glue.ClassName).IsEmpty == false;
    }

    private IEnumerable<string> NamesOfReferencedIds(CancellationToken cancellation) =>
        ReferencedIds.Find(project, cancellation).Select(id => Wording.LastName(id.RuntimeName));
}
