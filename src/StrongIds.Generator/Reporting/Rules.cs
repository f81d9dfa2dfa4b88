using Microsoft.CodeAnalysis;
using static Microsoft.CodeAnalysis.DiagnosticSeverity;

namespace StrongIds.Generator.Reporting;

/// <summary>
/// The generator's diagnostics. Each has its cure in its message, a section in docs/diagnostics.md and a line in a
/// release-tracking file.
/// </summary>
internal static class Rules
{
    private const string Category = "StrongIds";

    // The runtime relies on what these errors enforce, so they cannot be turned off.
    private const string Mandatory = WellKnownDiagnosticTags.NotConfigurable;

    public static readonly DiagnosticDescriptor NotPartial = new(
        "STRID001", "An ID and the types around it must be partial",
        "Make '{0}' partial, so that the members of the ID '{1}' can be generated",
        Category, Error, true, customTags: Mandatory);

    public static readonly DiagnosticDescriptor UnsupportedType = new(
        "STRID002", "This type cannot be an ID",
        "'{0}' cannot be an ID: {1}",
        Category, Error, true, customTags: Mandatory);

    public static readonly DiagnosticDescriptor WrongValueType = new(
        "STRID003", "The kind or value type is wrong",
        "'{0}' has no usable value type: {1}",
        Category, Error, true, customTags: Mandatory);

    public static readonly DiagnosticDescriptor OptionDoesNotFit = new(
        "STRID004", "An option does not fit the ID",
        "Remove {1} from '{0}': {2}",
        Category, Error, true, customTags: Mandatory);

    public static readonly DiagnosticDescriptor InvalidOption = new(
        "STRID005", "An option has an invalid value",
        "Change {1} of '{0}': {2}",
        Category, Error, true, customTags: Mandatory);

    public static readonly DiagnosticDescriptor MissingOption = new(
        "STRID006", "A required option is missing",
        "Set {1} on '{0}': {2}",
        Category, Error, true, customTags: Mandatory);

    public static readonly DiagnosticDescriptor InstanceState = new(
        "STRID007", "An ID holds nothing but its value",
        "The ID '{0}' holds nothing but its value: {1}",
        Category, Error, true, customTags: Mandatory);

    public static readonly DiagnosticDescriptor WrongHook = new(
        "STRID008", "A hook has the wrong signature",
        "'{0}.{1}' would never run as a hook: declare it as '{2}', or rename it",
        Category, Error, true, customTags: Mandatory);

    public static readonly DiagnosticDescriptor MemberClash = new(
        "STRID009", "A member clashes with a generated one",
        "'{1}' clashes with a generated member of the ID '{0}': {2}",
        Category, Error, true, customTags: Mandatory);

    public static readonly DiagnosticDescriptor ShortRandom = new(
        "STRID010", "A short random ID will collide",
        "With {1} random characters, the odds that two '{0}' values are equal reach 1% at about {2} IDs and "
            + "50% at about {3}: use a Length of 12 or more, or retry on a unique index",
        Category, Warning, true);

    public static readonly DiagnosticDescriptor InvalidComposite = new(
        "STRID011", "A composite has the wrong shape",
        "'{0}' cannot be a composite ID: {1}",
        Category, Error, true, customTags: Mandatory);

    public static readonly DiagnosticDescriptor UntypedHandler = new(
        "STRID019", "The request delegate generator cannot infer an endpoint's return type",
        "The request delegate generator cannot infer this lambda's return type, because it cannot see '{0}': "
            + "write the type before the parameters, as in 'IResult () => ...'",
        Category, Error, true);

    public static readonly DiagnosticDescriptor OldLanguageVersion = new(
        "STRID020", "An ID needs a newer version of C#",
        "The ID '{0}' needs C# 11 or later, but this project is in C# {1}: raise LangVersion or remove it",
        Category, Error, true, customTags: Mandatory);

    public static readonly DiagnosticDescriptor IntegrationLeftOut = new(
        "STRID021", "An integration is left out",
        "The StrongIds integration {0} is left out: {1}",
        Category, Info, true);

    public static readonly DiagnosticDescriptor UnknownIntegration = new(
        "STRID022", "A disabled integration does not exist",
        "'{0}' in StrongIdsDisabledIntegrations turns nothing off: write {1}",
        Category, Warning, true);
}
