using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using StrongIds.Adoption.Code;
using StrongIds.Generator.Compiler;

namespace StrongIds.Adoption.Flow;

/// <summary>A call that looks an entity up by boxed key values.</summary>
/// <param name="Argument">The key, or the array of its parts.</param>
/// <param name="EntityType">Null if the code does not say.</param>
internal sealed record Lookup(IArgumentOperation Argument, ITypeSymbol? EntityType)
{
    /// <summary>Null for an array that is made elsewhere.</summary>
    public IReadOnlyList<IOperation>? Values => Argument.Parameter!.Type.SpecialType == SpecialType.System_Object
        ? [Argument.Value.AsWritten()]
        : Argument.Value.WrittenElements();
}

/// <summary>Recognises EF Core's Find, and the application's own methods that only hand an object on to it.</summary>
internal sealed class Finders
{
    private readonly Codebase _code;

    // For each such parameter, the entity as its method names it.
    private readonly Dictionary<Place, ITypeSymbol> _entities = [];

    public Finders(Codebase code)
    {
        _code = code;

        // Each one that is found makes lookups of the calls to it.
        var isGrowing = true;
        while (isGrowing)
        {
            isGrowing = code.Calls.Select(Recognise).OfType<Lookup>().Any(TryAddForwarder);
        }
    }

    public Lookup? Recognise(IInvocationOperation call)
    {
        var method = call.TargetMethod;
        if (method.Name is "Find" or "FindAsync" && method.IsOfEntityFramework())
        {
            var entityType = method.TypeArguments.FirstOrDefault()
                ?? (call.Arguments.FirstOrDefault()?.Value as ITypeOfOperation)?.TypeOperand
                ?? method.ContainingType.TypeArguments.FirstOrDefault();
            var keys = call.Arguments.FirstOrDefault(argument => argument.Parameter?.Name == "keyValues");
            return keys is null ? null : new(keys, entityType);
        }

        var handed = call.Arguments.FirstOrDefault(argument => EntityOf(argument.Parameter) is not null);
        return handed is null ? null : new(handed, At(method, EntityOf(handed.Parameter)!));
    }

    /// <summary>Whether the key comes from the method's callers, where it is dealt with.</summary>
    public bool IsForwarded(Lookup lookup) => EntityOf(ForwardedBy(lookup)?.Parameter) is not null;

    private static IParameterReferenceOperation? ForwardedBy(Lookup lookup) =>
        (lookup.Values is [var sole] ? sole : lookup.Argument.Value.AsWritten()) is IParameterReferenceOperation passed
        && (passed.Type is IArrayTypeSymbol array ? array.ElementType : passed.Type)?.SpecialType
            == SpecialType.System_Object
            ? passed
            : null;

    private static ITypeSymbol At(IMethodSymbol called, ITypeSymbol entity) => entity switch
    {
        ITypeParameterSymbol { DeclaringMethod: not null } own => called.TypeArguments[own.Ordinal],
        ITypeParameterSymbol own => called.ContainingType.TypeArguments.ElementAtOrDefault(own.Ordinal) ?? entity,
        _ => entity,
    };

    private ITypeSymbol? EntityOf(IParameterSymbol? parameter) =>
        _entities.Count > 0 && parameter?.Declaration() is { } node
        && _entities.TryGetValue(Place.Of(node), out var entity)
            ? entity
            : null;

    private bool TryAddForwarder(Lookup lookup)
    {
        if (ForwardedBy(lookup) is not { Parameter: var parameter } passed || IsForwarded(lookup)
            || lookup.EntityType is not { } entity
            || parameter.ContainingSymbol is not IMethodSymbol { MethodKind: MethodKind.Ordinary } method
            || !IsSoleUse(passed))
        {
            return false;
        }

        var type = method.ContainingType;
        var contracts = type.AllInterfaces.SelectMany(contract => contract.GetMembers()).OfType<IMethodSymbol>()
            .Where(required => type.FindImplementationForInterfaceMember(required).IsSameAs(method))
            .Select(required => (Method: required, Entity: AsContractNames(required, entity)))
            .Append((Method: method, Entity: entity))
            .ToList();
        if (method.IsOverride || contracts.Any(one => one.Entity is null || !IsOnlyCalled(one.Method, type)))
        {
            return false;
        }

        foreach (var (own, named) in contracts)
        {
            _entities[Place.Of(own.Parameters[parameter.Ordinal].Declaration()!)] = named!;
        }

        return true;
    }

    private static bool IsSoleUse(IParameterReferenceOperation use) => use.Ancestors().Last().Descendants()
        .Count(other => (other as IParameterReferenceOperation)?.Parameter.IsSameAs(use.Parameter) == true) == 1;

    private static ITypeSymbol? AsContractNames(IMethodSymbol required, ITypeSymbol entity)
    {
        var contract = required.ContainingType;
        var index = contract.TypeArguments.IndexOf(entity, 0, SymbolEqualityComparer.Default);
        return entity is ITypeParameterSymbol { DeclaringMethod: null }
            ? contract.TypeParameters.ElementAtOrDefault(index)
            : entity;
    }

    // Another implementation could unbox the key, and a delegate would hide its callers.
    private bool IsOnlyCalled(IMethodSymbol method, INamedTypeSymbol implementer) => method.IsInSource()
        && !_code.Operations.OfType<IMethodReferenceOperation>().Any(group => group.Method.Name == method.Name)
        && !_code.Types.Any(other => other.Identity() != implementer.Identity()
            && other.TypeKind == TypeKind.Class
            && !other.GetMembers(method.Name).IsEmpty
            && other.AllInterfaces.Append(other).Any(parent => parent.DerivesFrom(method.ContainingType)));
}
