using System.Xml;
using StrongIds.CompilerServices;

namespace StrongIds.Xml;

/// <summary>An ID as the content of an element.</summary>
internal static class XmlIdText
{
    public static void Write(string text, XmlWriter writer)
    {
        // Writers and readers both change line breaks, which would make another ID of a string.
        for (int lineBreak; (lineBreak = text.AsSpan().IndexOfAny('\r', '\n')) >= 0; text = text[(lineBreak + 1)..])
        {
            writer.WriteString(text[..lineBreak]);
            writer.WriteCharEntity(text[lineBreak]);
        }

        writer.WriteString(text);
    }

    /// <exception cref="FormatException">The element holds no ID of this type.</exception>
    public static TId Read<TId>(XmlReader reader)
        where TId : struct, IStrongId<TId>
    {
        var descriptor = IdDescriptor<TId>.Instance;
        var element = (XmlElement)new XmlDocument { PreserveWhitespace = true }.ReadNode(reader)!;
        if (element.GetAttribute("nil", System.Xml.Schema.XmlSchema.InstanceNamespace) is "true" or "1")
        {
            throw descriptor.Codec.UnexpectedNull();
        }

        var hasMembers = element.ChildNodes.OfType<XmlElement>().Any();
        return (TId)descriptor.Codec.FromToken(hasMembers ? XmlMembers.ToText(descriptor, element) : element.InnerText);
    }
}
