using Microsoft.CodeAnalysis;
using StrongIds.CodeFixes.Adoption.Code;
using StrongIds.CodeFixes.Adoption.Model;
using StrongIds.Generator.Analyzers;
using StrongIds.Generator.Compiler;

namespace StrongIds.CodeFixes.Adoption.Flow;

// Find takes objects, and throws unless each has exactly its key's type.
internal sealed partial class Walker
{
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
        lookup is { EntityType: ITypeParameterSymbol entity, Values: [{ Type: ITypeParameterSymbol key }, ..] }
        && entity.ConstraintTypes.SelectMany(SymbolFacts.AndAllParts).Any(key.IsSameAs);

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
                graph.Pin(key, site, "may look it up by a primitive. Give that code a type parameter for the key");
            }
        }
    }
}
