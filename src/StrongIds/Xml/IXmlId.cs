using System.ComponentModel;
using System.Runtime.CompilerServices;
using System.Xml;
using System.Xml.Schema;
using System.Xml.Serialization;
using StrongIds.Xml;

namespace StrongIds.CompilerServices;

/// <summary>
/// For generated code: makes an ID its text in XmlSerializer and DataContractSerializer. The members are written here
/// once, so that they cost an ID no compile time.
/// </summary>
/// <typeparam name="TSelf">The ID type.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
#pragma warning disable CA1033 // Only structs implement this.
public interface IXmlId<TSelf> : IXmlSerializable
    where TSelf : struct, IStrongId<TSelf>
{
    XmlSchema? IXmlSerializable.GetSchema() => null;

    // A serializer makes a box for the ID, asks it to fill itself, and only then copies the ID out.
    void IXmlSerializable.ReadXml(XmlReader reader) => Unsafe.Unbox<TSelf>(this) = XmlIdText.Read<TSelf>(reader);

    void IXmlSerializable.WriteXml(XmlWriter writer) =>
        XmlIdText.Write(IdDescriptor<TSelf>.Instance.Format((TSelf)this), writer);
}
