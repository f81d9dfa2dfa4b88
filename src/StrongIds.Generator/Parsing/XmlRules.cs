using Microsoft.CodeAnalysis;
using StrongIds.Generator.Compiler;

namespace StrongIds.Generator.Parsing;

/// <summary>Tells whether the user has given an ID a shape in XML, which stored documents then rely on.</summary>
internal static class XmlRules
{
    private const string Xml = "System.Xml.Serialization";
    private const string Contracts = "System.Runtime.Serialization";

    /// <param name="hasBody">Whether it may have members. Asking for them makes the compiler build them.</param>
    public static bool HasOwnShape(Declaration id, bool hasBody)
    {
        var type = id.Type;
        if (type.FindAttribute(Contracts, "DataContractAttribute") is not null)
        {
            return true;
        }

        if (id.ValueType is null && type.GetMembers().Append(type).Any(HasXmlAttribute))
        {
            return true;
        }

        return hasBody && (type.AllInterfaces.Any(WritesItself) || (id.ValueType is not null && HasSetter(type)));
    }

    private static bool HasXmlAttribute(ISymbol symbol) =>
        symbol.GetAttributes().Select(attribute => attribute.AttributeClass)
            .Any(attribute => attribute.IsWithin(Xml) || attribute.IsWithin(Contracts));

    private static bool WritesItself(INamedTypeSymbol contract) =>
        contract.Is(Xml, "IXmlSerializable") || contract.Is(Contracts, "ISerializable");

    private static bool HasSetter(INamedTypeSymbol type) => type.GetMembers().OfType<IPropertySymbol>()
        .Any(property => !property.IsStatic && property.SetMethod?.IsPublic() == true);
}
