using Microsoft.CodeAnalysis;
using StrongIds.Adoption.Code;

namespace StrongIds.Adoption.Model;

/// <summary>A class that EF Core maps, with what fluent calls say of it.</summary>
internal sealed class Entity(INamedTypeSymbol type)
{
    public INamedTypeSymbol Type => type;

    /// <summary>The topmost mapped class of its hierarchy, which has the key.</summary>
    public Entity Root => Base?.Root ?? this;

    public Entity? Base { get; set; }

    public bool IsOwned { get; set; }

    /// <summary>Whether it is a generic class that is mapped for several type arguments.</summary>
    public bool IsSeveralTables { get; set; }

    /// <summary>A dictionary that stands for the rows of any join table without a class.</summary>
    public bool IsPropertyBag => type.Name == "Dictionary" && !type.IsInSource();

    /// <summary>Null until a call or the conventions have named the key. Empty if there is none.</summary>
    public List<string>? KeyNames { get; set; }

    /// <summary>Its sets and HasKey calls, where the analyzer marks a key that it cannot mark in place.</summary>
    public List<Place> Mentions { get; } = [];

    /// <summary>The properties that are ignored or mapped as values, and so are no navigations.</summary>
    public HashSet<string> NotNavigations { get; } = [];

    public List<Column> Key => [.. (Root.KeyNames ?? []).Select(name => new Column(Root, name))];
}
