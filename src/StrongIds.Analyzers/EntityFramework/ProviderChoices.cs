using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace StrongIds.Analyzers.EntityFramework;

/// <summary>Recognises calls such as UseSqlite, and tells which context each is for.</summary>
internal static class ProviderChoices
{
    private const string EntityFramework = "Microsoft.EntityFrameworkCore";
    private const string OptionsBuilder = "DbContextOptionsBuilder";

    /// <summary>Returns null for any other call, and where another project may add to the options.</summary>
    public static INamedTypeSymbol? FindContext(IInvocationOperation call, ISymbol caller, Compilation project)
    {
        if (!call.TargetMethod.Parameters.Any(parameter => ConfiguresProvider(parameter.Type)))
        {
            return null;
        }

        var isLibrary = project.Options.OutputKind == OutputKind.DynamicallyLinkedLibrary;
        if (caller is IMethodSymbol { IsOverride: true } && AsContext(caller.ContainingType) is { } configured)
        {
            return isLibrary && configured.InstanceConstructors.Any(TakesOptions) ? null : configured;
        }

        if (isLibrary && caller is IMethodSymbol method && SharesBuilder(method))
        {
            return null;
        }

        // As in AddDbContext<Shop>(options => options.UseSqlite()), or else in new Shop(builder.Options).
        var enclosing = AndParents(call).ToList();
        var named = enclosing.OfType<IInvocationOperation>()
            .SelectMany(outer => outer.TargetMethod.TypeArguments.Reverse());
        var created = enclosing.Last().Descendants().OfType<IObjectCreationOperation>()
            .Where(creation => creation.Constructor is { } constructor && TakesOptions(constructor))
            .Select(creation => creation.Type);
        return named.Concat(created).Select(AsContext).FirstOrDefault(context => context is not null);
    }

    /// <summary>The method's name, since the whole of a chained call can be many lines.</summary>
    public static Location Locate(IInvocationOperation call) =>
        call.Syntax is InvocationExpressionSyntax { Expression: MemberAccessExpressionSyntax access }
            ? access.Name.GetLocation()
            : call.Syntax.GetLocation();

    public static bool IsOptionsBuilder(ITypeSymbol? type) => type.Is(EntityFramework, OptionsBuilder);

    // Every provider's method takes an Action of that provider's own builder, such as SqliteDbContextOptionsBuilder.
    private static bool ConfiguresProvider(ITypeSymbol type) =>
        type is INamedTypeSymbol { TypeKind: TypeKind.Delegate, Arity: 1 } action
        && action.TypeArguments[0].Name.EndsWith(OptionsBuilder, StringComparison.Ordinal)
        && !IsOptionsBuilder(action.TypeArguments[0]);

    private static INamedTypeSymbol? AsContext(ITypeSymbol? type) =>
        type is INamedTypeSymbol { IsAbstract: false } named && named.IsOrExtends(EntityFramework, "DbContext")
            ? named
            : null;

    private static bool TakesOptions(IMethodSymbol constructor) =>
        constructor.Parameters.Any(parameter => parameter.Type.Is(EntityFramework, "DbContextOptions"));

    private static bool SharesBuilder(IMethodSymbol method) =>
        IsOptionsBuilder(method.ReturnType) || method.Parameters.Any(parameter => IsOptionsBuilder(parameter.Type));

    private static IEnumerable<IOperation> AndParents(IOperation? operation)
    {
        for (; operation is not null; operation = operation.Parent)
        {
            yield return operation;
        }
    }
}
