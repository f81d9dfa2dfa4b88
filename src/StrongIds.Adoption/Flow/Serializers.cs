using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using StrongIds.Adoption.Code;
using StrongIds.Analyzers;
using StrongIds.Analyzers.Libraries;
using StrongIds.Generator.Compiler;

namespace StrongIds.Adoption.Flow;

/// <summary>Keeps IDs from the serializers that could write them otherwise than their primitives.</summary>
internal sealed class Serializers(Codebase code, FlowGraph graph, Shapes shapes, Members members)
{
    private static readonly Library[] Writers =
    [
        .. Library.All.Where(one => one.Traits is AdoptionTraits.WritesAlike or AdoptionTraits.WritesOtherwise),
    ];

    public void Read()
    {
        PinConverted();
        KeepBodiesKnownToJson();
        var uses = code.Operations.Where(use => Called(use) is not null).ToLookup(use => LibraryOf(Called(use)!));
        foreach (var library in Writers)
        {
            var isTrusted = library.Traits == AdoptionTraits.WritesAlike || uses[library].Any(IsSetUp);
            var cause = isTrusted
                ? null
                : $"hands it to {library.Name}, which may write an ID otherwise. Give it a copy";
            var seen = new HashSet<string>();
            var handed = uses[library].SelectMany(TypesIn, (use, type) => (use.Syntax, Type: type)).ToList();
            handed.ForEach(one => Keep(one.Type, one.Syntax, cause, seen));
            if (handed.Find(one => IsOpen(one.Type)).Syntax is { } anything)
            {
                code.Types.ToList().ForEach(type => Keep(type, anything, null, seen));
            }
        }
    }

    private static IMethodSymbol? Called(IOperation use) =>
        (use as IInvocationOperation)?.TargetMethod ?? (use as IObjectCreationOperation)?.Constructor;

    private static Library? LibraryOf(IMethodSymbol method) => Array.Find(Writers, library => library.Owns(method));

    private static bool IsSetUp(IOperation use) =>
        Called(use)!.ContainingType.Name.EndsWith("StrongIds", StringComparison.Ordinal);

    private static bool IsOpen(ITypeSymbol type) =>
        type is ITypeParameterSymbol or { SpecialType: SpecialType.System_Object }
        || (type.IsAbstract && type.IsInSource());

    private static IEnumerable<ITypeSymbol> TypesIn(IOperation use) => use.ChildOperations
        .OfType<IArgumentOperation>()
        .Where(argument => argument.ArgumentKind == ArgumentKind.Explicit)
        .Select(argument => argument.Value.AsWritten())
        .Select(value => (value as ITypeOfOperation)?.TypeOperand ?? value.Type)
        .Concat(Called(use)!.TypeArguments)
        .OfType<ITypeSymbol>()
        .SelectMany(SymbolFacts.AndAllParts);

    // A JsonSerializerContext that lists int or List<int> does not serve an ID or a list of them.
    private void KeepBodiesKnownToJson()
    {
        var actions = (code.HasJsonContext ? code.Types : [])
            .Where(type => type.IsOrExtends("Microsoft.AspNetCore.Mvc", "ControllerBase"))
            .SelectMany(type => type.GetMembers().OfType<IMethodSymbol>());
        foreach (var action in actions)
        {
            action.Parameters.Where(parameter => parameter.Type.Primitive() is null).Append<ISymbol>(action).ToList()
                .ForEach(body => members.Declared(body).Restrict(Freedom.Reluctant));
        }
    }

    // As when every long is written as a string, for JavaScript.
    private void PinConverted()
    {
        foreach (var creation in code.Operations.OfType<IObjectCreationOperation>())
        {
            var converted = creation.Type.AndBases()
                .FirstOrDefault(type => type is { Arity: 1, Name: "JsonConverter" or "TypeHandler" })
                ?.TypeArguments[0].Primitive();
            foreach (var key in graph.Keys.Values.Where(key => key.Primitive == converted))
            {
                graph.Pin(key, creation.Syntax, $"converts every {converted}, and would miss an ID. Adopt it by hand");
            }
        }
    }

    /// <summary>Keeps all that the type holds primitive. With a cause, that stops a key as well.</summary>
    private void Keep(ITypeSymbol type, SyntaxNode site, string? cause, HashSet<string> seen)
    {
        if (!type.IsInSource() || type.IsAnonymousType || !seen.Add(type.Identity()))
        {
            return;
        }

        foreach (var member in type.DataMembers().Where(member => member.IsInSource()))
        {
            var shape = type.IsAbstract
                ? members.Declared(member)
                : members.Of(member, shapes.Fixed(type), member.Declaration()!);
            shape.Restrict(Freedom.Reluctant);
            if (cause is not null)
            {
                graph.Pin(shape, site, cause);
            }

            member.ValueType()!.AndAllParts().ToList().ForEach(part => Keep(part, site, cause, seen));
        }
    }
}
