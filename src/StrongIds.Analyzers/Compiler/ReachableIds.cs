namespace StrongIds.Analyzers.Compiler;

/// <summary>A type, and the member through which a serializer comes to it.</summary>
internal readonly record struct ReachedType(ITypeSymbol Type, ISymbol? Member);

/// <summary>Walks a type as a serializer does, to find the IDs within it.</summary>
internal static class ReachableIds
{
    // A generic type can mention ever larger forms of itself, and such a walk must end.
    private const int DeepestTypeArguments = 8;

    /// <summary>Gives each ID once.</summary>
    /// <param name="follow">Gives what a type that is not an ID leads to.</param>
    public static IEnumerable<ReachedType> From(
        ITypeSymbol root, HashSet<ITypeSymbol> visited, Func<ITypeSymbol, IEnumerable<ReachedType>> follow)
    {
        var pending = new Queue<ReachedType>([new ReachedType(root, null)]);
        while (pending.Count > 0)
        {
            var (declared, member) = pending.Dequeue();
            var type = declared.WithoutNullable()!;
            var isPlain = type.SpecialType is SpecialType.System_String or SpecialType.System_Object;
            if (isPlain || Depth(type) > DeepestTypeArguments || !visited.Add(type))
            {
                continue;
            }

            if (type.IsStrongId())
            {
                yield return new ReachedType(type, member);
                continue;
            }

            foreach (var next in follow(type))
            {
                pending.Enqueue(next with { Member = next.Member ?? member });
            }
        }
    }

    /// <summary>The item, key and value types of a collection, and the chosen members of any other type.</summary>
    public static IEnumerable<ReachedType> ItemsOrMembers(ITypeSymbol type, Func<ISymbol, bool> isChosen)
    {
        var holders = type.AllInterfaces.Append(type).OfType<INamedTypeSymbol>().Where(HoldsItems);
        List<ITypeSymbol> items = type is IArrayTypeSymbol array
            ? [array.ElementType]
            : [.. holders.SelectMany(holder => holder.TypeArguments)];
        return items.Count > 0
            ? items.Select(item => new ReachedType(item, null))
            : DataMembers(type).Where(next => isChosen(next.Member!));
    }

    /// <summary>By name, without regard to case, as binders match them with properties.</summary>
    public static ILookup<string, IParameterSymbol> ConstructorParameters(ITypeSymbol type) =>
        ((type as INamedTypeSymbol)?.InstanceConstructors ?? [])
            .SelectMany(constructor => constructor.Parameters)
            .ToLookup(parameter => parameter.Name, StringComparer.OrdinalIgnoreCase);

    /// <summary>The instance fields and properties, inherited ones included.</summary>
    public static IEnumerable<ReachedType> DataMembers(ITypeSymbol type)
    {
        var owners = type.TypeKind == TypeKind.Interface ? type.AllInterfaces.Prepend(type) : type.AndBases();
        return owners.SelectMany(owner => owner.GetMembers())
            .Where(member => !member.IsStatic && member is IPropertySymbol { IsIndexer: false } or IFieldSymbol)
            .Select(member => new ReachedType(TypeOf(member), member));
    }

    public static ITypeSymbol TypeOf(ISymbol member) =>
        (member as IPropertySymbol)?.Type ?? ((IFieldSymbol)member).Type;

    private static bool HoldsItems(INamedTypeSymbol type) =>
        type.Is("System.Collections.Generic", "IEnumerable")
        || type.Is("System.Collections.Generic", "IAsyncEnumerable")
        || type.Is("System.Collections.Generic", "KeyValuePair")
        || type.Is("System", "Memory")
        || type.Is("System", "ReadOnlyMemory");

    private static int Depth(ITypeSymbol type) => type switch
    {
        IArrayTypeSymbol array => 1 + Depth(array.ElementType),
        INamedTypeSymbol { Arity: > 0 } generic => 1 + generic.TypeArguments.Max(Depth),
        _ => 0,
    };
}
