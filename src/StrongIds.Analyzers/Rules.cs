using static Microsoft.CodeAnalysis.DiagnosticSeverity;

namespace StrongIds.Analyzers;

/// <summary>
/// The analyzers' diagnostics. Each has its cure in its message, a section in docs/diagnostics.md and a line in a
/// release-tracking file.
/// </summary>
internal static class Rules
{
    private const string Category = "StrongIds";

    public static readonly DiagnosticDescriptor OverlappingPrefixes = new(
        "STRID012", "Two IDs can have the same text",
        "The text of '{0}' (prefix \"{1}\") can be taken for that of '{2}' (prefix \"{3}\"): "
            + "change one of the prefixes",
        Category, Warning, true, customTags: WellKnownDiagnosticTags.CompilationEnd);

    public static readonly DiagnosticDescriptor MissingJsonConverter = new(
        "STRID013", "A JsonSerializerContext cannot see an ID's converter",
        "'{0}' would write the ID '{1}' as {{}}: add [JsonConverter(typeof(StrongIdJsonConverter<{1}>))] to "
            + "the ID's declaration",
        Category, Error, true);

    public static readonly DiagnosticDescriptor ValueOfOtherId = new(
        "STRID014", "An ID is made from the value of another ID type",
        "This makes a '{0}' from the value of a '{1}', which identifies something else: "
            + "use the right ID, or the same type for both",
        Category, Warning, true);

    public static readonly DiagnosticDescriptor EqualsOtherType = new(
        "STRID015", "An ID is compared with another type",
        "A '{0}' never equals a '{1}': compare two IDs of one type",
        Category, Warning, true);

    public static readonly DiagnosticDescriptor EmptyInsteadOfNew = new(
        "STRID016", "The parameterless constructor gives an empty ID",
        "'new {0}()' is the empty ID: write '{0}.New()' for a new one, or '{0}.Empty' if that is meant",
        Category, Warning, true);

    public static readonly DiagnosticDescriptor HiddenFromRequestDelegates = new(
        "STRID017", "The request delegate generator cannot see that an ID is parsable",
        "The request delegate generator would read '{0}' from the body, because it cannot see that it is "
            + "parsable: add ': IParsable<{0}>' to its declaration",
        Category, Error, true);

    public static readonly DiagnosticDescriptor HiddenFromConfigurationBinding = new(
        "STRID018", "The configuration binding generator cannot read an ID",
        "The configuration binding generator would leave '{0}' empty, because it cannot read the ID '{1}': "
            + "bind a string and parse it, or set EnableConfigurationBindingGenerator to false",
        Category, Error, true);

    public static readonly DiagnosticDescriptor MissingUseStrongIds = new(
        "STRID023", "A context with IDs lacks UseStrongIds()",
        "EF Core cannot map the ID in '{1}', because nothing turns StrongIds on for '{0}': "
            + "call UseStrongIds() on the options builder that this provider is set on",
        Category, Warning, true, customTags: WellKnownDiagnosticTags.CompilationEnd);

    public static readonly DiagnosticDescriptor FormatIgnored = new(
        "STRID024", "An ID ignores a format string",
        "The ID '{0}' ignores the format \"{1}\": {2}",
        Category, Warning, true);

    public static readonly DiagnosticDescriptor MissingSetUp = new(
        "STRID025", "A library lacks its set-up for IDs",
        "{0}: {1}",
        Category, Warning, true);

    public static readonly DiagnosticDescriptor LibraryLimit = new(
        "STRID026", "A library cannot handle an ID here",
        "{0} cannot handle the ID '{1}' here: {2}",
        Category, Warning, true);

    public static readonly DiagnosticDescriptor RequiredOnId = new(
        "STRID027", "[Required] lets an empty ID pass",
        "[Required] lets an empty '{0}' pass: use [RequiredId]",
        Category, Warning, true);

    public static readonly DiagnosticDescriptor HiddenFromGenerator = new(
        "STRID028", "Another generator cannot see what an ID is",
        "The generator of {0} would lose the ID '{1}', because it cannot see generated code: "
            + "add ': IStrongId<{1}>' to the ID's declaration",
        Category, Warning, true);

    public static readonly DiagnosticDescriptor AdoptableKey = new(
        "STRID100", "This key can be a strongly-typed ID",
        "The key '{0}' can be a strongly-typed ID",
        Category, Hidden, true);

    public static readonly DiagnosticDescriptor UnadoptableKey = new(
        "STRID101", "This key cannot be made a strongly-typed ID as it is",
        "The key '{0}' is left as it is: {1}",
        Category, Info, true);

    public static readonly DiagnosticDescriptor ReadByGenerator = new(
        "STRID102", "Another generator reads an ID without its generated code",
        "{0} writes code for the ID '{1}' and cannot see its generated members: if that code treats the ID as an "
            + "empty object, add ': IStrongId<{1}>' to the ID's declaration",
        Category, Info, true);
}
