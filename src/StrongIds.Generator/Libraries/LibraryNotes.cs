using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using StrongIds.Generator.Compiler;
using StrongIds.Generator.Emitting;

namespace StrongIds.Generator.Libraries;

/// <summary>
/// Carries what a project knows of a library to those that reference it, in assembly attributes. A class library may
/// use Dapper and leave the call to the program, or make the call for it, so only the program can tell what is missing.
/// </summary>
internal static class LibraryNotes
{
    private const string Needs = "StrongIds.Needs.";
    private const string SetsUp = "StrongIds.SetsUp.";
    private const string Shared = "shared";

    public static bool IsProgram(this Compilation project) =>
        project.Options.OutputKind is OutputKind.ConsoleApplication or OutputKind.WindowsApplication;

    // No code depends on this output, so an editor may skip it.
    public static void Register(IncrementalGeneratorInitializationContext context) =>
        context.RegisterImplementationSourceOutput(context.CompilationProvider.Select(WriteAll), Emit);

    /// <param name="mustBeShared">Whether to leave out a call that serves only an object made beside it.</param>
    public static bool IsSetUpByReference(Compilation project, Library library, bool mustBeShared) =>
        Read(project, SetsUp + library.Key).Any(note => !mustBeShared || note.Value == Shared);

    /// <summary>The references that leave the call to others, each with an ID's name, or "" for any.</summary>
    public static IEnumerable<(string Assembly, string Id)> NeedsOfReferences(Compilation project, Library library) =>
        Read(project, Needs + library.Key);

    private static IEnumerable<(string Assembly, string Value)> Read(Compilation project, string key) =>
        from assembly in project.SourceModule.ReferencedAssemblySymbols
        where !assembly.Name.StartsWith("System.", StringComparison.Ordinal)
            && !assembly.Name.StartsWith("Microsoft.", StringComparison.Ordinal)
        from attribute in assembly.GetAttributes()
        where attribute.AttributeClass.Is("System.Reflection", "AssemblyMetadataAttribute")
            && attribute.ConstructorArguments.FirstOrDefault().ValueOrNull() as string == key
        select (assembly.Name, attribute.ConstructorArguments[1].ValueOrNull() as string ?? "");

    private static EquatableArray<string> WriteAll(Compilation project, CancellationToken _) =>
        new(LibrarySurvey.Of(project, _ => true).Select(survey => Write(survey, project)).OfType<string>());

    private static void Emit(SourceProductionContext output, EquatableArray<string> notes)
    {
        if (notes.Count > 0)
        {
            var source = notes.Aggregate(new SourceWriter(), (written, note) => written.Line(note));
            output.AddSource("StrongIds.LibraryNotes.g.cs", source.Finish());
        }
    }

    private static string? Write(LibrarySurvey survey, Compilation project)
    {
        if (survey.SetUps.Count > 0)
        {
            return Note(SetsUp + survey.Library.Key, survey.HasSharedSetUp ? Shared : "");
        }

        // Where the object is made, the analyzer has already spoken.
        var isLeftToOthers = survey.Sites.Count == 0 || survey.Library.IsOneService;
        return !project.IsProgram() && isLeftToOthers && survey.AllUses().FirstOrDefault() is { } use
            ? Note(Needs + survey.Library.Key, use.Id?.Name ?? "")
            : null;
    }

    private static string Note(string key, string value) =>
        $"[assembly: global::System.Reflection.AssemblyMetadata(\"{key}\", {SyntaxFactory.Literal(value)})]";
}
