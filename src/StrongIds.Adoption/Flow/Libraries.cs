using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using StrongIds.Adoption.Code;
using StrongIds.Analyzers.Libraries;
using StrongIds.Generator.Compiler;

namespace StrongIds.Adoption.Flow;

/// <summary>Which library code is known to treat an ID as it treats the primitive. No other is trusted to.</summary>
internal static class Libraries
{
    private static readonly string[] Containers =
    [
        "System.Collections", "System.Linq", "System.Threading.Tasks", "System.Threading.Channels",
        "Microsoft.AspNetCore.Http",
    ];

    private static readonly string[] SortingNames = ["Order", "ThenBy", "Min", "Max", "Sort"];

    private static readonly string[] ComponentsForIds = ["InputSelect", "ValidationMessage", "PropertyColumn"];

    private static readonly string[] HarmlessAttributes =
    [
        "System.ComponentModel.DataAnnotations.Schema", "System.Diagnostics", "System.Runtime.CompilerServices",
        "Microsoft.EntityFrameworkCore", "Microsoft.AspNetCore.Mvc", "Microsoft.AspNetCore.Http",
        "Microsoft.AspNetCore.Authorization",
    ];

    /// <summary>Whether a generic type or method only holds, compares and passes on what it is given.</summary>
    public static bool OnlyCarries(ISymbol generic) => generic switch
    {
        _ when generic.IsInSource() => false,
        IMethodSymbol { Name: "Cast" or "OfType" } => false,
        IMethodSymbol method => OnlyCarries(method.ContainingType),
        {
            Name: "Func" or "Action" or "Predicate" or "Comparison" or "Tuple" or "ValueTuple" or "Lazy" or "Nullable"
                or "Span" or "ReadOnlySpan" or "Array" or "MemoryExtensions" or "ActionResult"
                or "ConfiguredTaskAwaitable" or "ConfiguredValueTaskAwaitable"
                or "EntityFrameworkQueryableExtensions",
        } => true,
        _ => generic.IsUnder(Containers) || IsArgumentMatcher(generic),
    };

    public static bool Mocks(ISymbol symbol) => symbol.IsOfLibraryThat(AdoptionTraits.Mocks);

    public static bool IsOfLibraryThat(this ISymbol symbol, AdoptionTraits trait) =>
        Library.All.Any(library => library.Traits == trait && library.Owns(symbol));

    /// <summary>A mocking library's stand-in for an argument, which stops working inside a conversion.</summary>
    public static bool IsArgumentMatcher(ISymbol? type) =>
        MockingLibraries.ArgumentMatchers.Contains(type?.Name) && Mocks(type!);

    /// <summary>Whether the expression names the member to be mocked, which it would not with a conversion.</summary>
    public static bool IsMocked(IOperation value) => value.Parent switch
    {
        IArgumentOperation { Parameter: { Ordinal: 0, ContainingSymbol: IMethodSymbol method } } =>
            method is { IsExtensionMethod: true } && Mocks(method),
        IReturnOperation => value.Ancestors().OfType<IArgumentOperation>().FirstOrDefault()?.Parameter
            is { Type.Name: "Expression" } parameter && Mocks(parameter),
        _ => false,
    };

    /// <summary>Whether it puts values in order. In memory, an ID may sort otherwise than its Guid.</summary>
    public static bool Sorts(ISymbol generic) =>
        SortingNames.Any(start => generic.Name.StartsWith(start, StringComparison.Ordinal));

    /// <summary>Whether SQL gives a value for a missing row, which is 0 for a number but null for an ID.</summary>
    public static bool DefaultsInSql(IInvocationOperation call) => call.TargetMethod is { Name: var name } method
        && method.IsUnder("System.Linq")
        && (call.IsInExpressionTree()
            ? name.EndsWith("OrDefault", StringComparison.Ordinal) || name == "DefaultIfEmpty"
            : name == "DefaultIfEmpty" && method.ContainingType.Name == "Queryable");

    /// <summary>What Razor calls to put a value on the page as its plain text.</summary>
    public static bool PrintsInView(ISymbol method) => method.IsUnder("Microsoft.AspNetCore")
        && method.Name is "Write" or "WriteLiteral" or "WriteAttributeValue" or "AddHtmlAttributeValue" or "AddContent"
            or "AddAttribute" or "SetKey" or "Raw";

    /// <summary>Razor's call for a generic component. InputNumber, for one, compiles with an ID and throws.</summary>
    public static bool InfersComponentForPrimitive(IMethodSymbol method) =>
        method.ContainingType?.Name == "TypeInference"
        && !ComponentsForIds.Any(name => method.Name.StartsWith($"Create{name}_", StringComparison.Ordinal));

    public static Freedom FreedomUnder(INamedTypeSymbol attribute) => attribute.Name switch
    {
        "RequiredAttribute" or "TempDataAttribute" or "ViewDataAttribute" => Freedom.Reluctant,
        "KeyAttribute" or "DisplayAttribute" or "DisplayNameAttribute" or "DescriptionAttribute"
            or "ObsoleteAttribute" or "DataMemberAttribute" or "DataContractAttribute" or "JsonPropertyNameAttribute"
            or "JsonIgnoreAttribute" or "JsonIncludeAttribute" or "JsonRequiredAttribute"
            or "JsonPropertyOrderAttribute" or "JsonConstructorAttribute" => Freedom.Free,
        "JsonConverterAttribute" or "JsonNumberHandlingAttribute" or "DefaultValueAttribute"
            or "DisplayFormatAttribute" or "TypeConverterAttribute" or "ModelBinderAttribute" => Freedom.Pinned,
        _ when attribute.IsOrExtends("System.ComponentModel.DataAnnotations", "ValidationAttribute") => Freedom.Pinned,
        _ => attribute.IsUnder(HarmlessAttributes) ? Freedom.Free : Freedom.Reluctant,
    };
}
