using static StrongIds.Analyzers.SetUps.SetUpEdit;

namespace StrongIds.Analyzers.Libraries;

/// <summary>How a library treats a member whose type changes from a primitive to an ID.</summary>
internal enum AdoptionTraits
{
    None,

    /// <summary>Once it is set up, it writes an ID as it wrote the primitive.</summary>
    WritesAlike,

    /// <summary>What it has stored may depend on the member's type, so the user decides by setting it up.</summary>
    WritesOtherwise,

    /// <summary>It stores calls, and names each method by the types of its parameters.</summary>
    StoresCalls,

    /// <summary>It stands in for members, and hands their arguments to callbacks as objects.</summary>
    Mocks,
}
