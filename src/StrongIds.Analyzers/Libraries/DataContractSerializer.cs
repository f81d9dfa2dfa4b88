namespace StrongIds.Analyzers.Libraries;

internal sealed class DataContractSerializer() : Library("DataContractSerializer", Namespace)
{
    public const string Namespace = "System.Runtime.Serialization";

    public override AdoptionTraits Traits => AdoptionTraits.WritesOtherwise;

    public override IEnumerable<Obstacle> OnAttribute(
        AttributeData attribute, ISymbol marked, CancellationToken cancellation) => Obstacle.For(
        attribute.AttributeClass!.Name == "DataContractAttribute" && marked is ITypeSymbol type && type.IsStrongId()
            && type.GetMembers().All(member => member.FindAttribute(Namespace, "DataMemberAttribute") is null)
            ? type
            : null,
        "a contract with no [DataMember] is written empty, so remove [DataContract] and the ID is its text");
}
