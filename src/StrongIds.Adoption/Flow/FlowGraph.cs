using Microsoft.CodeAnalysis;
using StrongIds.Adoption.Code;
using StrongIds.Adoption.Model;

namespace StrongIds.Adoption.Flow;

/// <summary>Two slots that must have one type, because no conversion can be written between them.</summary>
/// <param name="One">One slot.</param>
/// <param name="Other">The other.</param>
/// <param name="Site">The code that ties them.</param>
/// <param name="Cause">What to tell the user, after quoting the site, if this stops a key.</param>
internal sealed record Tie(Slot One, Slot Other, SyntaxNode Site, string? Cause = null);

/// <summary>An expression whose value goes from one slot to another, and can be converted on the way.</summary>
internal sealed record Transfer(Slot From, Slot To, IOperation Value);

/// <summary>One side of a comparison. The other is null if it is <c>null</c> or <c>default</c>.</summary>
internal sealed record Comparand(Slot Own, Slot? Other, IOperation Value, bool IsEquality);

/// <summary>A member that AutoMapper copies by name, in a map to which a conversion can be added.</summary>
internal sealed record Copy(Slot From, Slot To, IPropertySymbol Member, SyntaxNode Map);

/// <summary>How primitives move through the solution, whichever keys are then adopted.</summary>
internal sealed class FlowGraph
{
    public List<Tie> Ties { get; } = [];

    /// <summary>An expression comes after those inside it.</summary>
    public List<Transfer> Transfers { get; } = [];

    public List<Copy> Copies { get; } = [];

    public List<Comparand> Comparands { get; } = [];

    /// <summary>Where each slot is used, so that a compile error can be traced to it.</summary>
    public List<(Place Place, Slot Slot)> Uses { get; } = [];

    public Dictionary<Place, Slot> Written { get; } = [];

    public Dictionary<Key, Slot> Keys { get; } = [];

    /// <summary>The key of each shared base class as that class sees it, which becomes its type parameter.</summary>
    public Dictionary<SharedBase, Slot> TypeParameters { get; } = [];

    /// <summary>Whether a filter may unbox the arguments of any endpoint's handler.</summary>
    public bool HasEndpointFilterOnArguments { get; set; }

    public void Pin(Slot slot, SyntaxNode site, string? cause = null) =>
        Ties.Add(new(slot, new(slot.Primitive, Freedom.Pinned), site, cause));

    public void Pin(Shape shape, SyntaxNode site, string? cause = null)
    {
        foreach (var slot in shape.Slots)
        {
            Pin(slot, site, cause);
        }
    }
}
