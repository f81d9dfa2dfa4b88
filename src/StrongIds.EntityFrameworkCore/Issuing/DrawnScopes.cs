using System.Runtime.CompilerServices;

namespace StrongIds.EntityFrameworkCore.Issuing;

/// <summary>
/// The scope under which each entity's IDs were drawn. Process-wide, since another context may save the entity. An
/// entry lives as long as its entity.
/// </summary>
internal static class DrawnScopes
{
    private static readonly ConditionalWeakTable<object, Draw> Latest = [];

    public static void Note(object entity, IProperty property, object id, object scope)
    {
        Latest.TryGetValue(entity, out var earlier);
        Latest.AddOrUpdate(entity, new(property.Name, id, scope, earlier));
    }

    /// <summary>Returns null for an ID that was not drawn for this entity.</summary>
    public static object? Find(object entity, IProperty property, object id)
    {
        Latest.TryGetValue(entity, out var draw);
        while (draw is not null && !(draw.Property == property.Name && draw.Id.Equals(id)))
        {
            draw = draw.Earlier;
        }

        return draw?.Scope;
    }

    /// <summary>The ID that was last drawn for this entity, and the scope that it was drawn for.</summary>
    public static (object Id, object Scope)? FindLatest(object entity, IProperty property)
    {
        Latest.TryGetValue(entity, out var draw);
        while (draw is not null && draw.Property != property.Name)
        {
            draw = draw.Earlier;
        }

        return draw is null ? null : (draw.Id, draw.Scope);
    }

    private sealed record Draw(string Property, object Id, object Scope, Draw? Earlier);
}
