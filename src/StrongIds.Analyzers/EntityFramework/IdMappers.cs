using System.Collections.Concurrent;

namespace StrongIds.Analyzers.EntityFramework;

/// <summary>Recognises code that tells EF Core how to map IDs, or may do so out of the project's sight.</summary>
internal sealed class IdMappers(Compilation project)
{
    public const string Package = "StrongIds.EntityFrameworkCore";

    private const string EntityFramework = "Microsoft.EntityFrameworkCore";

    private readonly ConcurrentDictionary<IAssemblySymbol, bool> _reachesPackage = new(SymbolEqualityComparer.Default);

    public static bool IsEntityFramework(ISymbol symbol) => symbol.IsWithin(EntityFramework);

    /// <param name="use">A call or a method group.</param>
    public bool MayMapIds(IOperation use)
    {
        var method = (use as IInvocationOperation)?.TargetMethod ?? ((IMethodReferenceOperation)use).Method;
        return method.ContainingType.Is(EntityFramework, "StrongIdsOptionsBuilderExtensions")
            || AppliesForeignConfiguration(use)
            || ConvertsByHand(method)
            || HandsOverOptions(method)
            || IsForeignHelper(method);
    }

    /// <summary>Whether the context has code in another assembly that may map IDs unseen.</summary>
    public bool InheritsMapper(INamedTypeSymbol context)
    {
        // A base class can add to the options in its constructor.
        var bases = context.BaseType.AndBases().Where(IsForeign);
        var methods = context.AndBases().SelectMany(type => type.GetMembers()).OfType<IMethodSymbol>();
        return bases.Any(type => ReachesPackage(type.ContainingAssembly))
            || methods.Any(method => method.IsOverride && IsForeignHelper(method));
    }

    private static bool ConvertsByHand(IMethodSymbol method)
    {
        // The builder of a property that is plainly no ID, such as an enum, has that type as its argument.
        var property = method.ContainingType.TypeArguments.FirstOrDefault().WithoutNullable();
        var mayConvert = method.Name switch
        {
            "HasConversion" or "HaveConversion" => property is null or ITypeParameterSymbol || property.IsStrongId(),
            "SetValueConverter" or "ReplaceService" or "AddOrUpdateExtension" or "UseModel" => true,
            "ComplexProperty" or "ComplexProperties" => method.TypeArguments.Any(type => type.IsStrongId()),
            _ => false,
        };
        return mayConvert && IsEntityFramework(method);
    }

    // The code behind a callback or an overridable method may be in any project.
    private static bool HandsOverOptions(IMethodSymbol method) =>
        (method.IsAbstract || method.IsVirtual || method.MethodKind == MethodKind.DelegateInvoke)
        && !method.ContainingType.Is(EntityFramework, "DbContext")
        && method.Parameters.Any(parameter => ProviderChoices.IsOptionsBuilder(parameter.Type));

    private static bool Mentions(IMethodSymbol method, Func<ITypeSymbol, bool> fits) =>
        fits(method.ReturnType) || method.Parameters.Any(parameter => fits(parameter.Type));

    private static bool BuildsModel(ITypeSymbol type) =>
        type.Is(EntityFramework, "ModelBuilder")
        || type.Is(EntityFramework, "ModelConfigurationBuilder")
        || type.Is(EntityFramework + ".Metadata.Builders", "EntityTypeBuilder")
        || type.Is(EntityFramework + ".Metadata.Builders", "PropertyBuilder");

    private static bool CarriesSetUp(ITypeSymbol type) =>
        type.TypeKind == TypeKind.Delegate
        || type.Name is "IServiceCollection" or "DbContextOptions"
        || type.Name.EndsWith("Builder", StringComparison.Ordinal);

    private bool IsForeignHelper(IMethodSymbol method)
    {
        if (!IsForeign(method))
        {
            return false;
        }

        // A library of conventions can convert IDs by reflection, without knowing StrongIds.
        return (ReachesPackage(method.ContainingAssembly) && Mentions(method, CarriesSetUp))
            || (!method.IsWithin("Microsoft") && Mentions(method, BuildsModel));
    }

    // As in ApplyConfigurationsFromAssembly(typeof(Other).Assembly) and Conventions.Add(_ => new OtherConvention()).
    private bool AppliesForeignConfiguration(IOperation use) =>
        use is IInvocationOperation { TargetMethod: var method } call
        && method.Name is "ApplyConfiguration" or "ApplyConfigurationsFromAssembly" or "Add"
        && method.ContainingType.Name is "ModelBuilder" or "ConventionSetBuilder"
        && !call.Arguments.SelectMany(argument => argument.Descendants()).Any(NamesOwnType);

    private bool NamesOwnType(IOperation operation) => operation switch
    {
        ITypeOfOperation typeOf => !IsForeign(typeOf.TypeOperand),
        IObjectCreationOperation { Type: { } created } => !IsForeign(created),
        _ => false,
    };

    private bool IsForeign(ISymbol symbol) =>
        symbol.ContainingAssembly is { Name: not Package } assembly && !assembly.IsSameAs(project.Assembly);

    private bool ReachesPackage(IAssemblySymbol assembly) => _reachesPackage.GetOrAdd(assembly, static start =>
    {
        var seen = new HashSet<IAssemblySymbol>(SymbolEqualityComparer.Default);
        var pending = new Stack<IAssemblySymbol>([start]);
        while (pending.Count > 0)
        {
            var references = pending.Pop().Modules.SelectMany(module => module.ReferencedAssemblySymbols);
            references.Where(seen.Add).ToList().ForEach(pending.Push);
        }

        return seen.Any(reference => reference.Name == Package);
    });
}
