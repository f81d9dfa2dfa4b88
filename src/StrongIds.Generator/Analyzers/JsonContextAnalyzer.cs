using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using StrongIds.Generator.Parsing;

namespace StrongIds.Generator.Analyzers;

/// <summary>Finds IDs that a JsonSerializerContext in their own project would take for objects with no properties.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class JsonContextAnalyzer : DiagnosticAnalyzer
{
    private const string Serialization = "System.Text.Json.Serialization";
    private const int IgnoreAlways = 1;

    /// <inheritdoc/>
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } = [Rules.MissingJsonConverter];

    /// <inheritdoc/>
    public override void Initialize(AnalysisContext context)
    {
        context.EnableConcurrentExecution();

        // A context in a file that some tool wrote loses data just the same.
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.Analyze | GeneratedCodeAnalysisFlags.ReportDiagnostics);
        context.RegisterSymbolAction(Analyze, SymbolKind.NamedType);
    }

    private static void Analyze(SymbolAnalysisContext context)
    {
        var type = (INamedTypeSymbol)context.Symbol;
        if (type.TypeKind != TypeKind.Class || !type.IsOrExtends(Serialization, "JsonSerializerContext"))
        {
            return;
        }

        var visited = new HashSet<ITypeSymbol>(SymbolEqualityComparer.Default);
        foreach (var (attribute, root) in NamedTypes(type, "JsonSerializableAttribute"))
        {
            foreach (var (id, _) in ReachableIds.From(root, visited, Follow))
            {
                if (id.IsDeclaredIn(context.Compilation) && id.FindAttribute(Serialization, "JsonConverterAttribute")?.ApplicationSyntaxReference.IsHandWritten() != true)
                {
                    context.ReportDiagnostic(Diagnostic.Create(Rules.MissingJsonConverter, Findings.Locate(attribute), id.FixLocation(), type.Name, id.Name));
                }
            }
        }
    }

    private static IEnumerable<Reached> Follow(ITypeSymbol type)
    {
        // A type's own converter may hand its type arguments back to the serializer, and they then need a [JsonSerializable] of their own.
        if (type.HasJsonConverter())
        {
            return [];
        }

        var derived = NamedTypes(type, "JsonDerivedTypeAttribute").Select(named => new Reached(named.Type, null));
        return derived.Concat(ReachableIds.Items(type) is { Count: > 0 } items ? items : ReachableIds.DataMembers(type).Where(next => IsSerialized(next.Member!)));
    }

    // A public field counts, because options can include fields at run time.
    private static bool IsSerialized(ISymbol member) =>
        (member.DeclaredAccessibility == Accessibility.Public || member.FindAttribute(Serialization, "JsonIncludeAttribute") is not null)
        && !member.HasJsonConverter()
        && !(member.FindAttribute(Serialization, "JsonIgnoreAttribute") is { } ignore && ignore.NamedArguments.All(condition => Declaration.ValueOf(condition.Value) is IgnoreAlways));

    private static IEnumerable<(AttributeData Attribute, ITypeSymbol Type)> NamedTypes(ITypeSymbol owner, string attributeName)
    {
        foreach (var attribute in owner.GetAttributes())
        {
            if (attribute.AttributeClass.Is(Serialization, attributeName) && Declaration.ValueOf(attribute.ConstructorArguments.FirstOrDefault()) is ITypeSymbol type)
            {
                yield return (attribute, type);
            }
        }
    }
}
