using System.Collections.Concurrent;
using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using StrongIds.Generator.Model;
using StrongIds.Generator.Parsing;
using StrongIds.Generator.Wiring;

namespace StrongIds.Generator.Analyzers;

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
            var own = new ConcurrentBag<Prefixed>();
            start.RegisterSymbolAction(
                symbol =>
                {
                    if (Declaration.Read((ITypeSymbol)symbol.Symbol) is { Prefix.Length: > 0 } id)
                    {
                        own.Add(new Prefixed(id.Type.FullName(), id.Prefix, id.Kind, id.ValueType, id));
                    }
                },
                SymbolKind.NamedType);
            start.RegisterCompilationEndAction(end => Compare(end, own));
        });
    }

    private static void Compare(CompilationAnalysisContext context, ConcurrentBag<Prefixed> own)
    {
        if (own.IsEmpty)
        {
            return;
        }

        var all = VisibleIds.FindReferenced(context.Compilation, context.CancellationToken)
            .Select(id => new Prefixed(id.FullName, id.Prefix, id.Kind, id.ValueType, null))
            .Concat(own.OrderBy(id => id.FullName, StringComparer.Ordinal))
            .Where(id => id.Key.Any(character => character != DateDigit))
            .ToList();
        var firstByKey = all.GroupBy(id => id.Key, StringComparer.OrdinalIgnoreCase).ToDictionary(same => same.Key, same => same.First(), StringComparer.OrdinalIgnoreCase);
        foreach (var id in all)
        {
            for (var length = id.Key.Length; length > 0; length--)
            {
                if (firstByKey.TryGetValue(id.Key.Substring(0, length), out var other) && other != id && (length == id.Key.Length || other.CanRead(id, id.Key.Substring(length))))
                {
                    Report(context, id.Source is null ? other : id, id.Source is null ? id : other);
                    break;
                }
            }
        }
    }

    private static void Report(CompilationAnalysisContext context, Prefixed id, Prefixed other)
    {
        if (id.Source is { } source)
        {
            context.ReportDiagnostic(Diagnostic.Create(
                Rules.OverlappingPrefixes, source.Locate(Option.Prefix), source.Type.Name, id.Prefix, other.FullName.Replace("global::", ""), other.Prefix));
        }
    }

    /// <param name="Source">Null for an ID of another assembly.</param>
    private sealed record Prefixed(string FullName, string Prefix, IdKind Kind, IdValueType? ValueType, Declaration? Source)
    {
        public string Key { get; } = PrefixRules.MaskDates(Prefix, DateDigit) + (Kind == IdKind.TypeId && Prefix.Length > 0 ? "_" : "");

        /// <summary>Whether this ID's value could be the rest of a longer prefix and the value after it.</summary>
        public bool CanRead(Prefixed longer, string rest) => ValueType == IdValueType.String
            ? Kind != IdKind.Random
            : ValueType is { IsInteger: true } && longer.ValueType is { IsInteger: true } && rest.All(character => character is DateDigit or (>= '0' and <= '9'));
    }
}
