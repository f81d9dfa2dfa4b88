using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using StrongIds.Adoption.Code;
using StrongIds.Adoption.Model;
using StrongIds.Analyzers;
using StrongIds.Generator.Compiler;
using Bindings = System.Collections.Generic.Dictionary<
    Microsoft.CodeAnalysis.ISymbol, StrongIds.Adoption.Flow.Shape>;

namespace StrongIds.Adoption.Flow;

// Find takes objects, and throws unless each has exactly its key's type.
internal sealed partial class Walker
{
    private const string GenericCure = "Give that code a type parameter for the key, and constrain the entity by it";

    private void Find(Lookup lookup)
    {
        if (finders.IsForwarded(lookup))
        {
            return;
        }

        if (lookup.Values is { } values && model.Entities.Find(lookup.EntityType) is { } entity)
        {
            for (var index = 0; index < values.Count; index++)
            {
                FindBy([.. entity.Key.Skip(index).Take(1)], values[index]);
            }

            return;
        }

        GivePrimitive(lookup.Argument.Value);
        if (!HasTypeParameterForKey(lookup))
        {
            PinEveryKeyReached(lookup);
        }
    }

    private static bool HasTypeParameterForKey(Lookup lookup) =>
        lookup.Values is [var first, ..] && IsKeyParameterOf(lookup.EntityType, first.Type);

    private static bool IsKeyParameterOf(ITypeSymbol? entity, ITypeSymbol? key) =>
        key is ITypeParameterSymbol && entity is ITypeParameterSymbol { ConstraintTypes: var constraints }
        && constraints.SelectMany(SymbolFacts.AndAllParts).Any(key.IsSameAs);

    private void FindLocally(IInvocationOperation call, Bindings bindings)
    {
        var entityType = Entities.SubjectOf(call.Instance);
        var value = call.TargetMethod.OriginalDefinition.TypeParameters.Select(own => bindings[own]).FirstOrDefault();
        var entities = model.Entities.Matching(entityType);
        if (value?.Type is null or ITypeParameterSymbol or { SpecialType: SpecialType.System_Object })
        {
            PinKeys(entities, null, call.Syntax, "may look it up by a primitive. Pass one value of the key's type");
        }
        else if (call.Arguments is [var name, _])
        {
            TieToColumns(value, name.Value, entityType, call.Syntax);
        }
        else
        {
            TieTo(entities.SelectMany(entity => entity.Key), value, call.Syntax);
        }
    }

    private void FindBy(List<Column> part, IOperation value)
    {
        if (IsPrimitive(value.Type))
        {
            StoreIn(part, value);
            return;
        }

        Evaluate(value);
        foreach (var key in SlotsOf(part, value.Syntax).ToList())
        {
            graph.Pin(key, value.Syntax, "is passed to Find as an object. Give it the key's type");
        }
    }

    private void PinEveryKeyReached(Lookup lookup)
    {
        var site = lookup.Argument.Parent!.Syntax;
        var reached = model.Entities.Matching(lookup.EntityType).Where(entity =>
            lookup.EntityType is not ITypeParameterSymbol
            || model.Code.OwnTypeArguments.Any(type => type.DerivesFrom(entity.Type)));
        var primitive = lookup.Values is [var sole] ? sole.Type.Primitive() : null;
        foreach (var key in SlotsOf(reached.SelectMany(entity => entity.Key), site).ToList())
        {
            if (key.Primitive == (primitive ?? key.Primitive))
            {
                graph.Pin(key, site, $"may look it up by a primitive. {GenericCure}");
            }
        }
    }
}
