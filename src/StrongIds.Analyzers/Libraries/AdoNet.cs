namespace StrongIds.Analyzers.Libraries;

/// <summary>Every driver: none knows an ID.</summary>
internal sealed class AdoNet() : Library("ADO.NET")
{
    /// <summary>The first ID among the values that are given to a parameter.</summary>
    public static IEnumerable<Obstacle> InValues(IEnumerable<IOperation> values)
    {
        var types = values.SelectMany(value => HandledIds.TypesOf((value as IArgumentOperation)?.Value ?? value));
        return Obstacle.For(
            types.Select(ItemType).FirstOrDefault(Symbols.IsStrongId),
            "a driver knows no IDs, so pass what the column holds: id.Value, or id.ToString() for Storage.Text");
    }

    /// <summary>Looks at code that makes a parameter or sets one of its properties.</summary>
    public static IEnumerable<Obstacle> InParameter(IOperation code) => code switch
    {
        IObjectCreationOperation created => InValues(created.Arguments),
        ISimpleAssignmentOperation assignment => InValues([assignment.Value]),
        _ => [],
    };

    public override bool Watches(INamedTypeSymbol type) =>
        type.IsOrExtends("System.Data.Common", "DbParameter")
        || type.IsOrExtends("System.Data.Common", "DbParameterCollection")
        || type.Is("System.Data", "IDataParameter");

    public override IEnumerable<Obstacle> InCode(IOperation code, ISymbol caller) =>
        code is IInvocationOperation { TargetMethod.Name: "AddWithValue" } call
            ? InValues(call.Arguments)
            : InParameter(code);

    private static ITypeSymbol? ItemType(ITypeSymbol type) => type switch
    {
        IArrayTypeSymbol array => array.ElementType.WithoutNullable(),
        INamedTypeSymbol { Arity: 1 } generic => generic.TypeArguments[0].WithoutNullable(),
        _ => type,
    };
}
