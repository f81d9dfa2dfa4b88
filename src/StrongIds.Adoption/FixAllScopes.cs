using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeFixes;

namespace StrongIds.Adoption;

internal static class FixAllScopes
{
    public static async Task<IEnumerable<Diagnostic>> DiagnosticsAsync(FixAllContext context)
    {
        var searches = context.Scope switch
        {
            FixAllScope.Document => [context.GetDocumentDiagnosticsAsync(context.Document!)],
            FixAllScope.Project => [context.GetAllDiagnosticsAsync(context.Project)],
            _ => context.Solution.Projects.Select(context.GetAllDiagnosticsAsync),
        };
        return (await Task.WhenAll(searches).ConfigureAwait(false)).SelectMany(found => found);
    }
}
