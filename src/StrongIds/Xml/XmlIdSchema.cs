using System.ComponentModel;
using System.Xml;
using System.Xml.Schema;

namespace StrongIds.CompilerServices;

/// <summary>For generated code: describes an ID to XML schemas, as a named type of string.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class XmlIdSchema
{
    // The name that DataContractSerializer gives any struct, so that lists of IDs keep their element names.
    private const string DataContracts = "http://schemas.datacontract.org/2004/07/";

    /// <summary>Adds the ID's type to a set of schemas, and returns its name.</summary>
    public static XmlQualifiedName Add(Type id, XmlSchemaSet schemas)
    {
        ArgumentNullException.ThrowIfNull(id);
        ArgumentNullException.ThrowIfNull(schemas);
        var name = new XmlQualifiedName(
            XmlConvert.EncodeLocalName(DottedName(id)), new Uri(new(DataContracts), id.Namespace ?? "").AbsoluteUri);
        var known = schemas.Schemas(name.Namespace).Cast<XmlSchema>().ToList();
        if (known.SelectMany(schema => schema.Items.OfType<XmlSchemaType>()).Any(type => type.Name == name.Name))
        {
            return name;
        }

        var text = new XmlSchemaSimpleTypeRestriction { BaseTypeName = new("string", XmlSchema.Namespace) };
        var added = new XmlSchemaSimpleType { Name = name.Name, Content = text };
        if (known.Count == 0)
        {
            schemas.Add(new XmlSchema { TargetNamespace = name.Namespace, Items = { added } });
        }
        else
        {
            known[0].Items.Add(added);
            schemas.Reprocess(known[0]);
        }

        return name;
    }

    private static string DottedName(Type type) =>
        type.DeclaringType is { } outer ? $"{DottedName(outer)}.{type.Name}" : type.Name;
}
