using Microsoft.CodeAnalysis;
using StrongIds.Generator.Compiler;

namespace StrongIds.Generator.Integrations;

/// <summary>
/// Joins IDs to one library. Its glue is compiled into the user's project, so no StrongIds package depends on the
/// library. The comments at the top of the glue say all that the generator knows of that library.
/// </summary>
internal sealed class Integration
{
    public static readonly IReadOnlyList<Integration> All =
        [.. GlueFile.All.Where(file => file.Heading("For") is not null).Select(file => new Integration(file))];

    private readonly GlueFile _file;
    private readonly string _libraryType;
    private readonly string _ourType;
    private readonly string? _trigger;
    private readonly NameSearch? _triggerSearch;

    private Integration(GlueFile file)
    {
        _file = file;
        _libraryType = file.Heading("For")!;
        _ourType = file.Heading("Needs") ?? "StrongIds.CompilerServices.IdCodec";
        _trigger = file.Heading("Used by");
        _triggerSearch = _trigger is null ? null : new(_trigger);
        ClassName = file.Name + Symbols.LibraryName;
        Files = file.Heading("With") is { } shared ? [file, GlueFile.Named(shared)] : [file];
    }

    /// <summary>What users disable it by.</summary>
    public string Name => _file.Name;

    public string ClassName { get; }

    public GlueOutline Outline => _file.Outline;

    public IReadOnlyList<GlueFile> Files { get; }

    public bool IsNamed(string written) => string.Equals(written, Name, StringComparison.OrdinalIgnoreCase);

    public bool IsAskedForBy(string name) => name == ClassName || name == _trigger;

    /// <summary>Glue that has nothing to call is used by the projects that write a certain name.</summary>
    public bool IsTriggeredIn(Compilation project, CancellationToken cancellation) =>
        _triggerSearch?.FilesOf(project, cancellation).Any() == true;

    public IAssemblySymbol? FindLibrary(Compilation project) => project.FindType(_libraryType)?.ContainingAssembly;

    /// <summary>Whether the project references the StrongIds package that the glue is written against.</summary>
    public bool HasOurPackageIn(Compilation project) => project.FindType(_ourType) is not null;
}
