using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using StrongIds.CodeFixes.Adoption.Code;
using StrongIds.CodeFixes.Adoption.Model;
using Bindings = System.Collections.Generic.Dictionary<
    Microsoft.CodeAnalysis.ISymbol, StrongIds.CodeFixes.Adoption.Flow.Shape>;

namespace StrongIds.CodeFixes.Adoption.Flow;

// The calls of EF Core that take a key as an object or name it in a string, where the compiler checks nothing.
internal sealed partial class Walker
{
    /// <summary>Returns whether the arguments were dealt with.</summary>
    private bool PassToEntityFramework(IInvocationOperation call, Bindings bindings)
    {
        var method = call.TargetMethod;
        switch (method.Name)
        {
            case "HasData":
                Seed(call);
                return true;
            case "HasDefaultValue" or "HasSentinel"
                when call.Arguments.LastOrDefault(argument => argument.Value.Type?.Name == "Object") is { } argument
                    && IsPrimitive(argument.Value.AsWritten().Type):
                if (method.IsExtensionMethod)
                {
                    Evaluate(call.Receiver()!);
                }

                StoreIn(Keys.ConfiguredBy(call, model.Entities), argument.Value.AsWritten());
                return true;
            case "Property" or "IndexerProperty" or "GetValue" or "GetCurrentValue" or "GetOriginalValue"
                when method is { Arity: 1, Parameters: [.., { Type.SpecialType: SpecialType.System_String }] }:
                TieToNamedColumn(call, bindings[method.OriginalDefinition.TypeParameters[0]]);
                return false;
            default:
                return false;
        }
    }

    private IEnumerable<Column> ColumnsNamed(IOperation name, ITypeSymbol? entityType) =>
        name.ConstantValue.Value is string constant
            ? model.Entities.Matching(entityType).Select(entity => new Column(entity, constant))
            : [];

    private IEnumerable<Slot> SlotsOf(IEnumerable<Column> named, SyntaxNode site) =>
        named.Select(column => columns.SlotOf(column, site)).OfType<Slot>();

    private void PinKeys(IEnumerable<Entity> entities, string? primitive, SyntaxNode site, string cause)
    {
        var keys = entities.SelectMany(entity => columns.KeysOf(entity, site));
        foreach (var slot in keys.Where(slot => slot.Primitive == (primitive ?? slot.Primitive)).ToList())
        {
            graph.Pin(slot, site, cause);
        }
    }

    private void TieToNamedColumn(IInvocationOperation call, Shape type)
    {
        var name = call.Arguments.Last().Value;
        var entityType = call.Instance is null
            ? call.Arguments[0].Value.AsWritten().Type
            : Entities.SubjectOf(call.Instance);
        TieToColumns(type, name, entityType, call.Syntax);
    }

    private void TieToColumns(Shape type, IOperation? name, ITypeSymbol? entityType, SyntaxNode site)
    {
        if (type.Slot is not { } slot)
        {
            return;
        }

        slot.Restrict(Freedom.Reluctant);
        if (name?.ConstantValue.HasValue != true)
        {
            const string Cause = "may read it as a primitive. Name the property with a constant";
            PinKeys(model.Entities.Matching(entityType), slot.Primitive, site, Cause);
            return;
        }

        TieTo(ColumnsNamed(name, entityType), type, site);
    }

    private Shape TieTo(IEnumerable<Column> named, Shape type, SyntaxNode site)
    {
        foreach (var column in SlotsOf(named, site).ToList())
        {
            shapes.Tie(type, type with { Slot = column }, site);
        }

        return type.Restrict(Freedom.Reluctant);
    }

    /// <summary>Passes a primitive that is boxed for a column.</summary>
    private Shape StoreIn(IEnumerable<Column> named, IOperation value) =>
        Assign(value, TieTo(named, shapes.Inferred(value.Type), value.Syntax));

    private void Seed(IInvocationOperation call)
    {
        var entities = model.Entities.Matching(Entities.SubjectOf(call.Receiver())).ToList();
        var data = call.Arguments.Last().Value;
        foreach (var rows in data.WrittenElements() ?? [data.AsWritten()])
        {
            var shape = Evaluate(rows);
            var row = shapes.ElementOf(shape) ?? shape;
            if (row.Type is not { IsAnonymousType: true } type)
            {
                var isUnknown = model.Entities.Find(row.Type) is null or { IsPropertyBag: true };
                PinKeys(isUnknown ? entities : [], null, rows.Syntax, "seeds untyped rows. Use anonymous objects");
                continue;
            }

            foreach (var (member, part) in type.GetMembers().OfType<IPropertySymbol>().Zip(row.Parts, (a, b) => (a, b)))
            {
                var named = entities.Select(entity => new Column(entity, member.Name));
                TieTo(named, part, rows.Syntax);
            }
        }
    }
}
