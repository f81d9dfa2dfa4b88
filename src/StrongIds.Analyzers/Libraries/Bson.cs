namespace StrongIds.Analyzers.Libraries;

/// <summary>
/// It asks for no call: without one it stores an ID whole, as a document, and queries would miss those once the call is
/// made.
/// </summary>
internal sealed class Bson() : Library("MongoDB", "MongoDB")
{
    public override AdoptionTraits Traits => AdoptionTraits.WritesOtherwise;
}
