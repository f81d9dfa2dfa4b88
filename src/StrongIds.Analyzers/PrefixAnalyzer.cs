using System.Collections.Concurrent;
using StrongIds.Generator.Model;
using StrongIds.Generator.Parsing;

namespace StrongIds.Analyzers;

/// <summary>Finds IDs whose prefixes fail to tell them apart.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class PrefixAnalyzer : DiagnosticAnalyzer
{
    // No prefix can hold a control character.
    private const char DateDigit = '\0';

    /// <inheritdoc/>
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } = [Rules.OverlappingPrefixes];

    /// <inheritdoc/>
    public override void Initialize(AnalysisContext context)
    {
        context.EnableConcurrentExecution();
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.None);
        context.RegisterCompilationStartAction(start =>
        {
            var own = new ConcurrentBag<PrefixedId>();
            start.RegisterSymbolAction(
                symbol =>
                {
                    if (Declaration.Read((ITypeSymbol)symbol.Symbol) is { Prefix.Length: > 0 } id)
                    {
                        own.Add(new PrefixedId(new(id.Type.FullName(), id.ValueType, id.Kind, id.Prefix), id));
                    }
                },
                SymbolKind.NamedType);
            start.RegisterCompilationEndAction(end => Compare(end, own));
        });
    }

    private static void Compare(CompilationAnalysisContext context, ConcurrentBag<PrefixedId> own)
    {
        if (own.IsEmpty)
        {
            return;
        }

        var all = ReferencedIds.Find(context.Compilation, context.CancellationToken)
            .Select(id => new PrefixedId(id, null))
            .Concat(own.OrderBy(prefixed => prefixed.Id.FullName, StringComparer.Ordinal))
            .Where(id => id.Key.Any(character => character != DateDigit))
            .ToList();
        var byKey = all.ToLookup(id => id.Key, StringComparer.OrdinalIgnoreCase);
        foreach (var id in all)
        {
            if (FindRival(id, byKey) is { } rival)
            {
                Report(context, id.Source is null ? rival : id, id.Source is null ? id : rival);
            }
        }
    }

    /// <summary>Finds an ID with the same prefix, or else one with a shorter prefix that could read the text.</summary>
    private static PrefixedId? FindRival(PrefixedId id, ILookup<string, PrefixedId> byKey)
    {
        for (var length = id.Key.Length; length > 0; length--)
        {
            if (byKey[id.Key.Substring(0, length)].FirstOrDefault() is { } other
                && other != id
                && (length == id.Key.Length || other.CanRead(id, id.Key.Substring(length))))
            {
                return other;
            }
        }

        return null;
    }

    private static void Report(CompilationAnalysisContext context, PrefixedId own, PrefixedId other)
    {
        if (own.Source is { } source)
        {
            object[] details = [source.Type.Name, source.Prefix, other.Id.RuntimeName, other.Id.Prefix];
            var place = source.Locate(Option.Prefix);
            context.ReportDiagnostic(Diagnostic.Create(Rules.OverlappingPrefixes, place, details));
        }
    }

    /// <param name="Source">Null for an ID of another assembly.</param>
    private sealed record PrefixedId(VisibleId Id, Declaration? Source)
    {
        public string Key { get; } = PrefixRules.MaskDates(Id.Prefix, DateDigit) + SeparatorOf(Id);

        /// <summary>Whether this ID's value could be the rest of a longer prefix and the value after it.</summary>
        public bool CanRead(PrefixedId longer, string rest) => Id.ValueType switch
        {
            { IsText: true } => !Id.Kind.Has(KindTraits.HasRandomText),
            { IsInteger: true } => longer.Id.ValueType is { IsInteger: true } && rest.All(IsDigit),
            _ => false,
        };

        private static bool IsDigit(char character) => character is DateDigit or (>= '0' and <= '9');

        private static string SeparatorOf(VisibleId id) =>
            id.Kind.Has(KindTraits.HasTypeIdPrefix) && id.Prefix.Length > 0 ? "_" : "";
    }
}
