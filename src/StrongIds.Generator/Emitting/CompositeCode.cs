using StrongIds.Generator.Model;

namespace StrongIds.Generator.Emitting;

/// <summary>The expressions of a composite, part by part. A null string counts as "", as in a string ID.</summary>
internal static class CompositeCode
{
    public static string AreEqual(IdModel id) => string.Join(" && ", id.Parts.Select(part =>
        part.Kind == PartKind.Id ? $"{Get("this", part)}.Equals({Get("other", part)})" : $"{Get("this", part)} == {Get("other", part)}"));

    public static string Hash(IdModel id) => $"global::System.HashCode.Combine({string.Join(", ", id.Parts.Select(part => Get("this", part)))})";

    public static string Compare(IdModel id) => string.Concat(id.Parts.Select((part, index) =>
    {
        var order = part.Kind == PartKind.String ? $"string.CompareOrdinal({Get("this", part)}, {Get("other", part)})" : $"{Get("this", part)}.CompareTo({Get("other", part)})";
        return index == id.Parts.Count - 1 ? order : $"{order} is int order{index} and not 0 ? order{index} : ";
    }));

    public static void WriteDescriptor(SourceWriter source, IdModel id, string services)
    {
        var reads = id.Parts.Select(part => $"{(part.Kind == PartKind.Enum ? $"({part.Type})" : "")}reader.{Method(part)}<{part.ValueType}>()");
        var writes = id.Parts.Select(part => $"writer.{Method(part)}({Get("id", part)}); ");
        source.Line($"internal static readonly {services}CompositeDescriptor<{id.Name}> Descriptor = new(")
            .Line($"    new[] {{ {string.Join(", ", id.Parts.Select(part => $"\"{part.Name.TrimStart('@')}\""))} }},")
            .Line($"    new[] {{ {string.Join(", ", id.Parts.Select(part => $"typeof({part.Type})"))} }},")
            .Line($"    static (ref {services}PartReader reader) => new({string.Join(", ", reads)}),")
            .Line($"    static ({id.Name} id, ref {services}PartWriter writer) => {{ {string.Concat(writes)}}});");
    }

    private static string Method(PartModel part) => part.Kind == PartKind.Id ? "Id" : "Value";

    private static string Get(string owner, PartModel part) => part.Kind switch
    {
        PartKind.String => $"({owner}.{part.Name} ?? \"\")",
        PartKind.Enum => $"(({part.ValueType}){owner}.{part.Name})",
        _ => $"{owner}.{part.Name}",
    };
}
