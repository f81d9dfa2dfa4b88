using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using StrongIds.Generator.Model;

namespace StrongIds.Generator.Parsing;

/// <summary>Finds the Normalize and Validate hooks. A near miss is an error, since the user would believe that it runs.</summary>
internal static class HookRules
{
    private const string Normalize = nameof(Normalize);
    private const string Validate = nameof(Validate);

    // Vogen's name for the hook, which is easily left behind in a move.
    private const string NormalizeInput = nameof(NormalizeInput);

    public static EquatableArray<string> Find(Declaration id, IReadOnlyList<ISymbol> members, Findings findings)
    {
        var found = new List<string>();
        foreach (var hook in new[] { Normalize, Validate })
        {
            var candidates = members.OfType<IMethodSymbol>().Where(method => method.Name == hook || (hook == Normalize && method.Name == NormalizeInput)).ToList();
            if (id.ValueType is { } value && candidates.Any(method => method.Name == hook && Fits(method, value)))
            {
                found.Add(hook);
                continue;
            }

            foreach (var method in candidates.Where(method => !ImplementsInterface(method)))
            {
                Report(id, method, hook, findings);
            }
        }

        return new(found);
    }

    private static void Report(Declaration id, IMethodSymbol method, string hook, Findings findings)
    {
        if (id.ValueType is not { } value)
        {
            findings.Add(Rules.OptionDoesNotFit, method.Locations[0], method.Name, "a composite has no hooks, but the IDs that are its parts can");
            return;
        }

        var returns = hook == Normalize ? value.Name : "string?";
        var properties = ImmutableDictionary<string, string?>.Empty.Add("Hook", hook).Add("ValueType", value.Code);
        findings.Add(Diagnostic.Create(Rules.WrongHook, method.Locations[0], properties, id.Type.Name, method.Name, $"private static {returns} {hook}({value} value)"));
    }

    private static bool Fits(IMethodSymbol method, IdValueType value) =>
        method is { IsStatic: true, Arity: 0, RefKind: RefKind.None, Parameters.Length: 1 }
        && method.Parameters[0].RefKind == RefKind.None
        && IdValueType.Of(method.Parameters[0].Type) == value
        && IdValueType.Of(method.ReturnType) == (method.Name == Normalize ? value : IdValueType.String);

    private static bool ImplementsInterface(IMethodSymbol method) => method.ContainingType.AllInterfaces
        .SelectMany(contract => contract.GetMembers(method.Name))
        .Any(member => method.IsSameAs(method.ContainingType.FindImplementationForInterfaceMember(member)));
}
