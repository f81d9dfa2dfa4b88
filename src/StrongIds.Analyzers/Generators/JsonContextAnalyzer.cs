using StrongIds.Generator.Reporting;

namespace StrongIds.Analyzers.Generators;

/// <summary>Finds IDs that a JsonSerializerContext in their own project would take for empty objects.</summary>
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
        context.ConfigureGeneratedCodeAnalysis(
            GeneratedCodeAnalysisFlags.Analyze | GeneratedCodeAnalysisFlags.ReportDiagnostics);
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
            context.CancellationToken.ThrowIfCancellationRequested();
            foreach (var (id, _) in ReachableIds.From(root, visited, Follow))
            {
                if (id.IsDeclaredIn(context.Compilation) && !id.ShowsJsonConverter())
                {
                    context.ReportDiagnostic(Diagnostic.Create(
                        Rules.MissingJsonConverter, Findings.Locate(attribute), id.FixLocation(), type.Name, id.Name));
                }
            }
        }
    }

    private static IEnumerable<ReachedType> Follow(ITypeSymbol type)
    {
        // Its converter may hand its type arguments back to the serializer, but they then need a [JsonSerializable].
        if (type.HasJsonConverter())
        {
            return [];
        }

        var derived = NamedTypes(type, "JsonDerivedTypeAttribute").Select(named => new ReachedType(named.Type, null));
        return derived.Concat(ReachableIds.ItemsOrMembers(type, IsSerialized));
    }

    // A public field counts, because options can include fields at run time.
    private static bool IsSerialized(ISymbol member) =>
        (member.IsPublic() || member.FindAttribute(Serialization, "JsonIncludeAttribute") is not null)
        && !member.HasJsonConverter()
        && !IsAlwaysIgnored(member);

    private static bool IsAlwaysIgnored(ISymbol member) =>
        member.FindAttribute(Serialization, "JsonIgnoreAttribute") is { } ignore
        && ignore.NamedArguments.All(condition => condition.Value.ValueOrNull() is IgnoreAlways);

    private static IEnumerable<(AttributeData Attribute, ITypeSymbol Type)> NamedTypes(
        ITypeSymbol owner, string attributeName)
    {
        foreach (var attribute in owner.GetAttributes())
        {
            if (attribute.AttributeClass.Is(Serialization, attributeName)
                && attribute.ConstructorArguments.FirstOrDefault().ValueOrNull() is ITypeSymbol type)
            {
                yield return (attribute, type);
            }
        }
    }
}
