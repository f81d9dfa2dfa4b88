using System.Globalization;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using StrongIds.Generator.Model;

namespace StrongIds.Generator.Parsing;

/// <summary>Writes attribute arguments back as C#. Users' text reaches generated code only through here.</summary>
internal static class Literals
{
    public static EquatableArray<string> Options(Declaration id) => new(Declaration.AllOptions.Where(id.Has).Select(option =>
        option == Option.Storage ? $"Storage = global::StrongIds.Storage.{(id.Storage is IdStorage.Text or IdStorage.Binary ? id.Storage : IdStorage.Native)}" : $"{option} = {Of(id[option])}"));

    /// <summary>An expression that makes an equal attribute.</summary>
    public static string? Copy(AttributeData? attribute)
    {
        if (attribute?.AttributeConstructor is null)
        {
            return null;
        }

        var arguments = attribute.ConstructorArguments.Select(argument => Of(Declaration.ValueOf(argument)));
        var properties = attribute.NamedArguments.Select(argument => $"{argument.Key} = {Of(Declaration.ValueOf(argument.Value))}");
        return $"new {attribute.AttributeClass!.FullName()}({string.Join(", ", arguments)}){Initializer(properties)}";
    }

    public static string Initializer(IEnumerable<string> assignments) => string.Join(", ", assignments) is { Length: > 0 } list ? $" {{ {list} }}" : "";

    private static string Of(object? value) => value switch
    {
        string text => SymbolDisplay.FormatLiteral(text, quote: true),
        bool flag => flag ? "true" : "false",
        int or long => Convert.ToString(value, CultureInfo.InvariantCulture),
        ITypeSymbol type => $"typeof({type.FullName()})",
        _ => "default!",
    };
}
