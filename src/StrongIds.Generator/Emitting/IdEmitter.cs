using Microsoft.CodeAnalysis.Text;
using StrongIds.Generator.Model;

namespace StrongIds.Generator.Emitting;

/// <summary>Writes the file of one ID.</summary>
internal static class IdEmitter
{
    private const string Services = "global::StrongIds.CompilerServices.";
    private const string TypeConverter = "global::System.ComponentModel.TypeConverterAttribute";
    private const string JsonConverter = "global::System.Text.Json.Serialization.JsonConverterAttribute";

    /// <summary>The compiler ignores case in file names, so a hash of the exact declaration tells them apart.</summary>
    public static string FileName(IdModel id)
    {
        var hash = 14695981039346656037;
        foreach (var character in $"{id.Namespace} {string.Join(" ", id.Containers)} {Header(id)}")
        {
            hash = (hash ^ character) * 1099511628211;
        }

        return $"{id.Name.TrimStart('@')}.{hash:x16}.g.cs";
    }

    public static SourceText Emit(IdModel id)
    {
        var source = new SourceWriter(capacity: 8192)
            .Line(id.IsComposite || id.NamesGeneratorClass || id.Hooks.Count > 0
                ? "#pragma warning disable // The declaration may name things that are obsolete or experimental."
                : "#pragma warning disable CS0436 // A referenced assembly may have a type of the same name.")
            .Line();
        if (id.Namespace.Length > 0)
        {
            source.Line($"namespace {id.Namespace};").Line();
        }

        foreach (var container in id.Containers)
        {
            source.Open(container);
        }

        var typeArguments = id.ValueType is null ? id.Name : $"{id.Name}, {id.ValueType.Code}";
        WriteAttributes(source, id, typeArguments);
        var xml = id.XmlSchemaMethod is null ? "" : $", {Services}IXmlId<{id.Name}>";
        source.Open($"{Header(id)} : global::StrongIds.IStrongId<{typeArguments}>{xml}");
        if (id.ValueType is not null)
        {
            source.Line($"private readonly {id.ValueType.NullableCode} {id.FieldName};").Line();
        }

        foreach (var member in IdMembers.All)
        {
            if (member.AppliesTo(id) && !id.UserWritten.Contains(member.Signature))
            {
                source.Line(member.Documentation).Member(member.Header(id), member.Body(id)).Line();
            }
        }

        WriteXmlSchemaMethod(source, id);
        source.Member($"{Services}IdDescriptor {Services}IDescribedId.Describe()", id.Descriptor).Line();
        WriteHolder(source, id, typeArguments);
        return source.Finish();
    }

    private static string Header(IdModel id) => (id.IsRecord ? "partial record struct " : "partial struct ") + id.Name;

    private static void WriteAttributes(SourceWriter source, IdModel id, string typeArguments)
    {
        if (!id.HasOwnSummary)
        {
            var summary = $"An immutable ID of kind {id.Kind}. Its default value means \"not assigned yet\".";
            source.Line($"/// <summary>{summary}</summary>");
        }

        if (!id.HasOwnTypeConverter)
        {
            var converted = id.ConvertsOnlyText ? id.Name : typeArguments;
            source.Line($"[{TypeConverter}(typeof({Services}StrongIdTypeConverter<{converted}>))]");
        }

        if (!id.HasOwnJsonConverter)
        {
            source.Line($"[{JsonConverter}(typeof(global::StrongIds.StrongIdJsonConverter<{id.Name}>))]");
        }

        if (id.UserWritten.Count > 0 && OwnFormatting(id) is { Length: > 0 } members)
        {
            source.Line($"[{Services}OwnFormattingAttribute({members})]");
        }

        if (!id.HasOwnDebuggerDisplay)
        {
            source.Line("[global::System.Diagnostics.DebuggerDisplayAttribute(\"{ToString(),nq}\")]");
        }

        if (id.XmlSchemaMethod is { } method)
        {
            source.Line($"[global::System.Xml.Serialization.XmlSchemaProviderAttribute(\"{method}\")]");
        }
    }

    private static string OwnFormatting(IdModel id) => string.Join(", ", TextMembers.All
        .Where(member => member.TakesFormat && id.UserWritten.Contains(member.Signature))
        .Select(member => $"\"{member.Name}\"")
        .Distinct());

    // XmlSerializer finds it by name, and only if it is public and the ID's own.
    private static void WriteXmlSchemaMethod(SourceWriter source, IdModel id)
    {
        if (id.XmlSchemaMethod is { } method)
        {
            const string Hidden = "global::System.ComponentModel.EditorBrowsableState.Never";
            const string Xml = "global::System.Xml.";
            source.Line("/// <summary>For XML serializers: adds the ID's type to a set of schemas.</summary>")
                .Line($"[global::System.ComponentModel.EditorBrowsableAttribute({Hidden})]")
                .Member(
                    $"public static {Xml}XmlQualifiedName {method}({Xml}Schema.XmlSchemaSet schemas)",
                    $"{Services}XmlIdSchema.Add(typeof({id.Name}), schemas)")
                .Line();
        }
    }

    private static void WriteHolder(SourceWriter source, IdModel id, string typeArguments)
    {
        source.Line("// A class of its own, so that the ID's other static fields can use it in any order.");
        source.Open($"private static class {id.HolderName}");

        // Queries must not translate these as they would the generated members.
        var signatures = string.Join(", ", id.UserWritten.Select(signature => $"\"{signature}\""));
        string[] userWritten = signatures.Length == 0 ? [] : [$"UserWritten = new[] {{ {signatures} }}"];
        if (id.IsComposite)
        {
            CompositeCode.WriteDescriptor(source, id, Services, SourceWriter.Initializer(userWritten));
            return;
        }

        var options = SourceWriter.Initializer(id.Options);
        var declaration = $"new global::StrongIds.StrongIdAttribute(global::StrongIds.Kind.{id.Kind}){options}";
        var arguments = id.Layout is null ? declaration : $"{declaration}, {id.Layout}";
        var hooks = id.Hooks.Select(hook => $"{hook} = {hook}");
        var properties = id.CounterTable is null ? hooks : hooks.Append($"CounterTable = {id.CounterTable}");
        source.Line($"internal static readonly {Services}IdDescriptor<{typeArguments}> Descriptor =");
        source.Line($"    new({arguments}){SourceWriter.Initializer(properties.Concat(userWritten))};");
    }
}
