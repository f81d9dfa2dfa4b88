using System.ComponentModel;

namespace StrongIds.CompilerServices;

/// <summary>For generated code: leads from any ID to the description of its type.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface IDescribedId
{
    /// <summary>The description, which is the same object for every ID of a type.</summary>
    IdDescriptor Descriptor { get; }
}
