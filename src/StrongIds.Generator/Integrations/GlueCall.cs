using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using StrongIds.Generator.Compiler;

namespace StrongIds.Generator.Integrations;

/// <summary>
/// A name in the user's code that only glue could give a meaning. The compiler emits every class that it is given, and
/// with it a reference to its library, so glue is written only where it is called.
/// </summary>
/// <param name="Name">A glue class, or one of their extension methods.</param>
/// <param name="Receivers">The names of the receiver's type, its base classes and its interfaces.</param>
/// <param name="Namespaces">Those in scope. Null where they cannot be told.</param>
internal sealed record GlueCall(string Name, string[] Receivers, string[]? Namespaces)
{
    private const string Suffix = Symbols.LibraryName;
    private const string StoredValues = "ToStoredValues";

    /// <summary>Finds every name by which glue can be called.</summary>
    public static readonly NameSearch Names = new("*" + Suffix, StoredValues);

    private static readonly FileFacts<GlueCall> Known = new();

    public static List<GlueCall> In(Compilation project, CancellationToken cancellation) =>
    [
        .. Names.FilesOf(project, cancellation).SelectMany(file => Known.Of(file, project, model =>
            Names.In(file, cancellation).Select(name => Read(name, model, cancellation)).OfType<GlueCall>())),
    ];

    /// <summary>The code of a Razor file is another generator's output, so only its text can be searched.</summary>
    public static IEnumerable<string> NamesInRazor(AdditionalText file, CancellationToken cancellation)
    {
        var isRazor = Path.GetExtension(file.Path).ToUpperInvariant() is ".RAZOR" or ".CSHTML";
        var text = isRazor ? file.GetText(cancellation)?.ToString() ?? "" : "";
        return text.Contains(Suffix) || text.Contains(StoredValues)
            ? Regex.Matches(text, $@"\b(\w+{Suffix}|{StoredValues})\b").Cast<Match>().Select(match => match.Value)
            : [];
    }

    /// <summary>Several libraries have a method of one name, and the receiver tells them apart.</summary>
    public IEnumerable<Integration> ChooseAmong(IReadOnlyList<Integration> referenced)
    {
        var offering = referenced.Where(integration => integration.Outline.ReceiversOf(Name).Any()).ToList();
        var fitting = offering.FindAll(integration => integration.Outline.ReceiversOf(Name).Any(Receivers.Contains));

        // The receiver may come from another generator, and then has no type yet.
        return fitting.Count > 0
            ? fitting
            : offering.Where(integration => Namespaces?.Contains(integration.Outline.Namespace) != false);
    }

    private static GlueCall? Read(SyntaxToken name, SemanticModel model, CancellationToken cancellation)
    {
        if (Integration.All.Any(integration => integration.IsAskedForBy(name.ValueText)))
        {
            return new(name.ValueText, [], []);
        }

        var receiver = name.Parent!.Parent switch
        {
            MemberAccessExpressionSyntax access when access.Name == name.Parent => access.Expression,
            MemberBindingExpressionSyntax binding =>
                binding.FirstAncestorOrSelf<ConditionalAccessExpressionSyntax>()?.Expression,
            _ => null,
        };
        if (receiver is null || model.GetSymbolInfo(name.Parent, cancellation).Symbol is not null)
        {
            return null;
        }

        var type = model.GetTypeInfo(receiver, cancellation).Type;
        var receivers = type.AndBases().Concat(type?.AllInterfaces ?? []).Select(inherited => inherited.Name);
        var namespaces = NamespacesAt(name.SpanStart, model, cancellation).Select(Symbols.PlainName);
        return new(name.ValueText, [.. receivers], [.. namespaces]);
    }

    private static IEnumerable<ISymbol> NamespacesAt(int position, SemanticModel model, CancellationToken cancellation)
    {
        foreach (var import in model.GetImportScopes(position, cancellation).SelectMany(scope => scope.Imports))
        {
            yield return import.NamespaceOrType;
        }

        var space = model.GetEnclosingSymbol(position, cancellation)?.ContainingNamespace;
        for (; space is not null; space = space.ContainingNamespace)
        {
            yield return space;
        }
    }
}
