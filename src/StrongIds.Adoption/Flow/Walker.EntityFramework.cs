using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using StrongIds.Adoption.Code;
using StrongIds.Adoption.Model;
using Bindings = System.Collections.Generic.Dictionary<
    Microsoft.CodeAnalysis.ISymbol, StrongIds.Adoption.Flow.Shape>;

namespace StrongIds.Adoption.Flow;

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
            case "SetValues" when call.Arguments is [{ Value: var values }]:
                SetValues(call, values.AsWritten());
                return true;
            case "FindEntry" or "FindEntryUntyped" or "GetEntries" when method.ContainingType.Name == "LocalView":
                FindLocally(call, bindings);
                return false;
            case "Property" when method is { IsStatic: true, TypeArguments: [var read] } && !IsPrimitive(read):
                NoteLooseProperty(call, read);
                return false;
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
            if (row.Type is { IsAnonymousType: true })
            {
                TieByName(row, entities, rows.Syntax);
            }
            else if (model.Entities.Find(row.Type) is null or { IsPropertyBag: true })
            {
                PinKeys(entities, null, rows.Syntax, "seeds untyped rows. Use anonymous objects");
            }
        }
    }

    // A class of the application's own is related to the entity as a mapper's would be.
    private void SetValues(IInvocationOperation call, IOperation values)
    {
        var entities = model.Entities.Matching(Entities.SubjectOf(call.Instance)).ToList();
        var shape = Evaluate(values);
        if (shape.Type is { IsAnonymousType: true })
        {
            TieByName(shape, entities, values.Syntax);
        }
        else if (shape.Type?.ElementType()?.Name == "KeyValuePair")
        {
            shape.Restrict(Freedom.Reluctant);
            PinKeys(entities, null, call.Syntax, "may set it from a primitive. Use an anonymous object");
        }
    }

    private void TieByName(Shape row, List<Entity> entities, SyntaxNode site)
    {
        var named = row.Type!.GetMembers().OfType<IPropertySymbol>();
        foreach (var (member, part) in named.Zip(row.Parts, (a, b) => (a, b)))
        {
            TieTo(entities.Select(entity => new Column(entity, member.Name)), part, site);
        }
    }

    /// <summary>For <c>EF.Property</c> as an object or a type parameter, which may meet a boxed primitive.</summary>
    private void NoteLooseProperty(IInvocationOperation call, ITypeSymbol read)
    {
        var entityType = call.Arguments[0].Value.AsWritten().Type;
        var mayBeKey = read is ITypeParameterSymbol or { SpecialType: SpecialType.System_Object };
        var isOnlySelected = call.Parent is IReturnOperation;
        if (!mayBeKey || isOnlySelected || IsKeyParameterOf(entityType, read))
        {
            return;
        }

        const string Cause = $"may compare it with a primitive. {GenericCure}";
        var name = call.Arguments[1].Value;
        var keys = name.ConstantValue.HasValue
            ? SlotsOf(ColumnsNamed(name, entityType), call.Syntax)
            : model.Entities.Matching(entityType).SelectMany(entity => columns.KeysOf(entity, call.Syntax));
        keys.ToList().ForEach(key => graph.Pin(key, call.Syntax, Cause));
    }
}
