using System.ComponentModel;

namespace StrongIds.CompilerServices;

/// <summary>
/// For generated code: names the members of an ID that take a format and that the user wrote, so that the analyzer of
/// another assembly does not say that they ignore it.
/// </summary>
/// <param name="members">The members' names.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
[AttributeUsage(AttributeTargets.Struct, Inherited = false)]
public sealed class OwnFormattingAttribute(params string[] members) : Attribute
{
    /// <summary>The members' names.</summary>
    public IReadOnlyList<string> Members { get; } = members;
}
