using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using StrongIds.Adoption.Code;
using StrongIds.Adoption.Model;
using StrongIds.Analyzers;

namespace StrongIds.Adoption.Flow;

/// <summary>Gives each column its slot, and ties foreign keys to what they refer to.</summary>
internal sealed class Columns(EfModel model, FlowGraph graph, Shapes shapes, Members members)
{
    private readonly Dictionary<(Column, Place?), Slot> _shadows = [];

    /// <summary>Null if the column is not a primitive, or is a shadow property that refers to no key.</summary>
    public Slot? SlotOf(Column column, SyntaxNode site)
    {
        if (column.Member is { } member)
        {
            return members.Of(member, shapes.Fixed(column.Entity.Type), site).Slot;
        }

        // Conventions allow a shadow property several names, so only one that code mentions counts.
        var keys = model.ForeignKeys.All.Where(key => key.Dependent.AtRoot == column.AtRoot).ToList();
        var table = JoinTableAt(site) is { } join && keys.Any(key => JoinTableAt(key.Site) == join)
            ? join
            : (Place?)null;
        if (!_shadows.TryGetValue((column.AtRoot, table), out var slot))
        {
            foreach (var key in keys.Where(key => table is null || JoinTableAt(key.Site) == table))
            {
                if (key.Principal.AtRoot != column.AtRoot && SlotOf(key.Principal, site) is { } principal)
                {
                    _shadows[(column.AtRoot, table)] = slot ??= new(principal.Primitive);
                    graph.Ties.Add(new(slot, principal, site));
                }
            }
        }

        return slot;
    }

    /// <summary>The keys and foreign keys of an entity.</summary>
    public IEnumerable<Slot> KeysOf(Entity entity, SyntaxNode site) => model.ForeignKeys.All
        .Select(key => key.Dependent)
        .Where(column => column.Entity.Root == entity.Root)
        .Concat(entity.Key)
        .Select(column => SlotOf(column, site))
        .OfType<Slot>();

    public void TieModel()
    {
        foreach (var key in model.Keys.All.Where(key => key.SharedBase is null))
        {
            graph.Keys[key] = SlotOf(key.Column, key.Marked)!;
        }

        foreach (var (dependent, principal, site) in model.ForeignKeys.All.Where(key => key.Dependent.Member is { }))
        {
            if (SlotOf(dependent, site) is { } own)
            {
                var referred = SlotOf(principal, site);
                var other = referred?.Primitive == own.Primitive ? referred : new(own.Primitive, Freedom.Pinned);
                graph.Ties.Add(new(own, other, site));
            }
        }

        foreach (var (principal, site) in model.ForeignKeys.Unreadable)
        {
            if (SlotOf(principal, site) is { } slot)
            {
                graph.Pin(slot, site, "may name a foreign key to it. Write the lambda or the name in that call");
            }
        }

        foreach (var entity in model.Entities.All)
        {
            RestrictMapped(entity);
        }
    }

    // Join tables without a class are all one entity here, and two of them may give a column the same name.
    private static Place? JoinTableAt(SyntaxNode site) => site.Ancestors()
        .OfType<InvocationExpressionSyntax>()
        .Where(call => call.Expression is MemberAccessExpressionSyntax { Name.Identifier.ValueText: "UsingEntity" })
        .Select(call => (Place?)Place.Of(call))
        .FirstOrDefault();

    // Stored rows are a source that no code shows, so only a column that is named like a key follows one. A key that is
    // not adopted must not pick up another's ID, and a list of IDs may not be stored as a list of int is.
    private void RestrictMapped(Entity entity)
    {
        var self = shapes.Fixed(entity.Type);
        foreach (var member in entity.Type.DataMembers())
        {
            if (member.Declaration() is not { } site)
            {
                continue;
            }

            var shape = members.Of(member, self, site);
            if (shape.Slot is null || !member.IsNamedLikeAKey() || entity.Key.Any(part => part.Name == member.Name))
            {
                shape.Restrict(Freedom.Reluctant);
            }

            // EF Core reads and writes a property through the field of its name.
            var field = entity.Type.DataMembers().OfType<IFieldSymbol>().FirstOrDefault(
                one => one.IsNamed(member.Name) && one.Type.Primitive() == shape.Slot?.Primitive);
            if (member is IPropertySymbol && shape.Slot is not null && field is not null)
            {
                shapes.Tie(shape, members.Of(field, self, site), site);
            }
        }
    }
}
