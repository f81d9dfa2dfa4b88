using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using StrongIds.Generator.Compiler;
using StrongIds.Generator.Emitting;
using StrongIds.Generator.Parsing;

namespace StrongIds.Generator.Libraries;

/// <summary>
/// Carries what a project knows of a library to those that reference it, in assembly attributes. A class library may
/// use Dapper and leave the call to the program, or make the call for it, so only the program can tell what is missing.
/// </summary>
internal static class LibraryNotes
{
    private const string Needs = "StrongIds.Needs.";
    private const string SetsUp = "StrongIds.SetsUp.";
    private const string Lists = "StrongIds.Lists.";
    private const string Shared = "shared";

    // No code depends on this output, so an editor may skip it.
    public static void Register(IncrementalGeneratorInitializationContext context) =>
        context.RegisterImplementationSourceOutput(context.CompilationProvider.Select(WriteAll), Emit);

    /// <param name="mustBeShared">Whether to leave out a call that serves only an object made beside it.</param>
    public static bool IsSetUpByReference(Compilation project, Library library, bool mustBeShared) =>
        Read(project, SetsUp + library.Key).Any(note => !mustBeShared || note.Value == Shared);

    /// <summary>The references that leave the call to others, each with an ID's full name, or null for any.</summary>
    public static IEnumerable<(string Assembly, string? Id)> NeedsOfReferences(Compilation project, Library library) =>
        Read(project, Needs + library.Key).Select(note => (note.Assembly, note.Value.Length > 0 ? note.Value : null));

    /// <summary>The full names of the IDs that a call in some reference serves.</summary>
    public static HashSet<string> ListedIds(Compilation project, Library library) =>
        [.. Read(project, Lists + library.Key).SelectMany(note => note.Value.Split(' '))];

    private static IEnumerable<(string Assembly, string Value)> Read(Compilation project, string key) =>
        from assembly in project.SourceModule.ReferencedAssemblySymbols
        where !assembly.Name.StartsWith("System.", StringComparison.Ordinal)
            && !assembly.Name.StartsWith("Microsoft.", StringComparison.Ordinal)
        from attribute in assembly.GetAttributes()
        where attribute.AttributeClass.Is("System.Reflection", "AssemblyMetadataAttribute")
            && attribute.ConstructorArguments.FirstOrDefault().ValueOrNull() as string == key
        select (assembly.Name, attribute.ConstructorArguments[1].ValueOrNull() as string ?? "");

    private static EquatableArray<string> WriteAll(Compilation project, CancellationToken _) =>
        new(LibrarySurvey.Of(project, _ => true).SelectMany(survey => Write(survey, project)));

    private static void Emit(SourceProductionContext output, EquatableArray<string> notes)
    {
        if (notes.Count > 0)
        {
            var source = notes.Aggregate(new SourceWriter(), (written, note) => written.Line(note));
            output.AddSource("StrongIds.LibraryNotes.g.cs", source.Finish());
        }
    }

    private static IEnumerable<string> Write(LibrarySurvey survey, Compilation project)
    {
        var (library, setUp) = (survey.Library, survey.SetUp);
        if (setUp.Calls.Count > 0)
        {
            yield return library.ListsIds
                ? Note(Lists + library.Key, string.Join(" ", ReferencedIds.VisibleNames(project)))
                : Note(SetsUp + library.Key, setUp.HasSharedCall ? Shared : "");
        }

        // Where the object is made, the analyzer has already spoken. A generic helper may meet IDs that no list has.
        var isLeftToOthers = library.ListsIds
            || (setUp.Calls.Count == 0 && (setUp.Sites.Count == 0 || library.IsOneService));
        if (isLeftToOthers && !project.IsProgram())
        {
            var needed = survey.AllUses().Select(use => use.Id ?? "").Distinct();
            foreach (var id in library.ListsIds ? needed : needed.Take(1))
            {
                yield return Note(Needs + library.Key, id);
            }
        }
    }

    private static string Note(string key, string value) =>
        $"[assembly: global::System.Reflection.AssemblyMetadata(\"{key}\", {SyntaxFactory.Literal(value)})]";
}
