using Microsoft.CodeAnalysis;

namespace StrongIds.Adoption.Flow;

/// <summary>A type with a slot for each primitive in it. A nullable primitive is one slot too.</summary>
/// <param name="Type">Only its definition counts: the parts stand for its type arguments.</param>
/// <param name="Slot">Set if the type is itself a primitive.</param>
/// <param name="Parts">The element, the anonymous type's members, or the type arguments.</param>
internal sealed record Shape(ITypeSymbol? Type, Slot? Slot, IReadOnlyList<Shape> Parts)
{
    /// <summary>The shape of <c>null</c>, <c>default</c> and a statement, which fits any type.</summary>
    public static readonly Shape None = new(null, null, []);

    public IEnumerable<Slot> Slots => Slot is null ? Parts.SelectMany(part => part.Slots) : [Slot];

    public IEnumerable<Shape> AndAllParts => Parts.SelectMany(part => part.AndAllParts).Prepend(this);

    public Shape Restrict(Freedom most)
    {
        foreach (var slot in Slots)
        {
            slot.Restrict(most);
        }

        return this;
    }
}
