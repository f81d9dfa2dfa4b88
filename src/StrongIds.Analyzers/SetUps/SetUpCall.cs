using Microsoft.CodeAnalysis.CSharp.Syntax;
using StrongIds.Analyzers.Libraries;
using StrongIds.Generator.Integrations;

namespace StrongIds.Analyzers.SetUps;

/// <summary>A call of some glue.</summary>
/// <param name="Library">Null for a name that does not bind yet.</param>
/// <param name="IsOnObject">Whether it serves one object, and not the library's default.</param>
/// <param name="Id">The one ID that it serves, as in "Register&lt;OrderId&gt;()".</param>
/// <param name="SitesBeside">The sites in its member. It is meant for those, and for no other of their kind.</param>
internal sealed record SetUpCall(Library? Library, bool IsOnObject, string? Id, SetUpSite[] SitesBeside)
{
    private static readonly FileFacts<SetUpCall> Known = new(isSettled: call => call.Library is not null);

    public static IEnumerable<SetUpCall> In(Compilation project, CancellationToken cancellation) => GlueCall.Names
        .FilesOf(project, cancellation)
        .Where(HandWritten.IsHandWritten)
        .SelectMany(file => Known.Of(file, project, model => Read(model, cancellation)));

    /// <summary>Whether a symbol is a method of the glue, or of our package, that sets a library up.</summary>
    public static bool SetsUp(ISymbol? symbol, Library library) =>
        symbol is IMethodSymbol { ContainingType: { } owner } method
        && library.Glue is { } glue
        && owner.Name.StartsWith(glue.ClassName, StringComparison.Ordinal)
        && (!method.IsExtensionMethod || method.Name.EndsWith(Symbols.LibraryName, StringComparison.Ordinal));

    private static IEnumerable<SetUpCall> Read(SemanticModel model, CancellationToken cancellation)
    {
        foreach (var name in GlueCall.Names.In(model.SyntaxTree, cancellation))
        {
            // A glue class is named for the sake of the method after it.
            var node = name.Parent!;
            var isClass = Integration.All.Any(glue => glue.ClassName == name.ValueText);
            var found = model.GetSymbolInfo(isClass ? QualifiedBy(node) : node, cancellation);
            var symbol = found.Symbol ?? found.CandidateSymbols.FirstOrDefault();
            if (symbol is null && node.Parent is MemberAccessExpressionSyntax or MemberBindingExpressionSyntax)
            {
                yield return new(Library: null, IsOnObject: false, Id: null, SitesBeside: []);
            }
            else if (Library.All.FirstOrDefault(library => SetsUp(symbol, library) || IsImported(symbol, library))
                is { } library)
            {
                var steps = Steps.In(Steps.MemberAround(name), model, cancellation);
                var sites = library.SetUps.SelectMany(setUp => setUp.SitesAmong(steps, library))
                    .Select(site => site.Kind);
                var method = symbol as IMethodSymbol;
                var id = method?.TypeArguments.FirstOrDefault() as INamedTypeSymbol;
                yield return new(library, method?.IsExtensionMethod == true, id?.PlainName(), [.. sites]);
            }
        }
    }

    // As by "using static", after which any call may be there.
    private static bool IsImported(ISymbol? symbol, Library library) =>
        symbol is ITypeSymbol && symbol.Name == library.Glue?.ClassName;

    private static SyntaxNode QualifiedBy(SyntaxNode name)
    {
        var whole = name.Parent is MemberAccessExpressionSyntax dotted && dotted.Name == name ? dotted : name;
        return whole.Parent as MemberAccessExpressionSyntax ?? name;
    }
}
