using Microsoft.CodeAnalysis;
using StrongIds.Adoption.Code;
using StrongIds.Analyzers;

namespace StrongIds.Adoption.Model;

/// <summary>A property of an entity as EF Core names it. It may be a field, or a shadow property.</summary>
internal sealed record Column(Entity Entity, string Name)
{
    /// <summary>Null for a shadow property.</summary>
    public ISymbol? Member => Entity.Type.DataMembers().FirstOrDefault(member => member.Name == Name);

    public string? Primitive => Member?.ValueType().Primitive();

    /// <summary>The same column, whichever class of a hierarchy names it.</summary>
    public Column AtRoot => this with { Entity = Entity.Root };
}
