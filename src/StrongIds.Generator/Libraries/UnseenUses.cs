using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using StrongIds.Generator.Compiler;

namespace StrongIds.Generator.Libraries;

/// <summary>
/// Finds IDs that are handed to a generic repository in a project that does not know StrongIds. Such a project leaves
/// no note, and its reference assembly does not show which libraries it uses.
/// </summary>
internal static class UnseenUses
{
    public static IEnumerable<LibraryUse> In(SemanticModel model, LibrarySurvey survey)
    {
        if (!survey.Library.ListsIds || !model.Compilation.IsProgram() || survey.SetUp.Calls.Count > 0)
        {
            return [];
        }

        return from name in model.SyntaxTree.GetRoot().DescendantNodes().OfType<GenericNameSyntax>()
               let symbol = model.GetSymbolInfo(name).Symbol
               where IsUsersWithoutGlue(symbol?.ContainingAssembly, survey.Library) && !survey.Library.Owns(symbol)
               let arguments = (symbol as IMethodSymbol)?.TypeArguments ?? (symbol as INamedTypeSymbol)?.TypeArguments
               from id in HandledIds.Within(arguments ?? [])
               select new LibraryUse(new(name.Identifier.Text, name), id.PlainName());
    }

    // Packages are mostly signed, and a solution's own projects mostly not.
    private static bool IsUsersWithoutGlue(IAssemblySymbol? assembly, Library library) =>
        assembly is { Identity.IsStrongName: false, Name: not Symbols.LibraryName }
        && !assembly.Name.StartsWith(Symbols.LibraryName + ".", StringComparison.Ordinal)
        && assembly.GetTypeByMetadataName(library.GlueClass) is null;
}
