using System.Globalization;
using System.Xml;
using StrongIds.CompilerServices;
using StrongIds.Composites;

namespace StrongIds.Xml;

/// <summary>
/// Reads what the serializers write for a plain struct: an element for each part of a composite, or for the field of
/// an ID that is [Serializable]. Documents from before IDs had XML of their own hold that form.
/// </summary>
internal static class XmlMembers
{
    private static readonly CultureInfo Invariant = CultureInfo.InvariantCulture;

    public static string ToText(IdDescriptor id, XmlElement element)
    {
        if (id.IsOpaque)
        {
            // Whoever could send the number could count through the IDs.
            throw id.Codec.Unexpected("elements");
        }

        if (id is not ICompositeDescriptor composite)
        {
            var field = Child(element, "_value", id).InnerText;
            return id.Codec.ToText(id.WrapBoxed(ToValue(field, id.ValueType!)));
        }

        var text = new char[id.MaxTextLength];
        var writer = new PartWriter(text, []);
        foreach (var leaf in composite.Leaves)
        {
            var part = leaf.Name.Split('.').Aggregate(element, (parent, name) => Child(parent, name, id));
            WritePart(ref writer, part, leaf.Type, id);
        }

        return writer.TryFinish(out var written)
            ? new(text, 0, written)
            : throw id.Codec.Unexpected("parts that are too long");
    }

    private static object ToValue(string text, Type type) =>
        type == typeof(Guid) ? XmlConvert.ToGuid(text) : Convert.ChangeType(text, type, Invariant);

    // DataContractSerializer names the parts of a [Serializable] record after their fields.
    private static XmlElement Child(XmlElement parent, string name, IdDescriptor id) =>
        parent.ChildNodes.OfType<XmlElement>().FirstOrDefault(child =>
            XmlConvert.DecodeName(child.LocalName) is var found
            && (found == name || found == $"<{name}>k__BackingField"))
        ?? throw id.Codec.Unexpected($"elements, and none of them named {name}");

    private static void WritePart(ref PartWriter writer, XmlElement part, Type type, IdDescriptor id)
    {
        var text = part.InnerText;
        if (IdDescriptor.Find(type) is { } inner)
        {
            // Such a part was written as an empty element, unless it had a field to show.
            writer.Value(part.HasChildNodes
                ? inner.Codec.ToText(inner.Codec.FromToken(part.FirstChild is XmlText ? text : ToText(inner, part)))
                : throw id.Codec.Unexpected($"nothing in its part {part.LocalName}"));
        }
        else if (type.IsEnum)
        {
            writer.Value(Enum.Format(type, Enum.Parse(type, text.Trim().Replace(' ', ',')), "D"));
        }
        else if (type == typeof(DateOnly))
        {
            writer.Value(DateOnly.Parse(text, Invariant));
        }
        else if (type == typeof(TimeOnly))
        {
            writer.Value(TimeOnly.Parse(text, Invariant));
        }
        else if (type == typeof(DateTime))
        {
            writer.Value(XmlConvert.ToDateTime(text, XmlDateTimeSerializationMode.RoundtripKind));
        }
        else if (type == typeof(DateTimeOffset))
        {
            writer.Value(ToOffsetTime(part, id));
        }
        else if (type == typeof(TimeSpan))
        {
            writer.Value(XmlConvert.ToTimeSpan(text));
        }
        else
        {
            writer.Value(text);
        }
    }

    // XmlSerializer writes one text, and DataContractSerializer the time in UTC and the offset.
    private static DateTimeOffset ToOffsetTime(XmlElement part, IdDescriptor id) =>
        part.ChildNodes.OfType<XmlElement>().Any()
            ? XmlConvert.ToDateTimeOffset(Child(part, "DateTime", id).InnerText)
                .ToOffset(TimeSpan.FromMinutes(XmlConvert.ToInt16(Child(part, "OffsetMinutes", id).InnerText)))
            : XmlConvert.ToDateTimeOffset(part.InnerText);
}
