using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis;
using StrongIds.Generator.Compiler;
using StrongIds.Generator.Model;

namespace StrongIds.Generator.Parsing;

/// <summary>Finds the IDs of other assemblies that a compilation can name.</summary>
internal static class ReferencedIds
{
    // The compiler keeps the symbol of a reference for as long as the reference is unchanged, so each is scanned once.
    private static readonly ConditionalWeakTable<IAssemblySymbol, List<ScannedId>> Scanned = new();

    public static EquatableArray<VisibleId> Find(Compilation compilation, CancellationToken cancellation)
    {
        var accessible = new List<ScannedId>();
        var seen = new HashSet<IAssemblySymbol>(SymbolEqualityComparer.Default);
        foreach (var reference in compilation.References)
        {
            cancellation.ThrowIfCancellationRequested();
            var aliases = reference.Properties.Aliases;
            if ((aliases.IsEmpty || aliases.Contains("global"))
                && compilation.GetAssemblyOrModuleSymbol(reference) is IAssemblySymbol assembly
                && Scanned.GetValue(assembly, unscanned => Scan(unscanned, cancellation)) is { Count: > 0 } found
                && seen.Add(assembly))
            {
                var seesInternals = assembly.GivesAccessTo(compilation.Assembly);
                accessible.AddRange(found.Where(scanned => scanned.IsPublic || seesInternals));
            }
        }

        // Code cannot name a type that two references both have, or that a local one hides.
        return new(accessible
            .GroupBy(scanned => scanned.Id.FullName)
            .Where(twins => twins.Count() == 1)
            .Select(twins => twins.First())
            .Where(scanned => compilation.Assembly.GetTypeByMetadataName(scanned.OutermostName) is null)
            .Select(scanned => scanned.Id));
    }

    public static bool ReferencesStrongIds(this IAssemblySymbol assembly) => assembly.Modules
        .SelectMany(module => module.ReferencedAssemblies)
        .Any(reference => reference.Name == Symbols.LibraryName);

    private static List<ScannedId> Scan(IAssemblySymbol assembly, CancellationToken cancellation)
    {
        var found = new List<ScannedId?>();
        foreach (var type in assembly.ReferencesStrongIds() ? TypesIn(assembly.GlobalNamespace) : [])
        {
            cancellation.ThrowIfCancellationRequested();
            found.Add(Read(type));
        }

        return [.. found.OfType<ScannedId>()];
    }

    private static ScannedId? Read(INamedTypeSymbol type)
    {
        // An assembly that was built without the generator has the attribute but no ID.
        if (Declaration.Read(type)?.ToVisible() is not { } id
            || !type.Interfaces.Any(contract => contract.Is(Symbols.LibraryName, "IStrongId")))
        {
            return null;
        }

        var isPublic = type.AndContainers().All(Symbols.IsPublic);
        return new ScannedId(id, isPublic, MetadataName(type.AndContainers().Last()));
    }

    /// <summary>Every type of a namespace or type, at any depth.</summary>
    private static IEnumerable<INamedTypeSymbol> TypesIn(INamespaceOrTypeSymbol container)
    {
        var pending = new Stack<INamespaceOrTypeSymbol>([container]);
        while (pending.Count > 0)
        {
            var current = pending.Pop();
            foreach (var space in (current as INamespaceSymbol)?.GetNamespaceMembers() ?? [])
            {
                pending.Push(space);
            }

            foreach (var type in current.GetTypeMembers())
            {
                pending.Push(type);
                yield return type;
            }
        }
    }

    private static string MetadataName(ISymbol symbol) => symbol.ContainingNamespace.IsGlobalNamespace
        ? symbol.MetadataName
        : $"{MetadataName(symbol.ContainingNamespace)}.{symbol.MetadataName}";

    private sealed record ScannedId(VisibleId Id, bool IsPublic, string OutermostName);
}
