namespace StrongIds.Analyzers.Libraries;

/// <summary>OData has a closed list of primitive types, and takes an ID for a complex one.</summary>
internal sealed class OData() : Library("OData", "Microsoft.AspNetCore.OData", "Microsoft.OData.ModelBuilder")
{
    private const string Contracts = DataContractSerializer.Namespace;
    private const string Advice =
        "it takes the ID for an object, so expose a string or the ID's value instead: in a class of its own, "
        + "or in a property beside this one, which you mark [IgnoreDataMember]";

    public override IEnumerable<Obstacle> InCode(IOperation code, ISymbol caller)
    {
        if (code is not IInvocationOperation { TargetMethod: { Arity: 1 } method }
            || method.Name is not ("EntitySet" or "EntityType" or "ComplexType" or "Singleton"))
        {
            return [];
        }

        var ignored = Steps.Around(code).OfType<IInvocationOperation>()
            .Where(call => call.TargetMethod.Name == "Ignore")
            .SelectMany(call => call.Arguments.SelectMany(argument => argument.Descendants()))
            .OfType<IPropertyReferenceOperation>()
            .Select(reference => reference.Property)
            .ToList();
        return Find(method.TypeArguments[0], ignored);
    }

    /// <summary>Outside an ODataController there may be no model, and OData then infers one from the result.</summary>
    public override IEnumerable<Obstacle> OnAttribute(
        AttributeData attribute, ISymbol marked, CancellationToken cancellation) =>
        attribute.AttributeClass!.Name == "EnableQueryAttribute"
        && marked is IMethodSymbol action
        && !action.ContainingType.IsOrExtends("Microsoft.AspNetCore.OData.Routing.Controllers", "ODataController")
            ? Find(action.ReturnType, ignored: [])
            : [];

    private static IEnumerable<Obstacle> Find(ITypeSymbol root, List<IPropertySymbol> ignored) => Obstacle.For(
        HandledIds.Within([root], member => IsExposed(member) && !ignored.Exists(member.IsSameAs)).FirstOrDefault(),
        Advice);

    private static bool IsExposed(ISymbol member) =>
        member is IPropertySymbol
        && member.IsPublic()
        && member.FindAttribute(Contracts, "IgnoreDataMemberAttribute") is null
        && member.FindAttribute("System.ComponentModel.DataAnnotations.Schema", "NotMappedAttribute") is null
        && (member.ContainingType.FindAttribute(Contracts, "DataContractAttribute") is null
            || member.FindAttribute(Contracts, "DataMemberAttribute") is not null);
}
