using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using StrongIds.Analyzers;
using StrongIds.Generator.Compiler;

namespace StrongIds.Adoption.Code;

/// <summary>The bound code of every project that could hold a key.</summary>
internal sealed class Codebase
{
    private readonly ILookup<string, SourceFile> _byPath;
    private bool? _hasJsonContext;

    private Codebase(Solution solution, List<SourceFile> files)
    {
        Solution = solution;
        Files = files;
        _byPath = files.ToLookup(file => file.Path);
    }

    public Solution Solution { get; }

    public IReadOnlyList<SourceFile> Files { get; }

    public IReadOnlyList<IInvocationOperation> Calls => field ??= [.. Operations.OfType<IInvocationOperation>()];

    /// <summary>The calls that may build a model. They are found without binding the rest of the solution.</summary>
    public IReadOnlyList<IInvocationOperation> ModelCalls => field ??=
    [
        .. CallsInFilesWith("ModelBuilder", "TypeBuilder", "NavigationBuilder", "PropertyBuilder", ".Set<")
            .Where(call => call.TargetMethod.IsOfEntityFramework()),
    ];

    public IEnumerable<IOperation> Operations => Files.SelectMany(file => file.Operations);

    public bool HasJsonContext => _hasJsonContext ??=
        Types.Any(type => type.IsOrExtends("System.Text.Json.Serialization", "JsonSerializerContext"));

    public IEnumerable<INamedTypeSymbol> Types => Files.SelectMany(file => file.Types);

    /// <summary>What the solution passes to the type parameters of its own generic types and methods.</summary>
    public IReadOnlyList<ITypeSymbol> OwnTypeArguments => field ??=
    [
        .. Files
            .SelectMany(file => file.Root.DescendantNodes().OfType<GenericNameSyntax>()
                .Select(name => file.Model.GetSymbolInfo(name).Symbol))
            .OfType<INamedTypeSymbol>()
            .Where(type => type.IsInSource())
            .SelectMany(type => type.TypeArguments),
        .. Calls.Where(call => call.TargetMethod.IsInSource()).SelectMany(call => call.TargetMethod.TypeArguments),
    ];

    public static async Task<Codebase> LoadAsync(Solution solution, CancellationToken cancellation)
    {
        List<SourceFile> files = [];
        var dependencies = solution.GetProjectDependencyGraph();
        var loaded = new HashSet<ProjectId>();
        var homes = await FindEntityHomesAsync(solution, cancellation).ConfigureAwait(false);
        foreach (var project in dependencies.GetTopologicallySortedProjects(cancellation).Select(solution.GetProject))
        {
            if (project is not { Language: LanguageNames.CSharp }
                || await project.GetCompilationAsync(cancellation).ConfigureAwait(false) is not { } compilation
                || !(UsesEitherLibrary(compilation) || homes.Contains(project.AssemblyName)
                    || project.ProjectReferences.Any(IsLoaded)))
            {
                continue;
            }

            loaded.Add(project.Id);
            foreach (var tree in compilation.SyntaxTrees)
            {
                cancellation.ThrowIfCancellationRequested();

                // A generator writes its output again for the new types, except that a view says what its author wrote.
                var isDocument = project.GetDocument(tree) is not (null or SourceGeneratedDocument);
                if (isDocument || IsView(tree))
                {
                    files.Add(new(project, compilation.GetSemanticModel(tree), isDocument));
                }
            }
        }

        return new(solution, files);

        bool IsLoaded(ProjectReference reference) => loaded.Contains(reference.ProjectId);
    }

    public static bool IsView(SyntaxTree tree) =>
        tree.FilePath.EndsWith("cshtml.g.cs", StringComparison.Ordinal)
        || tree.FilePath.EndsWith("razor.g.cs", StringComparison.Ordinal);

    public IEnumerable<IInvocationOperation> CallsInFilesWith(params string[] words) => Files
        .Where(file => words.Any(file.Text.ToString().Contains))
        .SelectMany(file => file.Operations)
        .OfType<IInvocationOperation>();

    public bool UsesProvider(params string[] names) => CallsInFilesWith(names)
        .Any(call => call.TargetMethod.IsOfEntityFramework() && names.Any(call.TargetMethod.Name.Contains));

    public IEnumerable<SourceFile> FilesAt(string path) => _byPath[path];

    public SourceFile? FileOf(SyntaxNode node) =>
        _byPath[node.SyntaxTree.FilePath].FirstOrDefault(file => file.Model.SyntaxTree == node.SyntaxTree);

    public bool CanEdit(SyntaxNode node) => FileOf(node) is { IsEditable: true };

    /// <summary>Whether every project that compiles the node can name what is declared beside the other.</summary>
    public bool Sees(SyntaxNode node, SyntaxNode declaration)
    {
        var home = FileOf(declaration)?.Model.Compilation.AssemblyName ?? "";
        return FilesAt(node.SyntaxTree.FilePath)
            .All(file => file.Model.Compilation.AssemblyName == home || file.References(home));
    }

    /// <summary>The assemblies that declare entities or their base classes, which may lack both libraries.</summary>
    private static async Task<HashSet<string?>> FindEntityHomesAsync(Solution solution, CancellationToken cancellation)
    {
        var projects = await Task.WhenAll(solution.Projects.Select(one => one.GetCompilationAsync(cancellation)))
            .ConfigureAwait(false);
        return [.. projects.OfType<Compilation>().Where(UsesEitherLibrary)
            .SelectMany(project => project.GetSymbolsWithName(_ => true, SymbolFilter.Type, cancellation))
            .OfType<INamedTypeSymbol>()
            .SelectMany(type => type.Sets(), (_, set) => set.Element)
            .SelectMany(Symbols.AndBases)
            .Select(type => type.ContainingAssembly?.Name)];
    }

    private static bool UsesEitherLibrary(Compilation project) => project.ReferencedAssemblyNames
        .Any(name => name.Name is Symbols.LibraryName or KeyConventions.EntityFramework);
}
