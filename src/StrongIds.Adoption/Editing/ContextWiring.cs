using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using StrongIds.Adoption.Code;
using StrongIds.Adoption.Model;
using StrongIds.Analyzers;
using StrongIds.Analyzers.SetUps;
using StrongIds.CodeFixes;
using StrongIds.Generator.Compiler;

namespace StrongIds.Adoption.Editing;

/// <summary>Adds UseStrongIds() wherever a context that could meet an ID gets its provider.</summary>
internal sealed class ContextWiring(Codebase code, IReadOnlyCollection<Key> adopted, Edits edits)
{
    private const string Package = "StrongIds.EntityFrameworkCore";
    private const string Options = "DbContextOptionsBuilder";

    /// <summary>The keys whose context could not be given the call, each with the reason.</summary>
    public List<(Key Key, string Reason)> Obstacles { get; } = [];

    public void Write()
    {
        var choices = code.Calls.Where(call => ChoosesProvider(call) && KeysSeenAt(call.Syntax).Any()).ToList();
        foreach (var call in choices.Where(call => !IsWired(call) && MayWrite(call.Syntax)))
        {
            if (call.Type?.Name == Options)
            {
                edits.Wrap(call.Syntax, "", ".UseStrongIds()");
            }
            else if (!TryAddToLambda(call))
            {
                Refuse(call.Syntax, $"{Place.Quote(call.Syntax)} sets its options elsewhere. Use a lambda");
            }
        }

        if (choices.Count == 0 && !code.Calls.Any(call => call.TargetMethod.Name == "UseStrongIds"))
        {
            var contexts = code.Types.Where(type => type.IsOrExtends(KeyConventions.EntityFramework, "DbContext"));
            contexts.Where(context => !context.BaseType!.IsInSource()).ToList().ForEach(WireItself);
        }
    }

    // Every provider's method takes an Action of that provider's own builder, such as SqliteDbContextOptionsBuilder.
    // A host's shorthand, such as AddNpgsqlDbContext, takes an Action of the common one.
    private static bool ChoosesProvider(IInvocationOperation call) => call.TargetMethod is var method
        && method.IsOfEntityFramework()
        && (method.Parameters.Any(TakesProviderOptions)
            || (method.ContainingAssembly.Name != KeyConventions.EntityFramework
                && method.Parameters.Any(parameter => Callback.Sets(parameter, IsOptions))));

    private static bool TakesProviderOptions(IParameterSymbol parameter) =>
        parameter.Type is INamedTypeSymbol { TypeArguments: [{ Name: not Options and var name }] }
        && name.EndsWith(Options, StringComparison.Ordinal);

    private static bool IsWired(IInvocationOperation call)
    {
        var function = call.Ancestors().OfType<IAnonymousFunctionOperation>().FirstOrDefault();
        var body = call.Ancestors().Last();
        var setsOneContext = body.Descendants().OfType<IInvocationOperation>().Count(ChoosesProvider) == 1
            || body.Syntax is MethodDeclarationSyntax { Identifier.ValueText: "OnConfiguring" };
        var scope = function ?? (setsOneContext ? body : call.Chain().First().Parent!);
        return scope.Descendants().OfType<IInvocationOperation>().Any(other =>
            other.TargetMethod is { Name: "UseStrongIds", Parameters: [var options, ..] } && IsOptions(options.Type));
    }

    private static bool IsOptions(ITypeSymbol type) => type.Name == Options;

    private bool TryAddToLambda(IInvocationOperation call)
    {
        if (Callback.Find(call, IsOptions) is not { CanAdd: true } callback)
        {
            return false;
        }

        var list = SetUpLambdas.ArgumentsOf(call.Syntax);
        foreach (var (position, text) in SetUpLambdas.Insertions(list, callback, "UseStrongIds()"))
        {
            edits.Insert(list.SyntaxTree, position, text);
        }

        return true;
    }

    // A shared library that sees no entity may still choose the provider for the contexts of those that use it.
    private IEnumerable<Key> KeysSeenAt(SyntaxNode site)
    {
        var users = UsersOfHelper(site).Append(site).ToList();
        return adopted.Where(key => users.Any(user => code.Sees(user, key.OwnerDeclaration)));
    }

    private IEnumerable<SyntaxNode> UsersOfHelper(SyntaxNode site)
    {
        var file = code.FileOf(site)!;
        var isForOneContext = site.Ancestors().OfType<InvocationExpressionSyntax>().Prepend(site)
            .SelectMany(call => (file.Model.GetSymbolInfo(call).Symbol as IMethodSymbol)?.TypeArguments ?? [])
            .Concat(file.Types.Where(type => !type.IsAbstract && type.Declaration()!.Contains(site)))
            .Any(type => type is INamedTypeSymbol && type.IsOrExtends(KeyConventions.EntityFramework, "DbContext"));
        return isForOneContext || site is not InvocationExpressionSyntax || !IsOffered(site, file)
            ? []
            : code.Files.GroupBy(user => user.Project.Id, (_, files) => files.First().Root)
                .Where(user => code.Sees(user, site));
    }

    private static bool IsOffered(SyntaxNode site, SourceFile file) =>
        site.FirstAncestorOrSelf<TypeDeclarationSyntax>() is { } type
        && file.Model.GetDeclaredSymbol(type)?.IsPublic() == true;

    private void Refuse(SyntaxNode site, string reason) =>
        Obstacles.AddRange(KeysSeenAt(site).Select(key => (key, reason)));

    private bool MayWrite(SyntaxNode site)
    {
        var file = code.FileOf(site)!;
        if (!file.References(Package))
        {
            Refuse(site, $"the project {file.Project.Name} needs UseStrongIds(). Add the package {Package} to it");
        }
        else if (!file.IsEditable)
        {
            Refuse(site, $"{Place.Quote(site)} is generated code, and needs UseStrongIds() beside it");
        }

        return file.IsEditable;
    }

    // A library whose options are built outside the solution.
    private void WireItself(INamedTypeSymbol context)
    {
        var declaration = (TypeDeclarationSyntax)context.Declaration()!;
        if (!KeysSeenAt(declaration).Any() || !MayWrite(declaration))
        {
            return;
        }

        if (context.GetMembers("OnConfiguring").IsEmpty && declaration.Members is [.., var last])
        {
            const string Signature = $"protected override void OnConfiguring({Options} optionsBuilder)";
            edits.InsertAfter(last, [$"{Signature} => optionsBuilder.UseStrongIds();"]);
        }
        else
        {
            Refuse(declaration, $"nothing shows where {context.Name} gets its options. Call UseStrongIds() there");
        }
    }
}
