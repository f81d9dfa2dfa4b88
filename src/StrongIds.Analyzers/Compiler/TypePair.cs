namespace StrongIds.Analyzers.Compiler;

/// <summary>The two ends of a mapping. Its types are never nullable, and two flags say what they were.</summary>
internal sealed class TypePair(ITypeSymbol source, ITypeSymbol target)
{
    // A generic type can mention ever larger forms of itself, and a walk must end.
    private const int LongestKey = 1000;

    public ITypeSymbol Source { get; } = Plain(source);

    public ITypeSymbol Target { get; } = Plain(target);

    public bool TakesNull { get; } = source.NullableAnnotation == NullableAnnotation.Annotated;

    public bool GivesNull { get; } = target.NullableAnnotation == NullableAnnotation.Annotated;

    public bool IsFromId => Source.IsStrongId();

    public ITypeSymbol Id => IsFromId ? Source : Target;

    public ITypeSymbol Other => IsFromId ? Target : Source;

    public string Key => $"{Source.FullName()} {Target.FullName()}";

    /// <summary>Null for a method with no parameter. One that returns nothing fills its last parameter.</summary>
    public static TypePair? Of(IMethodSymbol method) => method.Parameters.IsEmpty
        ? null
        : new(method.Parameters[0].Type, method.ReturnsVoid ? method.Parameters.Last().Type : method.ReturnType);

    public TypePair WithoutNulls() => new(Source, Target);

    public bool IsMappedBy(IMethodSymbol method) => Of(method)?.Key == Key;

    /// <summary>The pair itself, or for two collections their items, keys and values, side by side.</summary>
    public IEnumerable<TypePair> Items() => ItemsOf(Source) is { } sources && ItemsOf(Target) is { } targets
        ? sources.Zip(targets, (from, to) => new TypePair(from, to)).SelectMany(pair => pair.Items())
        : [this];

    /// <summary>The pairs of members that have one name, at any depth.</summary>
    public IEnumerable<TypePair> Members(HashSet<string> visited, StringComparison names) =>
        from item in Items()
        where item is { Source.SpecialType: SpecialType.None, Target.SpecialType: SpecialType.None }
            && !item.Source.IsSameAs(item.Target) && !item.Id.IsStrongId()
            && item.Key.Length < LongestKey && visited.Add(item.Key)
        from read in ReachableIds.DataMembers(item.Source)
        from written in ReachableIds.DataMembers(item.Target)
        where string.Equals(read.Member!.Name, written.Member!.Name, names)
            && read.Member.IsPublic() && written.Member.IsPublic()
        let pair = new TypePair(read.Type, written.Type)
        from found in pair.Items().Concat(pair.Members(visited, names))
        select found;

    private static ITypeSymbol Plain(ITypeSymbol type) =>
        type.WithoutNullable()!.WithNullableAnnotation(NullableAnnotation.NotAnnotated);

    private static ImmutableArray<ITypeSymbol>? ItemsOf(ITypeSymbol type)
    {
        var holder = type.AllInterfaces.Prepend(type).OfType<INamedTypeSymbol>().FirstOrDefault(contract =>
            contract is { Name: "IEnumerable" or "KeyValuePair", Arity: > 0 } && contract.IsWithin("System"));
        return type.SpecialType == SpecialType.System_String ? null : holder?.TypeArguments;
    }
}
