using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using StrongIds.Generator.Compiler;
using StrongIds.Generator.Parsing;

namespace StrongIds.Generator.Libraries;

/// <summary>What serializers cannot do with IDs.</summary>
internal static class FormatLimits
{
    public const string Contracts = "System.Runtime.Serialization";

    public static IEnumerable<Obstacle> AsCsvRecord(IOperation code, ISymbol _) => Obstacle.For(
        code is IInvocationOperation { TargetMethod: var method } && method.Name.Contains("Record")
            ? method.TypeArguments.Select(Symbols.WithoutNullable).FirstOrDefault(Symbols.IsStrongId)
            : null,
        "a record is read and written by its members, so use GetField and WriteField, or a class that holds the ID");

    /// <summary>The generator of version 34 sees only what is written by hand.</summary>
    public static IEnumerable<Obstacle> InCsvRecord(AttributeData attribute, ISymbol marked)
    {
        if (attribute.AttributeClass!.Name != "CsvRecordAttribute" || marked is not ITypeSymbol record)
        {
            return [];
        }

        return HandledIds.Within([record])
            .Where(id => id.ContainingAssembly.IsSameAs(marked.ContainingAssembly) && !ShowsParsing(id))
            .Select(id => new Obstacle(id, $"add ': ISpanParsable<{id.Name}>' to its declaration")
            {
                Cure = new(id.FixLocation()[0], SetUpEdit.Interface, $"global::System.ISpanParsable<{id.CodeName()}>"),
            });
    }

    /// <summary>Version 3 demands its own attribute on every type of the project that it meets.</summary>
    public static IEnumerable<Obstacle> InMessagePackObject(AttributeData attribute, ISymbol marked)
    {
        const string Assumed = "MessagePackAssumedFormattable";
        var project = marked.ContainingAssembly;
        if (attribute.AttributeClass is not { Name: "MessagePackObjectAttribute" } known
            || marked is not ITypeSymbol type
            || known.ContainingAssembly.GetTypeByMetadataName($"MessagePack.{Assumed}Attribute") is null)
        {
            return [];
        }

        var assumed = project.TypesNamedBy("MessagePack", Assumed + "Attribute").ToList();
        return from id in HandledIds.Within([type])
               where id.ContainingAssembly.IsSameAs(project) && !assumed.Any(id.IsSameAs)
                   && !id.GetAttributes().Any(own => own.AttributeClass.IsWithin("MessagePack"))
               let code = $"global::MessagePack.{Assumed}(typeof({id.FullName()}))"
               select new Obstacle(id, $"add [assembly: {Assumed}(typeof({id.Name}))]")
               {
                   Cure = new(id.FixLocation()[0], SetUpEdit.AssemblyAttribute, code),
               };
    }

    public static IEnumerable<Obstacle> InMemoryPack(AttributeData attribute, ISymbol marked) => Obstacle.For(
        attribute.AttributeClass!.Name == "MemoryPackableAttribute" && marked is ITypeSymbol type
            ? HandledIds.Within(PackedMembers(type)).FirstOrDefault(id => !id.IsUnmanagedType)
            : null,
        "it packs only IDs that hold no string, so mark the member [MemoryPackIgnore] and add a string for its text");

    // A composite's parts are written by hand, so Orleans sees them.
    public static IEnumerable<Obstacle> WithOrleansSerializer(AttributeData attribute, ISymbol marked) => Obstacle.For(
        attribute.AttributeClass!.Name == "GenerateSerializerAttribute"
            && Declaration.Read(marked as ITypeSymbol) is { ValueType: not null }
            ? (ITypeSymbol)marked
            : null,
        "its generator cannot see the value and would send an empty ID, so remove [GenerateSerializer] from the ID "
            + "and call AddStrongIds() on the serializer builder");

    public static IEnumerable<Obstacle> AsXmlAttribute(AttributeData attribute, ISymbol marked) => Obstacle.For(
        attribute.AttributeClass!.Name is "XmlAttributeAttribute" or "XmlTextAttribute"
            && marked is IPropertySymbol or IFieldSymbol
            ? HandledIds.Within([ReachableIds.TypeOf(marked)]).FirstOrDefault()
            : null,
        "it writes a struct only as an element, so mark the member [XmlIgnore] and add a string for its text");

    public static IEnumerable<Obstacle> WithEmptyDataContract(AttributeData attribute, ISymbol marked) => Obstacle.For(
        attribute.AttributeClass!.Name == "DataContractAttribute" && marked is ITypeSymbol type && type.IsStrongId()
            && type.GetMembers().All(member => member.FindAttribute(Contracts, "DataMemberAttribute") is null)
            ? type
            : null,
        "a contract with no [DataMember] is written empty, so remove [DataContract] and the ID is its text");

    private static bool ShowsParsing(ITypeSymbol id) => id.DeclaringSyntaxReferences
        .Where(part => part.IsHandWritten())
        .SelectMany(part => ((TypeDeclarationSyntax)part.GetSyntax()).BaseList?.DescendantTokens() ?? [])
        .Any(token => token.ValueText is "ISpanParsable" or "IStrongId");

    // A formatter of the user's is announced on the member.
    private static IEnumerable<ITypeSymbol> PackedMembers(ITypeSymbol type) => ReachableIds.DataMembers(type)
        .Where(reached => reached.Member!.IsPublic()
            && reached.Member!.FindAttribute("MemoryPack", "MemoryPackIgnoreAttribute") is null
            && reached.Member!.FindAttribute("MemoryPack", "MemoryPackCustomFormatterAttribute") is null
            && reached.Type.FindAttribute("MemoryPack", "MemoryPackableAttribute") is null)
        .Select(reached => reached.Type);
}
