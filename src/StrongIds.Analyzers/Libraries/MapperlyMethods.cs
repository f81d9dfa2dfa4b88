using StrongIds.Generator.Model;
using StrongIds.Generator.Parsing;

namespace StrongIds.Analyzers.Libraries;

/// <summary>Writes the code that tells Mapperly how to map an ID. A string is always the ID's text.</summary>
internal static class MapperlyMethods
{
    // It lets Mapperly use the method even where AutoUserMappings is off.
    private const string Start = "[global::" + MapperlyMappings.Namespace + ".UserMapping] private static";

    /// <summary>Whether the type that is no ID is a string or the ID's value type.</summary>
    public static bool CanWrite(TypePair pair) =>
        pair.Other.SpecialType == SpecialType.System_String
        || (IdValueType.Of(pair.Other) is { } value && value == Declaration.Read(pair.Id)?.ValueType);

    /// <summary>For the items of a collection, Mapperly takes a method only if it treats null as they do.</summary>
    /// <param name="annotates">Whether nullable annotations are on in the mapper.</param>
    public static string Method(TypePair pair, bool annotates)
    {
        string Code(ITypeSymbol type, bool isNullable) =>
            type.FullName() + (isNullable && (annotates || type.IsValueType) ? "?" : "");

        var word = pair.Other.SpecialType == SpecialType.System_String ? "Text" : "Value";
        var (result, parameter) = pair.IsFromId ? (word, "id") : (pair.Id.Name, word.ToLowerInvariant());
        var name = $"{(pair.TakesNull ? "Nullable" : "")}To{(pair.GivesNull ? "Nullable" : "")}{result}";
        var header = $"{Code(pair.Target, pair.GivesNull)} {name}({Code(pair.Source, pair.TakesNull)} {parameter})";
        return $"{Start} {header} => {Body(pair, parameter)};";
    }

    public static string Body(TypePair pair, string source)
    {
        var absent = pair.GivesNull ? "null" : $"throw new global::System.ArgumentNullException(nameof({source}))";
        var present = pair.Source.IsValueType ? source + ".Value" : source;
        return pair.TakesNull ? $"{source} == null ? {absent} : {Convert(pair, present)}" : Convert(pair, source);
    }

    private static string Convert(TypePair pair, string source) =>
        (pair.IsFromId, pair.Other.SpecialType == SpecialType.System_String) switch
        {
            (true, true) => $"{source}.ToString()",
            (true, false) => $"{source}.Value",
            (false, true) => $"{pair.Id.FullName()}.Parse({source})",
            (false, false) => $"new {pair.Id.FullName()}({source})",
        };
}
