namespace StrongIds.Analyzers.Libraries;

internal sealed class XmlSerializer() : Library("XmlSerializer", "System.Xml.Serialization")
{
    public override AdoptionTraits Traits => AdoptionTraits.WritesOtherwise;

    public override IEnumerable<Obstacle> OnAttribute(
        AttributeData attribute, ISymbol marked, CancellationToken cancellation) => Obstacle.For(
        attribute.AttributeClass!.Name is "XmlAttributeAttribute" or "XmlTextAttribute"
            && marked is IPropertySymbol or IFieldSymbol
            ? HandledIds.Within([ReachableIds.TypeOf(marked)]).FirstOrDefault()
            : null,
        "it writes a struct only as an element, so mark the member [XmlIgnore] and add a string for its text");
}
