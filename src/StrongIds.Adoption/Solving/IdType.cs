using StrongIds.Adoption.Model;

namespace StrongIds.Adoption.Solving;

/// <summary>What a slot becomes: the ID of a key, or the type parameter of the key's shared base class.</summary>
internal sealed record IdType(Key Key, bool IsTypeParameter = false)
{
    public const string TypeParameterName = "TId";
}
