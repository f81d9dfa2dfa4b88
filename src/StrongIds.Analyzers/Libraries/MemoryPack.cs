namespace StrongIds.Analyzers.Libraries;

internal sealed class MemoryPack() : Library("MemoryPack", "MemoryPack")
{
    public override IEnumerable<Obstacle> OnAttribute(
        AttributeData attribute, ISymbol marked, CancellationToken cancellation) => Obstacle.For(
        attribute.AttributeClass!.Name == "MemoryPackableAttribute" && marked is ITypeSymbol type
            ? HandledIds.Within([type], IsPackedHere).FirstOrDefault(id => !id.IsUnmanagedType)
            : null,
        "it packs only IDs that hold no string, so mark the member [MemoryPackIgnore] and add a string for its text");

    // A formatter of the user's is announced on the member.
    private static bool IsPackedHere(ISymbol member) =>
        member.IsPublic()
        && member.FindAttribute("MemoryPack", "MemoryPackIgnoreAttribute") is null
        && member.FindAttribute("MemoryPack", "MemoryPackCustomFormatterAttribute") is null
        && ReachableIds.TypeOf(member).FindAttribute("MemoryPack", "MemoryPackableAttribute") is null;
}
